import type { Redis } from "ioredis";
import { messageOf } from "../../core/errors.ts";
import type { Broker, BrokerEvent } from "./broker.ts";

const RETRY_MS = 250;
const PING_MS = 2000;
const SILENCE_MS = 5000;
/** A refusal is told again only after this long without one. */
const REFUSAL_QUIET_MS = 60_000;

class RedisBroker implements Broker {
  private readonly channel: string;
  private readonly key: string;
  private readonly pinging: NodeJS.Timeout;
  private isUp: boolean | undefined;
  private isClosed = false;
  private refusedAtMs = Number.NEGATIVE_INFINITY;
  /** The last that Redis would not store. It is offered again, to learn when there is room. */
  private refused: { readonly field: string; readonly text: string } | undefined;

  constructor(
    private readonly commands: Redis,
    private readonly listener: Redis,
    prefix: string,
    private readonly onEvent: (event: BrokerEvent) => void,
  ) {
    // Channels are shared by all of a Redis's numbered databases.
    [this.channel, this.key] = [`${prefix}:${commands.options.db ?? 0}:messages`, `${prefix}:bans`];
    for (const client of [commands, listener]) {
      client.on("ready", () => this.goUp().catch(this.goDown));
      client.on("error", this.goDown);
      client.on("close", () => this.goDown("the connection was closed"));
    }
    listener.on("message", (_channel: string, text: string) => onEvent({ kind: "message", text }));
    // Finds a Redis that has frozen, and tries again after a command that failed on a live connection.
    const beat = (): Promise<void> => (this.isUp ? this.ping().catch(this.fail) : this.goUp().catch(this.goDown));
    this.pinging = setInterval(beat, PING_MS);
  }

  publish(text: string): void {
    this.commands.publish(this.channel, text).catch(this.fail);
  }

  store(field: string, text: string): void {
    this.commands.hset(this.key, field, text).catch((error: unknown) => {
      this.refused = { field, text };
      this.fail(error);
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.pinging);
    await this.commands.quit().catch(() => {});
    for (const client of [this.commands, this.listener]) client.disconnect();
  }

  /** Subscribing comes before reading, so that no change falls between the two. */
  private async goUp(): Promise<void> {
    if (this.commands.status !== "ready" || this.listener.status !== "ready") return;
    await this.listener.subscribe(this.channel);
    const stored = await this.commands.hvals(this.key);
    [this.isUp, this.refused] = [true, undefined];
    this.onEvent({ kind: "up", stored });
  }

  private async ping(): Promise<void> {
    await this.listener.ping();
    if (this.refused === undefined) return;
    // Never over another server's record, which may be newer.
    await this.commands.hsetnx(this.key, this.refused.field, this.refused.text);
    this.refused = undefined;
    this.onEvent({ kind: "storing", stored: await this.commands.hvals(this.key) });
  }

  /** An error that Redis itself answers with, as when it is full or read-only, is no reason to leave it. */
  private readonly fail = (error: unknown): void => {
    if (error instanceof Error && error.name === "ReplyError") {
      const nowMs = performance.now();
      if (nowMs - this.refusedAtMs > REFUSAL_QUIET_MS) this.onEvent({ kind: "refusing", reason: error.message });
      this.refusedAtMs = nowMs;
    } else this.goDown(error);
  };

  private readonly goDown = (cause: unknown): void => {
    const reason = messageOf(cause) || "the connection was refused";
    if (this.isUp !== false && !this.isClosed) this.onEvent({ kind: "down", reason });
    this.isUp = false;
  };
}

export async function openRedis(url: string, prefix: string, onEvent: (event: BrokerEvent) => void): Promise<Broker> {
  const { Redis } = await import("ioredis");
  const options = {
    ...{ enableOfflineQueue: false, maxRetriesPerRequest: 0 },
    ...{ autoResubscribe: false, autoResendUnfulfilledCommands: false },
    ...{ socketTimeout: SILENCE_MS, disconnectTimeout: 100, retryStrategy: (): number => RETRY_MS },
  };
  return new RedisBroker(new Redis(url, options), new Redis(url, options), prefix, onEvent);
}
