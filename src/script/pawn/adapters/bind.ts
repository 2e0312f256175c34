// Makes an adapter's declaration into the function that the machine calls.
import { isStackOverflow, UserError } from "../../../core/errors.ts";
import type { NativeFunction } from "../machine/contract.ts";
import type { NativeResult } from "./library.ts";
import { type Call, INVALID, type Param, type TextCodec } from "./params.ts";
import type { PawnScript } from "./script.ts";

export interface Adapter {
  readonly name: string;
  readonly params: readonly Param<unknown>[];
  readonly run: (...values: never[]) => NativeResult;
  readonly failure: number;
}

const isRefusal = (error: unknown): error is Error =>
  error instanceof Error &&
  (error.constructor === Error || error.constructor === RangeError || error instanceof UserError) &&
  !isStackOverflow(error);

export function bind({ name, params, run, failure }: Adapter, script: PawnScript, text: TextCodec): NativeFunction {
  const { memory } = script;
  let hasWarned = false;
  return (first, count) => {
    const call: Call = { script, memory, first, count, text };
    const values = new Array<unknown>(params.length);
    for (let index = 0, at = 0; index < params.length; at += params[index++].cells) {
      const value = params[index].read(call, at);
      if (value === INVALID) return failure;
      values[index] = value;
    }
    try {
      const result = run(...(values as never[]));
      return typeof result === "number" ? result | 0 : result === false ? 0 : 1;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      script.checkBudget();
      if (!hasWarned) script.log("warn", `${name} did nothing: ${error.message}`);
      hasWarned = true;
      return failure;
    }
  };
}
