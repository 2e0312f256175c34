// The globals that a script has beside JavaScript's own.
import { internal } from "./api.generated.js";
import { inspect } from "./inspect.ts";
import * as timers from "./timers.ts";

declare global {
  interface ErrorConstructor {
    /** As in V8: gives `target` the present stack, less the calls from `above` on. */
    captureStackTrace(target: object, above?: { readonly name: string }): void;
  }
  /** Writes to the server's log, under the script's name. Pawn: `print`, `printf`. */
  var console: Record<"debug" | "log" | "info" | "warn" | "error", (...values: unknown[]) => void>;
  /** Runs `run` once, after `delayMs` milliseconds (at least 1). Pawn: `SetTimer`. */
  function setTimeout<Args extends unknown[]>(run: (...args: Args) => unknown, delayMs?: number, ...args: Args): number;
  /** Runs `run` every `intervalMs` milliseconds (at least 1). Pawn: `SetTimer`. */
  function setInterval<Args extends unknown[]>(
    run: (...args: Args) => unknown,
    intervalMs?: number,
    ...args: Args
  ): number;
  /** Cancels a timer. Pawn: `KillTimer`. */
  function clearTimeout(id: number | null | undefined): void;
  /** Cancels a timer. Pawn: `KillTimer`. */
  function clearInterval(id: number | null | undefined): void;
  /** Runs `run` when the present callback has returned, within the same budget. */
  function queueMicrotask(run: () => void): void;
}

const LONGEST_LINE = 4000;

function logger(level: "debug" | "info" | "warn" | "error"): (...values: unknown[]) => void {
  return (...values: unknown[]): void => {
    const line = values.map((value) => (typeof value === "string" ? value : inspect(value))).join(" ");
    const { stack } = values.find((value) => value instanceof Error) ?? {};
    internal.log(
      level,
      line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line,
      stack?.slice(0, LONGEST_LINE),
    );
  };
}

// Packages call this without asking whether it is there.
Error.captureStackTrace ??= (target, above): void => {
  const [, ...frames] = String(new Error().stack).split("\n");
  const last = frames.findIndex((frame) => frame.includes(`at ${above?.name} (`));
  Object.defineProperty(target, "stack", {
    value: frames.slice(last + 1).join("\n"),
    writable: true,
    configurable: true,
  });
};

Object.assign(globalThis, {
  console: {
    debug: logger("debug"),
    log: logger("info"),
    info: logger("info"),
    warn: logger("warn"),
    error: logger("error"),
  },
  setTimeout: timers.setTimeout,
  setInterval: timers.setInterval,
  clearTimeout: timers.clearTimer,
  clearInterval: timers.clearTimer,
  queueMicrotask: (run: () => void): void => void Promise.resolve().then(run),
});
