// Which Pawn scripts get a callback, in what order, and what their answers mean. These are open.mp's patterns.
import type { PawnScript, PawnValue } from "./script.ts";

export interface Order {
  readonly gamemodeFirst?: boolean;
  /** The answer that keeps a callback from the remaining filterscripts. A function with no `return` answers zero. */
  readonly stopsOn?: "zero" | "nonZero";
  /** Whether that answer also keeps it from the gamemode, or the gamemode's keeps it from the filterscripts. */
  readonly stopsAll?: boolean;
  /** Every filterscript is called, and only the answer of the last can stop it. */
  readonly lastDecides?: boolean;
  /** What the world is told: `refuses` on a zero, `takes` on a non-zero, and `gamemodeRefuses` on the gamemode's zero. */
  readonly verdict?: "refuses" | "takes" | "gamemodeRefuses";
  /** Gets a script's answer, where a plugin may give it in place of the public. */
  readonly ask?: (script: PawnScript, args: readonly PawnValue[]) => number | undefined;
}

export const Order = {
  /** `OnPlayerCommandText` */
  untilTaken: { stopsOn: "nonZero", stopsAll: true, verdict: "takes" },
  /** `OnDialogResponse` */
  untilTakenThenGamemode: { stopsOn: "nonZero" },
  /** `OnPlayerText` */
  untilRefused: { stopsOn: "zero", stopsAll: true, verdict: "refuses" },
  /** `OnPlayerSpawn` */
  untilZeroThenGamemode: { stopsOn: "zero" },
  /** `OnPlayerStateChange` */
  all: {},
  /** `OnPlayerRequestClass` */
  allAndGamemodeRefuses: { verdict: "gamemodeRefuses" },
  /** `OnPlayerKeyStateChange` */
  gamemodeThenAll: { gamemodeFirst: true },
  /** `OnVehicleMod` */
  gamemodeThenUntilRefused: { gamemodeFirst: true, stopsOn: "zero", verdict: "refuses" },
  /** `OnVehiclePaintjob` */
  gamemodeFirstUntilRefused: { gamemodeFirst: true, stopsOn: "zero", stopsAll: true, verdict: "refuses" },
  /** `OnPlayerClickMap` */
  gamemodeThenUntilTaken: { gamemodeFirst: true, stopsOn: "nonZero" },
  /** `OnRconCommand` */
  gamemodeUnlessLastTakes: { stopsOn: "nonZero", stopsAll: true, lastDecides: true, verdict: "takes" },
  /** `OnTrailerUpdate` */
  gamemodeUnlessLastRefuses: { stopsOn: "zero", stopsAll: true, lastDecides: true, verdict: "refuses" },
} as const satisfies Record<string, Order>;

export interface Audience {
  readonly gamemode: PawnScript | undefined;
  /** In the order of their loading. */
  readonly filterscripts: readonly PawnScript[];
}

/** A script that lacks the public, or fails in it, has given no answer. */
const stops = ({ stopsOn }: Order, answer: number | undefined): boolean =>
  answer !== undefined && stopsOn === (answer === 0 ? "zero" : "nonZero");

const answerOf = (script: PawnScript, name: string, { ask }: Order, args: readonly PawnValue[]): number | undefined =>
  ask ? ask(script, args) : script.call(name, args);

function askFilterscripts(
  { filterscripts }: Audience,
  name: string,
  order: Order,
  args: readonly PawnValue[],
): boolean {
  let isStopped = false;
  for (const script of filterscripts) {
    const answer = answerOf(script, name, order, args);
    if (answer !== undefined) isStopped = stops(order, answer);
    if (isStopped && !order.lastDecides) break;
  }
  return isStopped;
}

/** Returns the answer for the bus: `false` refuses, `true` takes, and undefined is none. */
export function dispatch(to: Audience, name: string, order: Order, args: readonly PawnValue[]): boolean | undefined {
  let isStopped = !order.gamemodeFirst && askFilterscripts(to, name, order, args);
  const answer = isStopped && order.stopsAll ? undefined : to.gamemode && answerOf(to.gamemode, name, order, args);
  isStopped ||= stops(order, answer);
  if (order.gamemodeFirst && !(isStopped && order.stopsAll)) {
    isStopped = askFilterscripts(to, name, order, args) || isStopped;
  }
  if (order.verdict === "gamemodeRefuses") return answer === 0 ? false : undefined;
  return isStopped && order.verdict ? order.verdict === "takes" : undefined;
}
