import { internal } from "./api.generated.js";

type Start = <Args extends unknown[]>(run: (...args: Args) => unknown, delayMs?: number, ...args: Args) => number;

function starter(native: "setTimeout" | "setInterval"): Start {
  return (run, delayMs = 0, ...args): number =>
    internal[native](args.length === 0 ? run : (): unknown => run(...args), delayMs);
}

export const setTimeout: Start = starter("setTimeout");
export const setInterval: Start = starter("setInterval");

export function clearTimer(id: number | null | undefined): void {
  if (typeof id === "number") internal.clearTimer(id);
}

/** Resolves after `delayMs` milliseconds. */
export function sleep(delayMs: number): Promise<void> {
  return new Promise((resolve) => internal.sleep(resolve, delayMs));
}
