import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BitReader } from "../../../src/protocol/bits.ts";
import * as packets from "../../../src/protocol/index.ts";
import { areAxes, axesOf, rotationOf } from "../../../src/world/space/axes.ts";
import { headingOf } from "../../../src/world/space/geometry.ts";
import { linesOf, payloadOf } from "../../protocol/recordings.ts";
import { CALLS, car } from "./recorded-calls.ts";
import { received, staged } from "./stage.ts";

const test = suite("vehicles against open.mp's recordings");

const ANGLE_OFFSET = 18;

/** The RPC's own bytes, with undefined ones zeroed and a stream-in's angle rounded. */
function comparable(bytes, { rpc, undefinedBytes = [] }) {
  for (const [from, to] of undefinedBytes) bytes.fill(0, from, to);
  if (rpc === packets.VehicleStreamIn.id)
    bytes.writeFloatLE(Number(bytes.readFloatLE(ANGLE_OFFSET).toFixed(3)), ANGLE_OFFSET);
  return bytes.toString("hex");
}

function bodyOf({ bytes, bitLength }, bits) {
  const reader = new BitReader(bytes, bitLength - bits, bitLength);
  const widths = Array.from({ length: Math.ceil(bits / 8) }, (_, n) => Math.min(8, bits - 8 * n));
  return Buffer.from(widths.map((width) => reader.bits(width) << (8 - width)));
}

for (const version of ["0.3.7", "0.3DL"]) {
  test(
    `each native sends open.mp's bytes to ${version}`,
    staged("", (stage) => {
      const clients = [1, 2].map((id) => stage.join(`Player${id}`, { version }));
      stage.act("for (const player of Player.all) player.setPosition(at(70, -120))");
      const vectors = linesOf("rpc-vectors.jsonl").filter(({ native }) => native in CALLS);
      assert.equal([...new Set(vectors.map(({ native }) => native))], Object.keys(CALLS));
      for (const call of new Set(vectors.map((vector) => vector.call))) {
        const lines = vectors.filter((vector) => vector.call === call);
        for (const client of clients) client.wire.log.length = 0;
        stage.act(CALLS[lines[0].native](...lines[0].args));
        for (const [index, client] of clients.entries()) {
          const expected = lines.filter(({ to }) => to.includes(index + 1));
          const sent = client.wire.log.filter(
            ({ type }) => type?.kind === "rpc" && lines.some(({ rpc }) => rpc === type.id),
          );
          assert.equal(
            sent.map(({ type }) => type.id),
            expected.map(({ rpc }) => rpc),
            lines[0].native,
          );
          for (const [n, line] of expected.entries()) {
            assert.is(
              comparable(bodyOf(sent[n].payload, line.bits), line),
              comparable(Buffer.from(line.hex, "hex"), line),
              line.native,
            );
          }
        }
      }
    }),
  );
}

const SYNC_TYPES = {
  driver: packets.DriverSync,
  passenger: packets.PassengerSync,
  unoccupied: packets.UnoccupiedSync,
  trailer: packets.TrailerSync,
};
const FLEET = "for (const model of [560, 515, 435, 520, 596, 411]) Vehicle.create({ model, position: at(104, 204) });";

test(
  "each recorded sync is relayed as open.mp relayed it, or dropped as it was",
  staged(
    FLEET,
    (stage) => {
      const [viewer, sender] = [stage.join("Viewer"), stage.join("Sender")];
      stage.act('named("Viewer").setPosition(at(104, 204)); named("Sender").setPosition(at(100, 204))');
      stage.advance(1000);
      sender.pause();
      const vectors = linesOf("sync-vectors.jsonl").filter(({ kind }) => kind in SYNC_TYPES);
      assert.ok(vectors.length > 30);
      for (const [index, { kind, note, fields, in: sent, out, getters }] of vectors.entries()) {
        if (index === 1) stage.act('named("Viewer").setPosition(at(104, 240))');
        if (fields.trailerId === 3 && kind === "driver") stage.act(`${car(2)}.attachTrailer(${car(3)})`);
        viewer.wire.log.length = 0;
        sender.wire.sendRaw(payloadOf(sent).bytes, sent.bits);
        stage.advance();
        const relayed = viewer.wire.log.filter(({ type }) => type === SYNC_TYPES[kind]);
        if (note === "quaternion not normalised") {
          // open.mp normalises in 32-bit floats, which can differ in the last bit.
          const { rotation } = SYNC_TYPES[kind].outgoing.decode(payloadOf(out), viewer.wire.dialect);
          for (const key of "wxyz")
            assert.ok(Math.abs(received(viewer, SYNC_TYPES[kind])[0].rotation[key] - rotation[key]) < 1e-6);
        } else
          assert.equal(
            relayed.map(({ payload }) => Buffer.from(payload.bytes).toString("hex")),
            out ? [out.hex] : [],
            `${index}: ${kind} ${note}`,
          );
        if (getters?.vehicleZAngle === undefined) continue;
        const angle = stage.read(`${car(getters.vehicleId)}.angle`);
        assert.ok(
          Math.abs(angle - getters.vehicleZAngle) < 0.01,
          `${index}: heading ${angle}, not ${getters.vehicleZAngle}`,
        );
      }
    },
    { settings: { anticheat: { enabled: false } } },
  ),
);

test("any rotation, rounded to 32-bit axes, is accepted and read back", () => {
  const part = fc.integer({ min: -1000, max: 1000 });
  const rounded = ({ x, y, z }) => ({ x: Math.fround(x), y: Math.fround(y), z: Math.fround(z) });
  const property = fc.property(
    fc.tuple(part, part, part, part).filter((parts) => parts.some(Boolean)),
    (parts) => {
      const [w, x, y, z] = parts.map((each) => each / Math.hypot(...parts));
      const { right, forward } = axesOf({ w, x, y, z });
      const back = rotationOf(rounded(right), rounded(forward));
      return (
        areAxes(rounded(right), rounded(forward)) &&
        Math.abs(back.w * w + back.x * x + back.y * y + back.z * z) > 0.999999
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
  assert.is(Math.round(headingOf(rotationOf({ x: 0, y: 1, z: 0 }, { x: -1, y: 0, z: 0 }))), 90);
});

test.run();
