// Walking bots that do as little as they can, so that two cores can carry 1,000 of them and the server.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { ClientTransport } from "../../../src/client/transport.ts";
import { VERSION_NUMBERS } from "../../../src/protocol/constants.ts";
import { decodeOutgoing } from "../../../src/protocol/decode.ts";
import { dialectOf } from "../../../src/protocol/dialect.ts";
import * as packets from "../../../src/protocol/index.ts";
import { quaternionOf } from "../../../src/world/space/geometry.ts";
import { until, usageOf } from "../../support/udp-players.ts";

const [RATE_HZ, GROUP, PROBES, STAMPS, WALKING_SPEED] = [30, 10, 20, 1024, 1.5];
export const dialect = dialectOf("0.3.7");
const ZERO = { x: 0, y: 0, z: 0 };
const POSE = {
  ...{ leftRight: 0, upDown: -128, keys: 1024, health: 100, armour: 0, extraKey: 0, weapon: 0, specialAction: 0 },
  ...{ surfOffset: ZERO, surfId: 0, animation: 1257, animationFlags: 0x8002 },
};

export class Walker {
  socket = createSocket("udp4");
  /** When each of its recent updates left. An update carries its number in the last bits of its height. */
  sentAtMs = new Float64Array(STAMPS);
  steps = 0;
  home = undefined;
  isGone = false;
  isProbe = false;

  constructor(crowd, index, classId) {
    Object.assign(this, { crowd, index, classId });
    this.transport = new ClientTransport({
      ...{ serverPort: crowd.port, password: new Uint8Array(), sendDatagram: (bytes) => this.socket.send(bytes) },
      onOpen: (token) => {
        const version = VERSION_NUMBERS["0.3.7"];
        this.send(packets.Join, {
          version,
          mod: 1,
          name: `bot_${index}`,
          response: (token ^ version) >>> 0,
          serial: "3E9",
          versionText: "0.3.7",
        });
      },
      onMessage: (bytes, offset, bitLength) => this.hear(bytes, offset, bitLength),
      onClose: () => Object.assign(this, { isGone: true }),
    });
  }

  async connect() {
    this.socket.bind(0, `127.1.${Math.floor(this.index / 250)}.${(this.index % 250) + 1}`);
    this.socket.connect(this.crowd.port, this.crowd.host);
    await once(this.socket, "connect");
    this.socket.on("error", () => {}).on("message", (bytes) => this.transport.receive(bytes, performance.now()));
  }

  send(type, packet) {
    this.transport.send(type.incoming.encode(packet, dialect), type.kind === "rpc" ? "ordered" : "sequenced");
  }

  hear(bytes, offset, bitLength) {
    const isSync = bytes[offset] === packets.OnFootSync.id;
    if (isSync) this.crowd.received++;
    if (isSync ? !this.isProbe : this.home) return;
    const { type, packet } = decodeOutgoing(bytes, offset, bitLength, dialect) ?? {};
    if (isSync) {
      const sender = this.crowd.byId.get(packet.player);
      if (sender)
        this.crowd.latenciesMs.push(
          performance.now() - sender.sentAtMs[Math.round((packet.position.z - sender.home.z) * 2 ** 14)],
        );
    } else if (type === packets.InitGame) {
      this.crowd.byId.set(packet.player, this);
      this.send(packets.RequestClass, { classId: this.classId });
    } else if (type === packets.ClassReply) {
      this.offered = packet.position;
      this.send(packets.RequestSpawn, {});
    } else if (type === packets.SpawnReply) {
      this.send(packets.Spawn, {});
      this.home = this.offered;
    }
  }

  /** The circle that it goes round, in metres and metres a second. */
  get course() {
    return { radius: 4 + (this.index % 7), speed: WALKING_SPEED };
  }

  takeTurn(nowMs, walks) {
    if (this.home && walks) {
      const { radius, speed } = this.course;
      const angle = (this.steps * speed) / RATE_HZ / radius;
      const stamp = this.steps++ % STAMPS;
      const { x, y, z } = this.home;
      const position = {
        x: x + radius * (Math.cos(angle) - 1),
        y: y + radius * Math.sin(angle),
        z: z + stamp / 2 ** 14,
      };
      const velocity = { x: (-Math.sin(angle) * speed) / 50, y: (Math.cos(angle) * speed) / 50, z: 0 };
      this.sentAtMs[stamp] = nowMs;
      this.crowd.sent++;
      this.send(packets.OnFootSync, { ...POSE, position, velocity, rotation: quaternionOf((angle * 180) / Math.PI) });
    }
    this.transport.update(nowMs);
  }
}

/** Bot `i` asks for class `i / 10`, or with `together` all for class 0, and walks a small circle where it spawns. */
export class Crowd {
  walkers = [];
  byId = new Map();
  latenciesMs = [];
  sent = 0;
  received = 0;
  isResting = false;

  constructor({ host = "127.0.0.1", port, players, together = false, Bot = Walker }) {
    if (!host.startsWith("127.")) throw new Error("The benchmark's bots go to loopback only");
    Object.assign(this, { host, port, players, together, Bot });
  }

  async gather() {
    const { players, walkers } = this;
    const startMs = performance.now();
    let turns = 0;
    // Turns are evenly spaced, and a stride keeps the turns of neighbours apart.
    this.pacer = setInterval(() => {
      const due = Math.floor(((performance.now() - startMs) / 1000) * RATE_HZ * players);
      for (turns = Math.max(turns, due - players); turns < due; turns++) {
        walkers[(turns * 7919) % players]?.takeTurn(
          performance.now(),
          this.isGathered ? !this.isResting : Math.floor(turns / players) % 15 === 0,
        );
      }
    }, 2);
    for (let index = 0; index < players; index++) {
      await until(() => walkers.filter(({ home, isGone }) => !home && !isGone).length < 32);
      const walker = new this.Bot(this, index, this.together ? 0 : Math.floor(index / GROUP));
      await walker.connect();
      walker.isProbe = index % Math.ceil(players / PROBES) === 0;
      walkers.push(walker);
    }
    await until(() => walkers.every(({ home, isGone }) => home || isGone));
    this.isGathered = true;
  }

  async measure(pid, seconds) {
    const before = await usageOf(pid);
    const startMs = performance.now();
    Object.assign(this, { sent: 0, received: 0, latenciesMs: [] });
    await sleep(seconds * 1000);
    const { sent, received } = this;
    const elapsedSeconds = (performance.now() - startMs) / 1000;
    const latenciesMs = this.latenciesMs.toSorted((a, b) => a - b);
    const after = await usageOf(pid);
    const cpu = (after.cpuSeconds - before.cpuSeconds) / elapsedSeconds;
    return {
      ...{ cpu, rssMb: after.rssMb, dropped: this.walkers.filter(({ isGone }) => isGone).length },
      delivery: received / (sent * ((this.together ? this.players : GROUP) - 1)),
      p50Ms: latenciesMs[Math.floor(latenciesMs.length * 0.5)],
      p99Ms: latenciesMs[Math.floor(latenciesMs.length * 0.99)],
      usPerRelay: (1e6 * cpu * elapsedSeconds) / received,
    };
  }

  async leave() {
    this.isGathered = false;
    for (const { transport } of this.walkers) transport.close();
    await sleep(1500);
    clearInterval(this.pacer);
    for (const { socket } of this.walkers) socket.close();
  }
}
