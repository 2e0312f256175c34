import Type from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import type { Expose } from "../../core/modules/api.ts";
import { callback } from "../../core/schemas/schema.ts";
import type { ScriptInstance } from "../host/script-instance.ts";
import type { GuestFunction } from "./sandbox.ts";

export type Evaluate = (instance: ScriptInstance, source: string, args: readonly unknown[]) => Deferred<unknown>;

/** Lets a test run a function inside a script's sandbox. */
export function exposeEvaluation(expose: Expose, current: () => ScriptInstance): Evaluate {
  const waiting = new Map<number, Deferred<unknown>>();
  let lastId = 0;
  const Run = callback([
    ["id", Type.Number()],
    ["source", Type.String()],
    ["args", Type.Array(Type.Unknown())],
  ]);
  expose.function("internal.onEvaluate", { description: "Takes functions to run.", params: [["run", Run]] }, (run) => {
    current().hooks.evaluate = run as unknown as GuestFunction;
  });
  expose.function(
    "internal.evaluated",
    {
      description: "Gives a function's result.",
      params: [
        ["id", Type.Number()],
        ["result", Type.Unknown()],
        ["error", Type.Optional(Type.String())],
      ],
    },
    (id, value, error) => waiting.get(id)?.settle(error === undefined ? { value } : { error }),
  );
  return (instance: ScriptInstance, source: string, args: readonly unknown[]): Deferred<unknown> => {
    const id = ++lastId;
    const result = new Deferred<unknown>();
    const callOff = instance.owner.onEnd(() => result.reject("the script ended first"));
    waiting.set(id, result);
    result.onSettled(() => {
      waiting.delete(id);
      callOff();
    });
    instance.hooks.evaluate?.call("evaluate", id, source, args);
    return instance.sandbox.isClosed || instance.sandbox.budget.overrun ? result.reject("the script failed") : result;
  };
}
