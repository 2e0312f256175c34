import { setTimeout as sleep } from "node:timers/promises";
import { randomStream } from "../core/door/random.ts";
import { DriverSync, OnFootSync } from "../protocol/index.ts";
import { Bot } from "./bot.ts";
import { connectOverUdp, type UdpClient, type UdpClientOptions } from "./udp.ts";

export interface HerdOptions extends Omit<UdpClientOptions, "name"> {
  /** From 0 to 1. */
  readonly driverShare: number;
  /** What each driver types after spawning. */
  readonly command?: string;
}

export interface HerdCount {
  /** Connected, but not on foot or at a wheel: joining, in class selection, dead. */
  waiting: number;
  walking: number;
  driving: number;
  /** How many are gone, by the reason. */
  readonly dropped: Map<string, number>;
}

const THINK_MS = 200;
const MOST_JOINING = 8;
const JOIN_POLL_MS = 10;
const LONGEST_GOODBYE_MS = 2000;

/** Bots on real UDP, each with a socket of its own. */
export class Herd {
  readonly bots: Bot[] = [];
  /** Other players' movements that the bots have been sent. */
  syncsReceived = 0;
  private readonly sockets: UdpClient[] = [];
  private readonly claims = new Set<number>();
  private readonly random = randomStream("herd", "routes");
  private readonly thinking = setInterval(() => {
    for (const bot of this.bots) bot.think(performance.now());
  }, THINK_MS);
  private isLeaving = false;

  constructor(private readonly options: HerdOptions) {}

  /** Adds bots, a few at a time. Resolves when each has got in or been turned away, or once none can get in. */
  async grow(count: number): Promise<void> {
    const joining = (): number => this.bots.filter(({ client }) => client.character.phase === "joining").length;
    const isHopeless = (): boolean =>
      this.bots.some(({ client }) => client.dropReason) && !this.bots.some(({ client }) => client.settings);
    for (let left = count; !this.isLeaving && (left > 0 || joining() > 0); ) {
      if (isHopeless()) left = 0;
      if (left > 0 && joining() < MOST_JOINING) {
        left--;
        await this.add();
      } else await sleep(JOIN_POLL_MS);
    }
  }

  count(): HerdCount {
    const count: HerdCount = { waiting: 0, walking: 0, driving: 0, dropped: new Map() };
    for (const { client } of this.bots) {
      const reason = client.joinRefusal ?? client.dropReason;
      if (reason) count.dropped.set(reason, (count.dropped.get(reason) ?? 0) + 1);
      else if (client.character.phase !== "playing") count.waiting++;
      else count[client.character.driving ? "driving" : "walking"]++;
    }
    return count;
  }

  async leave(): Promise<void> {
    this.isLeaving = true;
    clearInterval(this.thinking);
    for (const { client } of this.sockets) {
      client.quit();
      client.wire.wake();
    }
    await Promise.race([
      Promise.all(this.sockets.map(({ closed }) => closed)),
      sleep(LONGEST_GOODBYE_MS, 0, { ref: false }),
    ]);
    for (const { abort } of this.sockets) abort();
  }

  private async add(): Promise<void> {
    const { driverShare, command } = this.options;
    const number = this.bots.length + 1;
    // With the process's id, so that two herds can share a server.
    const socket = await connectOverUdp({ ...this.options, name: `Bot${number}_${process.pid}` });
    const drives = Math.floor(number * driverShare) > Math.floor((number - 1) * driverShare);
    socket.client.on(OnFootSync, () => this.syncsReceived++);
    socket.client.on(DriverSync, () => this.syncsReceived++);
    this.sockets.push(socket);
    this.bots.push(new Bot(socket.client, { drives, command, random: this.random, claims: this.claims }));
  }
}
