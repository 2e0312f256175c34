// sscanf's arrays, enums and lists of users.
import { type ByteString, cellOfFloat, floatOfCell } from "../../machine/memory.ts";
import { type Destination, readCell, readField, type ScanState, storeString, usersFor } from "./fields.ts";
import { Input } from "./input.ts";
import { Code } from "./problems.ts";
import { type EnumSpecifier, type Field, isString, isUser, type Length } from "./specifiers.ts";
import { INVALID_PLAYER_ID, matchesOf, TOO_MANY } from "./users.ts";

const DEFAULTS_DELIMITER = ",";

export interface ArrayTarget {
  readonly item: Field;
  readonly to: Destination;
  readonly count: number;
  /** Of each string. */
  readonly itemLength: number;
}

/** Where each item goes, and its room. The rows of an array of strings may be jagged, and in any order. */
function slotsOf(state: ScanState, target: ArrayTarget): (index: number) => [Destination, number] {
  const { item, to, count, itemLength } = target;
  if (to === undefined || !isString(item)) return (index) => [to === undefined ? to : to + 4 * index, itemLength];
  const rows = state.script.memory.array(to, count).map((offset, index) => to + 4 * index + offset);
  state.spend(count);
  const sorted = rows.toSorted();
  const nextRows = new Map(Array.from(sorted, (row, index) => [row, sorted[index + 1] ?? Number.POSITIVE_INFINITY]));
  return (index) => [
    rows[index],
    Math.min(itemLength, Math.ceil(((nextRows.get(rows[index]) ?? 0) - rows[index]) / 4)),
  ];
}

/** The value `steps` after `last`, in a series that goes on as its last two values did. */
function continued(item: Field, beforeLast: number, last: number, steps: number): number {
  if (item.letter === "l" || item.letter === "k" || isUser(item)) return last;
  if (item.letter !== "f" && item.letter !== "g") return last + Math.imul(last - beforeLast, steps);
  const step = floatOfCell(last) - floatOfCell(beforeLast);
  return Number.isFinite(step) ? cellOfFloat(floatOfCell(last) + step * steps) : last;
}

export function fillArray(state: ScanState, target: ArrayTarget, defaults: ByteString | number): void {
  const { item, to, count } = target;
  if (to === undefined || defaults === "") return;
  if (typeof defaults === "number") return void state.script.memory.array(to, count).fill(defaults);
  const input = new Input(defaults, DEFAULTS_DELIMITER);
  if (isString(item)) {
    const [slotOf, text] = [slotsOf(state, target), input.takeString(true)];
    for (let index = 0; index < count; index++) storeString(state, item, slotOf(index)[0], text, slotOf(index)[1]);
    return;
  }
  const cells = state.script.memory.array(to, count);
  let given = 0;
  for (; given < count && !input.isAtEnd; input.next()) {
    cells[given++] = readCell(state, item, { input, length: 1, takesRest: false, isDefault: true }) ?? 0;
    if (!input.isAtBreak && item.letter !== "k") return void state.note(Code.BadArrayDefaults, "a default is invalid");
  }
  const [beforeLast, last] = [cells[Math.max(given - 2, 0)], cells[given - 1]];
  for (let index = given; index < count; index++) {
    state.spend(1);
    cells[index] = continued(item, beforeLast, last, index - given + 1);
  }
}

export function readArray(
  state: ScanState,
  target: ArrayTarget,
  input: Input,
  { isOptional, isLast }: { isOptional: boolean; isLast: boolean },
): boolean {
  const { item, count } = target;
  const slotOf = slotsOf(state, target);
  for (let index = 0; index < count; index++, input.next()) {
    if (input.isAtEnd) return isOptional || state.note(Code.Missing);
    const [to, length] = slotOf(index);
    const takesRest = isLast && index === count - 1;
    if (!readField(state, item, to, { input, length, takesRest, isDefault: false })) return false;
  }
  return true;
}

export interface EnumTarget {
  readonly specifier: EnumSpecifier;
  readonly to: Destination;
  /** Those of its parts that have one, in order. */
  readonly lengths: readonly number[];
}

/** Undefined if the input ends first. */
export function readEnum(state: ScanState, target: EnumTarget, input: Input, isDefault = false): boolean | undefined {
  let { to } = target;
  let lengthsTaken = 0;
  const cellsOf = (length: Length | undefined): number => (length === undefined ? 1 : target.lengths[lengthsTaken++]);
  for (const part of target.specifier.parts) {
    if (part.kind === "delimiters" && !isDefault) input.delimiters = part.delimiters;
    if (part.kind === "field" || (part.kind === "search" && !isDefault)) {
      if (input.isAtEnd) return undefined;
      if (part.kind === "search" && !input.find(part.text)) return state.note(Code.NotFound);
    }
    const length = part.kind === "field" || part.kind === "skip" ? cellsOf(part.length) : 0;
    if (part.kind === "field") {
      const reading = { input, length, takesRest: part.isLast && isString(part), isDefault };
      if (!readField(state, part, part.isQuiet ? undefined : to, reading)) return false;
    }
    if (part.kind === "field" || (part.kind === "search" && !isDefault)) input.next();
    if (to !== undefined && !part.isQuiet) to += 4 * length;
  }
  return true;
}

export const fillEnum = (state: ScanState, target: EnumTarget, defaults: ByteString): boolean =>
  defaults === "" ||
  (readEnum(state, target, new Input(defaults, DEFAULTS_DELIMITER), true) ??
    state.note(Code.TooFewDefaults, "an enum has too few defaults"));

/** The ids that match, and then either `INVALID_PLAYER_ID` or, if there were more, `cellmin`. */
export function readUsers(state: ScanState, { item, to, count }: ArrayTarget, input: Input): void {
  const [users, word] = [usersFor(state, item), input.takeWord()];
  state.spend(users.length * word.length);
  const ids = matchesOf(users, word, state.options).map(({ id }) => id);
  const list = [...ids.slice(0, count - 1), ids.length < count ? INVALID_PLAYER_ID : TOO_MANY];
  if (to !== undefined) state.script.memory.array(to, list.length).set(list);
}
