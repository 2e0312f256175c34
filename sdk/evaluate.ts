// The guest's half of a test's `world.evaluate`. It brings the whole SDK into the bundle, so a live server leaves it out.
import { internal } from "./api.generated.js";
import * as sdk from "./index.ts";
import { inspect } from "./inspect.ts";

/** A test's compiler may have wrapped the function's inner functions in calls to `__name`. */
function compile(source: string): (...args: unknown[]) => unknown {
  return new Function("__name", `"use strict"; return (${source});`)((fn: unknown): unknown => fn);
}

async function evaluate(id: number, source: string, args: unknown[]): Promise<void> {
  try {
    internal.evaluated(id, await compile(source)(sdk, ...args));
  } catch (error) {
    internal.evaluated(id, undefined, error instanceof Error ? String(error) : inspect(error));
  }
}

internal.onEvaluate(evaluate);
