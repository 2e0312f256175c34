// Lets a test run a function inside a script's sandbox.
import Type from "typebox";
import { Deferred, type Outcome } from "../../core/door/deferred.ts";
import type { Expose } from "../../core/modules/api.ts";
import { callback } from "../../core/schemas/schema.ts";
import type { GuestContext } from "../host/runtime.ts";
import type { GuestFunction, Realm } from "./realm.ts";

export class Evaluations {
  /** The SDK hands it over as it boots. */
  run: GuestFunction | undefined;
  private readonly waiting = new Map<number, Deferred<unknown>>();
  private lastId = 0;

  constructor(
    private readonly realm: Realm,
    private readonly context: GuestContext,
  ) {}

  start(source: string, args: readonly unknown[]): Deferred<unknown> {
    const id = ++this.lastId;
    const result = new Deferred<unknown>();
    const callOff = this.context.owner.onEnd(() => result.reject("the script ended first"));
    this.waiting.set(id, result);
    result.onSettled(() => {
      this.waiting.delete(id);
      callOff();
    });
    this.run?.call("evaluate", id, source, args);
    return this.realm.isClosed || this.context.budget.overrun ? result.reject("the script failed") : result;
  }

  finish(id: number, outcome: Outcome<unknown>): void {
    this.waiting.get(id)?.settle(outcome);
  }
}

export function exposeEvaluation(expose: Expose, current: () => Evaluations): void {
  const Run = callback([
    ["id", Type.Number()],
    ["source", Type.String()],
    ["args", Type.Array(Type.Unknown())],
  ]);
  expose.function("internal.onEvaluate", { description: "Takes functions to run.", params: [["run", Run]] }, (run) => {
    current().run = run as unknown as GuestFunction;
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
    (id, value, error) => current().finish(id, error === undefined ? { value } : { error }),
  );
}
