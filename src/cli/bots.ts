import { setTimeout as sleep } from "node:timers/promises";
import { Herd, type HerdCount } from "../client/herd.ts";
import { messageOf, UserError } from "../core/errors.ts";
import type { ClientVersion } from "../protocol/dialect.ts";
import { stopRequest } from "./stop-request.ts";

interface BotFlags {
  readonly host: string;
  readonly port: number;
  readonly count: number;
  readonly drivers: number;
  readonly seconds: number;
  readonly client: ClientVersion;
  readonly command?: string;
  readonly password?: string;
  readonly encoding?: string;
}

const PROGRESS_MS = 2000;

const reasonsOf = ({ dropped }: HerdCount): string =>
  Array.from(dropped, ([reason, count]) => `${count} ${reason}`).join(", ");

function describe(count: HerdCount): string {
  const doing = `${count.walking} walking, ${count.driving} driving, ${count.waiting} not spawned`;
  return count.dropped.size > 0 ? `${doing}; dropped: ${reasonsOf(count)}` : doing;
}

/** `ganton bots`. It fails if any bot was turned away or dropped. */
export async function runBots({ port, count, drivers, seconds, client, ...rest }: BotFlags): Promise<void> {
  const herd = new Herd({ ...rest, serverPort: port, version: client, driverShare: drivers / 100 });
  const startMs = performance.now();
  const elapsed = (): string => `${((performance.now() - startMs) / 1000).toFixed(0)} s`;
  const joined = (): number => herd.bots.filter((bot) => bot.client.settings).length;
  const state = (): string =>
    joined() > 0 ? describe(herd.count()) : `waiting for ${rest.host}:${port} to let a bot in`;
  const progress = setInterval(() => console.log(`${elapsed().padStart(6)}  ${state()}`), PROGRESS_MS);
  const play = async (): Promise<void> => {
    await herd.grow(count).catch((error) => {
      throw new UserError(messageOf(error));
    });
    if (joined() === 0) throw new UserError(`No bot could join ${rest.host}:${port}: ${reasonsOf(herd.count())}`);
    const isAnyLeft = (): boolean => herd.bots.some((bot) => !bot.client.dropReason);
    for (let second = 0; second < seconds && isAnyLeft(); second++) await sleep(1000);
  };
  try {
    await Promise.race([play(), stopRequest()]);
    const last = herd.count();
    console.log(`${joined()} of ${count} joined. After ${elapsed()}: ${describe(last)}`);
    console.log(`They were sent ${herd.syncsReceived} movements of other players.`);
    if (last.dropped.size > 0) process.exitCode = 1;
  } finally {
    clearInterval(progress);
    await herd.leave();
  }
}
