// Throws mutated recordings and noise at a whole server, from joined clients and from strangers, and checks what an
// honest player is sent meanwhile.
import * as assert from "uvu/assert";
import { randomStream } from "../../src/core/door/random.ts";
import { encipher } from "../../src/net/cipher.ts";
import { BitReader, MalformedError } from "../../src/protocol/bits.ts";
import { RELAYED_CAMERA_MODES, weaponSlotOf } from "../../src/protocol/constants.ts";
import { PACKET_TYPES } from "../../src/protocol/decode.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import { networkModule } from "../../src/world/gateway/module.ts";
import { linesOf, payloadOf, scenarios } from "../protocol/recordings.ts";
import { compose, mutate, noise, queryOf } from "./frames.ts";

/** The recordings were made here, so that what they say of vehicles and places is often believed. */
export const FUZZED_WORLD = {
  source: `
    import { addPlayerClass, on, Vehicle } from "ganton/sdk";
    addPlayerClass({ skin: 105, position: { x: 1958, y: 1343, z: 15 }, angle: 270 });
    for (const model of [560, 515, 435, 520, 596, 411]) Vehicle.create({ model, position: { x: 1965, y: 1340, z: 15 } });
    on("OnPlayerUpdate", (player) => Number.isFinite(player.position.x));`,
  // Otherwise the fuzzing clients would be thrown out before they got far.
  settings: { modules: { unoccupiedVehicles: { action: "drop" } } },
};

const STEP_MS = 20;
/** For each step and client, which keeps them within `messagesPerSecond`. */
const MESSAGES_PER_STEP = 8;
const STEPS_PER_ROUND = 250;

/** Recorded messages from clients, and some of every type that they can send but the join, which would end it. */
function samplesOf(random) {
  const dialect = dialectOf("0.3.7");
  const recorded = scenarios.flatMap((name) => linesOf(`messages/${name}.jsonl`)).filter(({ dir }) => dir === "c2s");
  const syncs = linesOf("sync-vectors.jsonl").map((line) => payloadOf(line.in));
  const madeUp = PACKET_TYPES.filter(({ incoming, name }) => incoming && name !== "Join").flatMap(({ incoming }) =>
    Array.from({ length: 8 }, () => noise(300, random).map((byte) => (byte < 48 ? byte % 7 : 0))).flatMap((bytes) => {
      try {
        return [incoming.encode(incoming.read(new BitReader(bytes), dialect), dialect)];
      } catch (error) {
        if (error instanceof MalformedError) return [];
        throw error;
      }
    }),
  );
  assert.ok(recorded.length > 100 && madeUp.length > 100);
  return [recorded.map(payloadOf), syncs, madeUp];
}

const isAllFinite = (value) =>
  typeof value === "object" && value
    ? Object.values(value).every(isAllFinite)
    : typeof value !== "number" || Number.isFinite(value);
const isWithin = (vector, limit) =>
  vector === undefined || [vector.x, vector.y].every((part) => Math.abs(part) <= limit);

function checkRelayed(client, seen) {
  for (const { type, packet, payload } of client.wire.log.splice(0)) {
    assert.ok(type, `unreadable: ${Buffer.from(payload.bytes).toString("hex")}`);
    seen[type.name] = (seen[type.name] ?? 0) + 1;
    const isSync = type.kind === "packet";
    const isValid =
      isAllFinite(packet) &&
      (!isSync || (isWithin(packet.position, 20_000) && isWithin(packet.velocity, 101))) &&
      (!isSync || packet.weapon === undefined || weaponSlotOf(packet.weapon) >= 0) &&
      (packet.cameraMode === undefined || RELAYED_CAMERA_MODES.has(packet.cameraMode));
    if (!isValid) assert.unreachable(`${type.name} was passed on with ${JSON.stringify(packet)}`);
  }
}

/** Returns how many packets of each type the honest player got. `afterRound` is told how many datagrams have gone. */
export async function fuzz(world, datagramCount, seed, afterRound = () => {}) {
  const random = randomStream(seed, "fuzz");
  const pick = (list) => list[Math.floor(random() * list.length)];
  const samples = samplesOf(random);
  const network = world.kernel.get(networkModule);
  const honest = await world.join("Honest");
  await honest.spawn();
  const seen = {};
  const offer = ({ ip, port }, bytes) => world.kernel.door.visit(() => network.receive({ ip, port, bytes }));
  const stranger = () => ({ ip: `10.7.${pick([1, 2, 3])}.${Math.floor(random() * 256)}`, port: 1 });
  const isConnected = ({ line }) =>
    [...network.listener.connections].some(({ address, isOpen }) => isOpen && address.port === line.port.address.port);
  let sent = 0;

  const speak = ({ client }) => {
    const { bytes, bitLength } = pick(pick(samples));
    const changed = random() < 0.25 ? bytes : mutate(bytes, random);
    const payload = { bytes: changed, bitLength: changed.length === bytes.length ? bitLength : changed.length * 8 };
    client.link.session.outbox.send(payload, 6, 0);
    client.link.session.outbox.sendDatagram();
  };
  /** Broken framing, under the address and near the numbers of a real connection. */
  const garble = ({ line, client }) => {
    const number = client.link.session.outbox.messagesSent + pick([0, 1, 2, 30]);
    const fields = { number, kind: pick([6, 7, 8, 9, 10]), channel: pick([0, 1, 31]), index: pick([0, 1, 5]) };
    const split = { splitId: pick([0, 1]), part: pick([0, 1]), partCount: pick([0, 0, 2, 1e9]) };
    const datagram = compose({
      acks: pick([[], [0, 0], [3, 90]]),
      messages: [{ ...fields, ...split, ...pick(pick(samples)) }],
    });
    offer(line.port.address, encipher(mutate(datagram, random), 7777));
  };
  const pester = () => {
    const choice = random();
    if (choice < 0.3)
      offer(stranger(), mutate(queryOf(pick([..."ircpox"]), ...pick([[], [1, 0, 65, 1, 0, 66]])), random));
    else if (choice < 0.6) offer(stranger(), noise(pick([0, 1, 4, 11, 60, 600, 1600]), random));
    else
      offer(
        stranger(),
        encipher(
          mutate(
            pick([
              [24, 0, 0],
              [7, 1, 2, 3, 4],
            ]),
            random,
          ),
          7777,
        ),
      );
  };

  for (let round = 0; sent < datagramCount; round++) {
    const players = [];
    for (const version of ["0.3.7", "0.3DL", "0.3.7", "0.3DL"])
      players.push(await world.join(`Fuzz${round}_${players.length}`, { version }));
    for (const player of players.slice(1)) await player.spawn();
    for (const player of players) player.client.pause();
    for (let step = 0; step < STEPS_PER_ROUND && sent < datagramCount && players.every(isConnected); step++) {
      for (let turn = 0; turn < MESSAGES_PER_STEP; turn++, sent += 5) {
        for (const player of players.slice(0, 3)) speak(player);
        garble(players[3]);
        pester();
      }
      await world.advance(STEP_MS);
      checkRelayed(honest.client, seen);
    }
    for (const player of players) player.crash();
    await world.advance(12_000);
    // A test world remembers every player and log line, which would pass for growth in the server.
    world.joined.length = 1;
    world.logs.length = 0;
    assert.equal([honest.dropReason, honest.client.players.size, world.takeErrors()], [undefined, 0, []]);
    afterRound(sent);
  }
  return seen;
}
