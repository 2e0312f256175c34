// Honest games against the production server, over bad lines. Orders, acks and the games' reliable messages go through
// the real transport. Syncs suffer the same line, but skip the codecs and go straight to the filters, for speed.

import { ClientTransport } from "../../../src/client/transport.ts";
import { randomStream } from "../../../src/core/door/random.ts";
import { Priority } from "../../../src/core/messaging/subscribers.ts";
import { defineModule } from "../../../src/core/modules/module.ts";
import { decodeOutgoing } from "../../../src/protocol/decode.ts";
import { dialectOf } from "../../../src/protocol/dialect.ts";
import * as packets from "../../../src/protocol/index.ts";
import { OnCheatUpheld } from "../../../src/services/findings/public.ts";
import { OnPlayerDisconnect } from "../../../src/world/players/messages.ts";
import { playersModule } from "../../../src/world/players/module.ts";
import { staged } from "../../world/vehicles/stage.ts";
import { HonestGame } from "./game.ts";
import { FRAME_MS } from "./physics.ts";

const SERVER = { ip: "10.1.0.1", port: 7777 };
const DIALECT = dialectOf("0.3.7");
const PLAYERS = 4;
const ROUND_MINUTES = 15;

/** Each player has a world, a car, a jet, a train and a trailer, and gets some order every quarter of a minute or so. */
const GAMEMODE = `
  const between = (low, high) => low + (high - low) * Math.random();
  const somewhere = () => at(between(-2500, 2500), between(-2500, 2500), Math.random() < 0.8 ? 110 : between(110, 800));
  const push = (most) => at(between(-most, most), between(-most, most), between(0, most / 2));
  const garages = new Map();
  const orders = [
    (player) => { player.setInterior(0); player.setPosition(somewhere()); },
    (player) => { const { position } = player; player.setPosition(somewhere()); setTimeout(() => player.exists && player.setPosition(position), between(10, 2000)); },
    (player) => player.vehicle?.setPosition(somewhere()),
    (player, vehicle) => player.putInVehicle(vehicle),
    (player, vehicle) => player.putInVehicle(vehicle),
    (player, vehicle) => player.vehicle || vehicle.setPosition({ ...player.position, x: player.position.x + 10 }),
    (player) => player.removeFromVehicle(),
    (player) => player.vehicle?.model === 411 && player.vehicle.attachTrailer(garages.get(player)[3]),
    (player) => { player.setInterior(6); player.setPosition(at(between(-500, 500), between(-500, 500), 1001)); },
    (player) => player.setInterior(player.interior),
    (player) => player.setSkin(Math.floor(between(1, 70))),
    (player) => player.vehicle ? player.vehicle.setVelocity(push(2)) : player.setVelocity(push(1)),
    (player) => player.vehicle?.setHealth(between(300, 2000)),
    (player) => player.setHealth(Math.random() < 0.1 ? 0 : between(20, 150)),
    (player) => player.setArmour(between(0, 100)),
    (player) => player.giveMoney(Math.round(between(-20000, 30000))),
    (player) => player.setMoney(50),
    (player) => player.setInterior(Math.random() < 0.5 ? 0 : 5),
    (player) => player.giveWeapon(31, 40),
    (player) => player.setAmmo(31, 5),
    (player) => player.resetWeapons(),
    (player) => { player.spawn(); player.setArmour(50); player.giveWeapon(31, 20); },
    (player) => player.setSpawnInfo({ skin: 7, position: somewhere(), weapons: [{ weapon: 24, ammo: 30 }] }),
  ];
  on("OnPlayerConnect", (player) => {
    player.setVirtualWorld(player.id + 1);
    garages.set(player, [411, 520, 538, 435].map((model) => Vehicle.create({ model, position: at(20, 0, 11), virtualWorld: player.id + 1 })));
  });
  on("OnPlayerSpawn", (player) => void (Math.random() < 0.3 && player.setPosition(somewhere())));
  on("OnPlayerDeath", (player) => void (Math.random() < 0.3 && orders.at(-1)(player)));
  setInterval(() => {
    for (const player of Player.all) {
      if (Math.random() > 0.15 || !["onFoot", "driver"].includes(player.state)) continue;
      orders[Math.floor(Math.random() * orders.length)](player, garages.get(player)[[0, 0, 0, 0, 0, 0, 1, 1, 1, 2][Math.floor(Math.random() * 10)]]);
    }
  }, 2000);`;

/** Plays one game until the round ends. */
function connect(stage, name, random, tally) {
  const { timeline, kernel, simulation } = stage;
  const { incoming, accepted } = kernel.packets;
  const port = simulation.network.open({ ip: simulation.nextIp(), port: 5000 }, ({ bytes }) => {
    link.receive(bytes, timeline.now());
    dueMs = link.update(timeline.now());
  });
  const isWorst = random() < 0.5;
  const pingMs = isWorst ? 400 : 400 * random();
  const loss = isWorst ? 0.2 : 0.2 * random();
  const { conditions } = port;
  Object.assign(conditions, { latencyMs: pingMs * 0.4, jitterMs: pingMs * 0.2 });
  let [dueMs, stalledUntilMs, cutUntilMs, sent, newest] = [0, 0, 0, 0, 0];
  let player;
  let isOpen = true;

  const sendSync = (type, packet) => {
    const number = ++sent;
    if (random() < conditions.loss) return;
    const delayMs = Math.max(stalledUntilMs - timeline.now(), conditions.latencyMs + random() * conditions.jitterMs);
    timeline.after(delayMs, () => {
      player ??= kernel.get(playersModule).byName(name);
      if (number < newest || player.leaving) return;
      newest = number;
      kernel.door.visit(() => incoming.passes(type, player, packet) && accepted.passes(type, player, packet));
    });
  };
  const sendRpc = (type, packet) => {
    link.send(type.incoming.encode(packet, DIALECT), type === packets.Spawn ? "reliableSequenced" : "ordered");
    dueMs = 0;
  };
  const game = new HonestGame(
    random,
    (type, packet) => (type.kind === "rpc" ? sendRpc : sendSync)(type, packet),
    tally,
  );
  const link = new ClientTransport({
    serverPort: SERVER.port,
    password: new Uint8Array(),
    sendDatagram: (bytes) => port.send(bytes, SERVER),
    onOpen: (token) =>
      sendRpc(packets.Join, {
        version: 4057,
        mod: 1,
        name,
        response: (token ^ 4057) >>> 0,
        serial: "3E9",
        versionText: "0.3.7",
      }),
    onMessage: (bytes, offset, bitLength) => {
      const decoded = decodeOutgoing(bytes, offset, bitLength, DIALECT);
      if (decoded?.type.kind === "rpc") game.inbox.push(decoded);
    },
    onClose: () => {
      isOpen = false;
    },
  });
  return (nowMs) => {
    if (!isOpen) return 0;
    const hasJoined = game.phase !== "selecting";
    // About once a minute the line holds everything up, or loses everything, for up to three seconds.
    if (hasJoined && nowMs > Math.max(stalledUntilMs, cutUntilMs) && random() < FRAME_MS / 60_000) {
      const burstMs = Math.min(3000, 500 + 4000 * random());
      tally("bursts");
      if (random() < 0.5) cutUntilMs = nowMs + burstMs;
      else {
        stalledUntilMs = nowMs + burstMs;
        port.stall(burstMs);
      }
    }
    if (hasJoined) conditions.loss = nowMs < cutUntilMs ? 1 : loss;
    game.frame(nowMs);
    if (nowMs >= dueMs) dueMs = link.update(nowMs);
    return FRAME_MS;
  };
}

/** A quick generator for the many draws, seeded from the project's. */
function quickRandom(seed, name) {
  let state = Math.floor(randomStream(seed, name)() * 2 ** 31) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** Returns what happened, by name: `hours`, `packets`, `drops`, `kicks`, `deaths`, `correct teleport` and so on. */
export async function simulateHonestPlay(hours, seed, onFinding = (_player, _finding) => {}) {
  const counts = { hours: 0, packets: 0, drops: 0, corrections: 0, kicks: 0, timeouts: 0 };
  const tally = (name) => {
    counts[name] = (counts[name] ?? 0) + 1;
  };
  let passed = 0;
  const watcher = defineModule({
    name: "watcher",
    setup({ onIncoming, subscribe }) {
      for (const type of Object.values(packets).filter(({ incoming }) => incoming)) {
        onIncoming(type, () => void counts.packets++, Priority.High + 0.5);
        onIncoming(type, () => void passed++, Priority.High - 1);
      }
      subscribe(OnPlayerDisconnect, (_player, reason) => {
        if (reason !== "shutdown") tally(reason === "kicked" ? "kicks" : "timeouts");
      });
      subscribe(OnCheatUpheld, (player, finding) => {
        tally(`${finding.action} ${finding.check}`);
        if (finding.action === "correct") tally("corrections");
        onFinding(player, finding);
      });
    },
  });
  for (let round = 0; counts.hours < hours; round++) {
    const play = (stage) => {
      stage.kernel.get(playersModule).rules.markerMode = 0;
      const frames = Array.from({ length: PLAYERS }, (_, index) =>
        connect(stage, `Player${index}`, quickRandom(seed, `${round}/${index}`), tally),
      );
      let playedMs = 0;
      for (let elapsedMs = 0; elapsedMs < ROUND_MINUTES * 60_000; elapsedMs += FRAME_MS) {
        stage.advance(FRAME_MS);
        for (const frame of frames) playedMs += frame(stage.timeline.now());
      }
      counts.hours += playedMs / 3_600_000;
    };
    await staged(GAMEMODE, play, { modules: [watcher], seed: `${seed}/${round}` })();
  }
  return { ...counts, drops: counts.packets - passed };
}
