import type { Args, Documented, Param } from "../schemas/declaration.ts";

/**
 * How the subscribers' answers make a message's result. Only `true` and `false` are answers.
 * - `stopOnFalse`: the first `false` stops the message; the result is whether it got through.
 * - `stopOnTrue`: the first `true` stops it; the result is whether anyone took it.
 * - `all`: everyone is called; true unless someone said `false`.
 * - `any`: everyone is called; true if someone said `true`.
 * - `none`: everyone is called, and answers are ignored.
 */
export type ResultMode = "stopOnFalse" | "stopOnTrue" | "all" | "any" | "none";

export interface Message<Params extends readonly Param[] = readonly Param[]> extends Documented {
  readonly name: string;
  readonly params: Params;
  readonly result: ResultMode;
}

export type MessageHandler<Params extends readonly Param[]> = (...args: Args<Params>) => unknown;

/** Declares a synchronous message. Its name is its identity. */
export function defineMessage<const Params extends readonly Param[] = []>(
  message: Documented & { readonly name: string; readonly params?: Params; readonly result?: ResultMode },
): Message<Params> {
  return { ...message, params: (message.params ?? []) as Params, result: message.result ?? "stopOnFalse" };
}
