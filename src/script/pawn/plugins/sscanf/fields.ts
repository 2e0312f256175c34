// Reads one of sscanf's values from the input or from a default, and stores it.
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import type { Input } from "./input.ts";
import type { Options } from "./options.ts";
import { Code } from "./problems.ts";
import { type Field, isString, isUser } from "./specifiers.ts";
import { bestMatch, type User } from "./users.ts";
import { anyNumber, VALUE_KINDS } from "./values.ts";

/** An address, or none in a quiet part. */
export type Destination = number | undefined;

/** One run of one alternate. */
export interface ScanState {
  readonly script: PawnScript;
  options: Options;
  users(): readonly User[];
  /** Notes a problem, and logs it if it has a text. Returns false. */
  note(code: Code, text?: string): false;
  /** Counts work against the callback's budget. */
  spend(steps: number): void;
}

export interface Reading {
  readonly input: Input;
  /** Of a string, in cells. */
  readonly length: number;
  readonly takesRest: boolean;
  readonly isDefault: boolean;
}

export const usersFor = (state: ScanState, { letter }: Field): readonly User[] => (letter === "q" ? [] : state.users());

function callCustom(state: ScanState, { custom }: Field, text: ByteString): number {
  const name = `sscanf_${custom}`;
  if (!state.script.has(name)) state.note(Code.NoCustomFunction, `the script has no specifier k<${custom}>`);
  return state.script.call(name, [text]) ?? 0;
}

/** Undefined for a failure, which is noted. A default cannot fail: it is whatever its text starts with. */
export function readCell(state: ScanState, field: Field, { input, takesRest, isDefault }: Reading): number | undefined {
  const { options } = state;
  if (isUser(field)) {
    if (isDefault && !options.OLD_DEFAULT_NAME) return anyNumber(input);
    const [users, word] = [usersFor(state, field), input.takeWord()];
    state.spend(users.length * word.length);
    return bestMatch(users, word, options);
  }
  if (field.letter === "k") {
    if (isDefault && !options.OLD_DEFAULT_KUSTOM) return anyNumber(input);
    if (!input.isAtDelimiter) return callCustom(state, field, input.takeString(takesRest));
    return void state.note(Code.Missing);
  }
  const { read, code } = VALUE_KINDS[field.letter];
  if (isDefault) return read(input, { ...options, SSCANF_COLOUR_FORMS: -1 }) ?? 0;
  const cell = read(input, options);
  return cell !== undefined && input.isAtBreak ? cell : void state.note(cell === undefined ? Code.ColourForm : code);
}

export function storeString(state: ScanState, field: Field, to: Destination, text: ByteString, length: number): void {
  if (text.length >= length) state.note(Code.Overflow, `a string is cut to fit [${length}]`);
  state.spend(text.length);
  if (to !== undefined) state.script.memory.writeString(to, text.slice(0, length - 1), length, field.letter === "z");
}

export function readField(state: ScanState, field: Field, to: Destination, reading: Reading): boolean {
  state.spend(1);
  if (isString(field)) {
    storeString(state, field, to, reading.input.takeString(reading.takesRest), reading.length);
    return true;
  }
  const cell = readCell(state, field, reading);
  if (cell !== undefined && to !== undefined) state.script.memory.write(to, cell);
  return cell !== undefined;
}
