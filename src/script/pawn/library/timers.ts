// Timers that call a public. Their ids count up from 1 across all scripts, so a stale id kills nothing.
import { defineLibrary } from "../adapters/library.ts";
import { bool, caller, INVALID, int, mapped } from "../adapters/params.ts";
import type { PawnScript } from "../adapters/script.ts";
import { variablesAllowance } from "./allowance.ts";
import { type Argument, callWithCopies, copiesOf } from "./call-arguments.ts";
import { passedOn } from "./calls.ts";
import { shortBytes } from "./text/cell-string.ts";
import { warnOnce } from "./warnings.ts";

interface PawnTimer {
  readonly script: PawnScript;
  readonly intervalMs: number;
  readonly repeats: boolean;
  dueMs: number;
  end(): void;
}

const LAST_ID = 0x7fffffff;

const bytesOf = (args: readonly Argument[]): number =>
  args.reduce<number>((sum, argument) => sum + 8 + (typeof argument === "number" ? 0 : argument.cells.byteLength), 0);

export const timers = defineLibrary("game", ({ native, shared, onScriptLoaded, module: { clock } }) => {
  const allowance = shared(variablesAllowance);
  const running = new Map<number, PawnTimer>();
  let lastId = 0;

  function start(script: PawnScript, name: string, intervalMs: number, repeats: boolean, given: Argument[]): number {
    if (!script.has(name) || intervalMs < 0) {
      const fault = intervalMs < 0 ? "its interval is negative" : "the script has no such public";
      warnOnce(script, `No timer was set for ${JSON.stringify(name)}: ${fault}`);
      return 0;
    }
    do lastId = (lastId % LAST_ID) + 1;
    while (running.has(lastId));
    const id = lastId;
    const sizeBytes = bytesOf(given);
    let cancel = (): void => {};
    const end = (): void => {
      if (running.delete(id)) allowance.take(-sizeBytes);
      cancel();
    };
    allowance.take(sizeBytes);
    const args = copiesOf(given);
    const timer: PawnTimer = { script, intervalMs, repeats, dueMs: clock.now() + intervalMs, end };
    running.set(id, timer);
    const fire = (): void => {
      if (repeats) timer.dueMs = clock.now() + intervalMs;
      try {
        callWithCopies(script, name, args);
      } finally {
        if (!repeats) end();
      }
    };
    try {
      cancel = script.startTimer(fire, intervalMs, repeats);
    } catch (error) {
      end();
      throw error;
    }
    return id;
  }

  onScriptLoaded((script) =>
    script.owner.onEnd(() => {
      for (const timer of running.values()) if (timer.script === script) timer.end();
    }),
  );

  const params = [caller, shortBytes, int, bool] as const;
  native("SetTimer", params, (script, name, intervalMs, repeats) => start(script, name, intervalMs, repeats, []));
  native("SetTimerEx", [...params, passedOn], (script, name, intervalMs, repeats, read) =>
    start(script, name, intervalMs, repeats, read()),
  );

  const timer = mapped(int, (id) => running.get(id) ?? INVALID);
  native("KillTimer", [timer], ({ end }) => end());
  native("IsValidTimer", [timer], () => true);
  native("IsRepeatingTimer", [timer], ({ repeats }) => repeats);
  native("GetTimerInterval", [timer], ({ intervalMs }) => intervalMs, { failure: -1 });
  native("GetTimerRemaining", [timer], ({ dueMs }) => Math.max(0, dueMs - clock.now()), { failure: -1 });
  native(["CountRunningTimers", "GetRunningTimers"], [], () => running.size);
});
