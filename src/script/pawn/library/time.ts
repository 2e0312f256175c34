// The natives of time.inc, and `GetTickCount`. All read the server's clock, which is virtual in a test.
import type { Clock } from "../../../core/door/timeline.ts";
import { defineLibrary } from "../adapters/library.ts";
import { out } from "../adapters/outputs.ts";
import { int } from "../adapters/params.ts";

const DAY_MS = 86_400_000;
const READINGS_IN_A_MS = 1000;
const TICKS_IN_A_SECOND = 1000;
const NO_IDLE_TIMER = { inert: "No server calls `@timer`. Use `SetTimer`." };

/** The clock stands still within a callback. So that a loop which waits for it ends, reading it often moves it on. */
function tickCounter(clock: Clock): () => number {
  let shownMs = 0;
  let readings = 0;
  return () => {
    if (clock.now() > shownMs || ++readings === READINGS_IN_A_MS) {
      shownMs = Math.max(clock.now(), shownMs + 1);
      readings = 0;
    }
    return shownMs | 0;
  };
}

export const time = defineLibrary("Pawn", ({ native, rawNative, module: { clock } }) => {
  native("gettime", [out.ints(3)], (put) => {
    const now = new Date(clock.date());
    put(now.getHours(), now.getMinutes(), now.getSeconds());
    return Math.floor(now.getTime() / 1000);
  });
  native("getdate", [out.ints(3)], (put) => {
    const now = new Date(clock.date());
    const [year, month, day] = [now.getFullYear(), now.getMonth(), now.getDate()];
    put(year, month + 1, day);
    return (Date.UTC(year, month, day) - Date.UTC(year, 0, 0)) / DAY_MS;
  });
  native("cvttimestamp", [int, out.ints(3), out.ints(3)], (seconds, putDate, putTime) => {
    const date = new Date((seconds >>> 0) * 1000);
    putDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
    putTime(date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds());
    return 0;
  });

  const ticks = tickCounter(clock);
  rawNative("GetTickCount", () => ticks);
  native("tickcount", [out.int], (put) => {
    put(TICKS_IN_A_SECOND);
    return ticks() & 0x7fffffff;
  });

  native("delay", [], () => 0, { inert: "A script may not hold the server up." });
  native("settimer", [], () => 0, NO_IDLE_TIMER);
  native("gettimer", [], () => 0, NO_IDLE_TIMER);
});
