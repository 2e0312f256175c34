import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BitReader } from "../../src/protocol/bits.ts";
import { decodeIncoming, decodeOutgoing } from "../../src/protocol/decode.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import { readHeader } from "../../src/protocol/framing.ts";
import { DefineMenu, SetShopName } from "../../src/protocol/index.ts";
import { hexOf, linesOf, payloadOf, scenarios } from "./recordings.ts";

const test = suite("recorded messages");
const classic = dialectOf("0.3.7");

function decode(payload, direction, dialect = classic) {
  const decoder = direction === "incoming" ? decodeIncoming : decodeOutgoing;
  return decoder(payload.bytes, 0, payload.bitLength, dialect);
}

function assertSameBits(actual, expected, label) {
  assert.is(`${actual.bitLength} ${hexOf(actual.bytes)}`, `${expected.bitLength} ${hexOf(expected.bytes)}`, label);
}

/** The line with zeros after its fixed-size texts, where open.mp sends whatever was in its memory. */
function withoutStrayBytes(line) {
  if (line.rpc !== SetShopName.id && line.rpc !== DefineMenu.id) return line;
  const bytes = Buffer.from(line.hex, "hex");
  for (const [from, to] of line.undefinedBytes ?? []) bytes.fill(0, from, to);
  return { ...line, hex: hexOf(bytes) };
}

function assertRoundTrip(line, direction, dialect) {
  const payload = payloadOf(line);
  const { type, packet } = decode(payload, direction, dialect);
  const reader = new BitReader(payload.bytes, 0, payload.bitLength);
  readHeader(reader);
  type[direction].read(reader, dialect);
  assert.is(reader.remainingBits, 0, `${type.name} is read to its last bit`);
  assertSameBits(type[direction].encode(packet, dialect), payloadOf(withoutStrayBytes(line)), type.name);
}

function versionOf(scenario, player) {
  return scenario.endsWith("03dl") || (scenario.endsWith("mixed") && player === 1) ? "0.3DL" : "0.3.7";
}

test("every message of the captures decodes to its last bit and encodes to the same bytes", () => {
  let count = 0;
  for (const scenario of scenarios) {
    // Ids below 200 are the transport's own notices.
    for (const line of linesOf(`messages/${scenario}.jsonl`).filter(({ rpc, packet }) => rpc || packet >= 200)) {
      assertRoundTrip(line, line.dir === "c2s" ? "incoming" : "outgoing", dialectOf(versionOf(scenario, line.player)));
      count++;
    }
  }
  assert.ok(count > 500, `${count} messages`);
});

const rpcVectors = linesOf("rpc-vectors.jsonl");

test("every RPC vector decodes to its last bit and encodes to the same bytes", () => {
  assert.is(rpcVectors.length, 270);
  for (const line of rpcVectors) assertRoundTrip(line, "outgoing", dialectOf(line.protocol));
});

test("decoded values are the arguments of the native that caused them", () => {
  const argbToRgba = (colour) => ((colour << 8) | (colour >>> 24)) >>> 0;
  const checks = {
    SetPlayerPos: ({ position }, [, x, y, z]) => assert.equal(position, { x, y, z }),
    SendClientMessage: (packet, [, colour, text]) => assert.equal(packet, { colour, text }),
    GangZoneShowForPlayer: ({ colour }, args) => assert.is(colour, args[2]),
    ShowPlayerDialog: ({ title, body }, args) => args[1] < 0 || assert.equal([title, body], args.slice(3, 5)),
    SetPlayerObjectMaterial: ({ material }, args) => assert.is(material.colour, argbToRgba(args[6])),
    SetPlayerObjectMaterialText: ({ material }, args) => assert.is(material.fontColour, argbToRgba(args[8])),
    SetPlayerAttachedObject: ({ object }, args) => assert.is(object.colour2, argbToRgba(args[14])),
  };
  for (const [native, check] of Object.entries(checks)) {
    const line = rpcVectors.find((vector) => vector.native === native);
    check(decode(payloadOf(line), "outgoing").packet, line.args);
  }
  const menu = decode(payloadOf(rpcVectors.find(({ rpc }) => rpc === 76)), "outgoing").packet;
  assert.equal(menu.columns, [
    { width: 150.75, header: "Dish", items: ["Burger", "Pizza", "Salad"] },
    { width: 60.5, header: "Price", items: ["$ 5", "$ 10", "$ 15"] },
  ]);
  assert.equal(menu.rowEnabled.slice(0, 3), [true, false, true]);
});

/** What open.mp's game rules, rather than its codecs, changed before it relayed these vectors. */
const CHANGED_BY_THE_WORLD = {
  "onfoot: surfing a vehicle that does not exist": () => ({ surfId: 0 }),
  "onfoot: fire key with night vision goggles": ({ keys }) => ({ keys: keys & ~4 }),
  "onfoot: aim key with the detonator": ({ keys }) => ({ keys: keys & ~128 }),
  "aim: camera mode that open.mp replaces": () => ({ cameraMode: 4 }),
};

test("relayed syncs come out byte for byte", () => {
  const vectors = linesOf("sync-vectors.jsonl").filter(({ kind, out }) => out && kind !== "markers");
  assert.ok(vectors.length > 75);
  for (const vector of vectors) {
    const label = `${vector.kind}: ${vector.note}`;
    const { type, packet } = decode(payloadOf(vector.in), "incoming");
    assertSameBits(type.incoming.encode(packet, classic), payloadOf(vector.in), label);
    const relayed = { ...packet, ...CHANGED_BY_THE_WORLD[label]?.(packet), player: vector.from };
    if (label === "trailer: quaternion not normalised") {
      relayed.rotation = decode(payloadOf(vector.out), "outgoing").packet.rotation;
    }
    assertSameBits(type.outgoing.encode(relayed, classic), payloadOf(vector.out), label);
  }
});

test("markers come out byte for byte", () => {
  for (const { fields, note, out } of linesOf("sync-vectors.jsonl").filter(({ kind }) => kind === "markers")) {
    const [x, y, z] = fields.position;
    const markers = [{ player: 1, position: note ? undefined : { x, y, z } }];
    const { type } = decode(payloadOf(out), "outgoing");
    assertSameBits(type.outgoing.encode({ markers }, classic), payloadOf(out), note);
  }
});

test.run();
