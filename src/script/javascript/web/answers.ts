// What the natives behind the web's globals share: how they take bytes and text, and how they answer.
import Type, { type TSchema } from "typebox";
import { messageOf } from "../../../core/errors.ts";
import type { Expose } from "../../../core/modules/api.ts";
import type { Args, Param } from "../../../core/schemas/declaration.ts";

/** The SDK throws an error of that name. A native's own error would be a plain `Error` with the native's name in it. */
export type Answer = [value: unknown] | [value: undefined, name: string, message: string];

const LONGEST_MESSAGE = 500;
/** Putting combining marks in order takes ICU quadratic time, and the host cannot be stopped meanwhile. */
const MOST_MARKS_IN_A_ROW = 256;
const LONGEST_TEXT_WITH_MARKS = 2 ** 18;

export const AnyAnswer: TSchema = Type.Unknown();

export function refusalOf(error: unknown): Answer {
  return [undefined, (error as Error).name, messageOf(error).slice(0, LONGEST_MESSAGE)];
}

export function exposeAnswering<const Params extends readonly Param[]>(
  expose: Expose,
  name: string,
  description: string,
  params: Params,
  run: (...args: Args<Params>) => unknown,
): void {
  const answer = (...args: unknown[]): Answer => {
    try {
      return [run(...(args as Args<Params>))];
    } catch (error) {
      return refusalOf(error);
    }
  };
  expose.function(`internal.${name}`, { description, params, returns: AnyAnswer }, answer);
}

export function checkLength(what: string, { length }: ArrayLike<unknown>, most: number): void {
  if (length > most) throw new RangeError(`${what} is too long: ${length}, where the sandbox takes ${most}`);
}

export function checkMarks(text: string): void {
  if (text.length <= MOST_MARKS_IN_A_ROW) return;
  for (const [marks] of text.matchAll(/\p{M}{32,}/gu)) {
    checkLength("A run of combining marks", marks, MOST_MARKS_IN_A_ROW);
    checkLength("A text with long runs of combining marks", text, LONGEST_TEXT_WITH_MARKS);
  }
}
