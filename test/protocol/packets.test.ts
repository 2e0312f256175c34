import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BitReader, MalformedError } from "../../src/protocol/bits.ts";
import { decodeIncoming, decodeOutgoing, PACKET_TYPES } from "../../src/protocol/decode.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import { wireKey } from "../../src/protocol/framing.ts";
import * as protocol from "../../src/protocol/index.ts";
import { hexOf } from "./recordings.ts";

const test = suite("packet types");
const classic = dialectOf("0.3.7");
const dialects = [classic, dialectOf("0.3DL", "windows-1251")];
const decoders = { incoming: decodeIncoming, outgoing: decodeOutgoing };
const ways = PACKET_TYPES.flatMap((type) =>
  Object.keys(decoders)
    .filter((way) => type[way])
    .map((way) => ({ type, way })),
);
const isMalformed = (error) => error instanceof MalformedError;
const decodeHex = (hex, decoder = decodeIncoming) => decoder(Buffer.from(hex, "hex"), 0, hex.length * 4, classic);

const noise = Uint8Array.from(fc.sample(fc.noBias(fc.nat(255)), { seed: 3, numRuns: 20_000 }));

/** Noise that a layout can read as a plausible value: small counts now and then, finite floats, printable text. */
class PlausibleReader extends BitReader {
  constructor(start) {
    super(noise, (start % 15_000) * 8, ((start % 15_000) + (start % 3 ? 1500 : 24)) * 8);
  }
  u8() {
    return this.bits(this.bit() ? 2 : 8);
  }
  u16() {
    return this.bit() ? this.bits(4) : super.u16();
  }
  u32() {
    return this.bit() ? this.bits(3) : super.u32();
  }
  f32() {
    return this.i16() / 8;
  }
  take(count) {
    return super.take(count).map((byte, i) => (count === 32 && i === 31 ? 0 : (byte % 64) + (byte & 1 ? 32 : 192)));
  }
}

function samplesOf(codec, dialect, count) {
  const values = [];
  for (let start = 0; values.length < count && start < 100_000; start += 37) {
    try {
      values.push(codec.read(new PlausibleReader(start), dialect));
    } catch (error) {
      if (!isMalformed(error)) throw error;
    }
  }
  assert.is(values.length, count);
  return values;
}

/** Noise can make values that the writer rightly changes. These put them in range. */
const IN_RANGE = {
  OnFootSync: (value) => ({
    ...value,
    surfId: 1 + (value.surfId % 3999),
    animation: value.animation || 1,
    velocity: { x: 0, y: 0, z: 0 },
  }),
  DriverSync: (value) => ({ ...value, velocity: { x: 0, y: 0, z: 0 } }),
  CreateObject: (value) => ({ ...value, materials: value.materials.slice(0, 16) }),
  DefineMenu: (value) => ({
    ...value,
    columns: value.columns.map((column) => ({ ...column, items: column.items.slice(0, 12) })),
  }),
};

test("each type is exported under its name, with a dense index and an id of its own", () => {
  for (const [index, type] of PACKET_TYPES.entries()) {
    assert.is(type.index, index);
    assert.is(Reflect.get(protocol, type.name), type);
  }
  assert.is(new Set(ways.map(({ type, way }) => way + wireKey(type.kind, type.id))).size, ways.length);
});

test("every declaration reads back what it wrote, in both dialects", () => {
  for (const { type, way } of ways) {
    for (const dialect of dialects) {
      for (const sample of samplesOf(type[way], dialect, 12)) {
        const value = (way === "outgoing" && IN_RANGE[type.name]?.(sample)) || sample;
        const { bytes, bitLength } = type[way].encode(value, dialect);
        const decoded = decoders[way](Uint8Array.of(255, 255, ...bytes, 255), 2, bitLength, dialect);
        assert.is(decoded.type, type);
        assert.equal(decoded.packet, value, `${way} ${type.name}`);
      }
    }
  }
});

test("packed rotations and velocities arrive within their resolution", () => {
  const [still] = samplesOf(protocol.DriverSync.outgoing, classic, 1);
  const component = fc.integer({ min: -3000, max: 3000 }).map((n) => n / 1000);
  const property = fc.property(fc.record({ x: component, y: component, z: component }), component, (velocity, half) => {
    const rotation = { w: Math.cos(half), x: 0, y: 0, z: -Math.sin(half) };
    const codec = protocol.DriverSync.outgoing;
    const value = codec.decode(codec.encode({ ...still, velocity, rotation }, classic), classic);
    for (const axis of "xyz") assert.ok(Math.abs(value.velocity[axis] - velocity[axis]) < 0.0002);
    for (const axis of "wxyz") assert.ok(Math.abs(value.rotation[axis] - rotation[axis]) < 0.006);
  });
  fc.assert(property, { seed: 4 });
});

test("damaged messages throw nothing but MalformedError", () => {
  let refused = 0;
  let at = 0;
  const next = () => noise[at++ % noise.length];
  for (const { type, way } of ways) {
    for (const value of samplesOf(type[way], classic, 20)) {
      const { bytes, bitLength } = type[way].encode(value, classic);
      for (let flips = next() % 6; flips > 0; flips--) bytes[(next() * 256 + next()) % bytes.length] = next();
      try {
        decoders[way](bytes, 0, next() % 2 ? bitLength : bitLength - next() + 64, dialectOf("0.3DL", "gbk"));
      } catch (error) {
        assert.instance(error, MalformedError);
        refused++;
      }
    }
  }
  assert.ok(refused > 500);
});

test("random bytes throw nothing but MalformedError", () => {
  const property = fc.property(
    fc.constantFrom(...ways),
    fc.uint8Array({ maxLength: 90, size: "max" }),
    ({ type, way }, bytes) => {
      try {
        type[way].read(new BitReader(bytes), classic);
        decoders[way](bytes, 0, bytes.length * 8, classic);
      } catch (error) {
        assert.instance(error, MalformedError);
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 2000 });
});

test("RPCs are framed as the game frames them", () => {
  assert.is(hexOf(protocol.ResetMoney.outgoing.encode({}, classic).bytes), "1414f0f0");
  assert.is(hexOf(protocol.JoinRefused.outgoing.encode({ reason: 2 }, classic).bytes), "1482f802");
  const clock = protocol.ServerClock.outgoing.encode({ ms: 0x00169331 }, classic);
  assert.equal([hexOf(clock.bytes), clock.bitLength], ["143ce20319316000", 60]);
  assert.is(decodeHex("1434f0").type, protocol.Spawn);
  assert.throws(() => protocol.SetHealth.outgoing.decode(clock, classic), /no SetHealth/);
});

test("a timestamp is skipped, and an id of the other direction is unknown", () => {
  assert.equal(decodeHex("2801020304cd0500000006000000").packet, { money: 5, drunkLevel: 6 });
  assert.is(decodeHex("1414f0f0"), undefined);
  assert.is(decodeHex("ca00"), undefined);
});

test("an RPC's fields end at its stated length", () => {
  assert.throws(() => decodeHex("1476f8"), isMalformed);
  assert.throws(() => decodeHex("1476f407"), /InteriorChanged: cut short/);
});

test("a client's number that is not finite, or a weapon slot cut off, is malformed", () => {
  for (const x of [NaN, Infinity, -Infinity]) {
    const payload = protocol.MapClick.incoming.encode({ position: { x, y: 0, z: 0 } }, classic);
    assert.throws(() => protocol.MapClick.incoming.decode(payload, classic), /MapClick: .*not finite/);
  }
  assert.throws(() => decodeHex("ccffffffff021832"), isMalformed);
});

test.run();
