import { messageOf } from "../../core/errors.ts";
import type { Broker, BrokerEvent } from "./broker.ts";

const RETRY_MS = 250;
const PING_MS = 2000;
const SILENCE_MS = 5000;

export async function openRedis(url: string, prefix: string, onEvent: (event: BrokerEvent) => void): Promise<Broker> {
  const { Redis } = await import("ioredis");
  const options = {
    ...{
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      autoResubscribe: false,
      autoResendUnfulfilledCommands: false,
    },
    ...{ socketTimeout: SILENCE_MS, disconnectTimeout: 100, retryStrategy: (): number => RETRY_MS },
  };
  const [commands, listener] = [new Redis(url, options), new Redis(url, options)];
  // Channels are shared by all of a Redis's numbered databases.
  const [channel, key] = [`${prefix}:${commands.options.db ?? 0}:messages`, `${prefix}:bans`];
  let isUp: boolean | undefined;
  let isClosed = false;
  const goDown = (reason: string): void => {
    if (isUp !== false && !isClosed) onEvent({ kind: "down", reason });
    isUp = false;
  };
  const fail = (error: unknown): void => goDown(messageOf(error) || "the connection was refused");
  // Subscribing comes before reading, so that no change falls between the two.
  const goUp = async (): Promise<void> => {
    if (commands.status !== "ready" || listener.status !== "ready") return;
    await listener.subscribe(channel);
    const stored = await commands.hvals(key);
    isUp = true;
    onEvent({ kind: "up", stored });
  };
  for (const client of [commands, listener]) {
    client.on("ready", () => goUp().catch(fail));
    client.on("error", fail);
    client.on("close", () => goDown("the connection was closed"));
  }
  listener.on("message", (_channel: string, text: string) => onEvent({ kind: "message", text }));
  // Finds a Redis that has frozen, and tries again after a command that failed on a live connection.
  const pinging = setInterval(() => (isUp ? listener.ping() : goUp()).catch(fail), PING_MS);
  return {
    publish: (text: string): void => void commands.publish(channel, text).catch(fail),
    store: (field: string, text: string): void => void commands.hset(key, field, text).catch(fail),
    async close(): Promise<void> {
      isClosed = true;
      clearInterval(pinging);
      await commands.quit().catch(() => {});
      for (const client of [commands, listener]) client.disconnect();
    },
  };
}
