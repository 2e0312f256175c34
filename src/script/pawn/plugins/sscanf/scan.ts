// Runs one alternate of an sscanf format over the input.
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { fillArray, fillEnum, readArray, readEnum, readUsers } from "./collections.ts";
import { type Destination, readField, type ScanState, storeString } from "./fields.ts";
import { Input } from "./input.ts";
import { type Options, withOption } from "./options.ts";
import { Code } from "./problems.ts";
import {
  type ArraySpecifier,
  type EnumSpecifier,
  type Field,
  FROM_ARGUMENT,
  isString,
  isUser,
  type Length,
  lengthsIn,
  type Part,
} from "./specifiers.ts";
import { INVALID_PLAYER_ID, type User } from "./users.ts";

const STEPS_BETWEEN_CHECKS = 4096;

export interface Alternate {
  readonly parts: readonly Part[];
  /** For each part. */
  readonly argumentCounts: readonly number[];
  readonly argumentCount: number;
}

export interface Caller {
  readonly script: PawnScript;
  users(): readonly User[];
  warn(text: string): void;
}

export class Scan implements ScanState {
  readonly script: PawnScript;
  /** Of the last problem. */
  code = 0;
  index = 0;
  private readonly input: Input;
  private partIndex = 0;
  private argumentsTaken = 0;
  private steps = 0;

  constructor(
    private readonly caller: Caller,
    public options: Options,
    text: ByteString,
    private readonly addresses: Int32Array,
  ) {
    this.script = caller.script;
    this.input = new Input(text);
  }

  /** Too few arguments or too many are a warning, and no failure. */
  run({ parts, argumentCounts, argumentCount }: Alternate): boolean {
    for (const [at, part] of parts.entries()) {
      this.partIndex = part.index;
      if (this.argumentsTaken + argumentCounts[at] > this.addresses.length) break;
      if (!this.runPart(part)) return false;
    }
    const given = this.addresses.length;
    if (given !== argumentCount) this.note(Code.ArgumentCount, `it takes ${argumentCount} arguments, not ${given}`);
    return this.code === 0 || !this.options.WARNINGS_AS_ERRORS;
  }

  users(): readonly User[] {
    return this.caller.users();
  }

  note(code: Code, text?: string): false {
    [this.code, this.index] = [code, Math.max(this.partIndex, 1)];
    if (text && !this.options.SSCANF_QUIET) this.caller.warn(text);
    return false;
  }

  spend(steps: number): void {
    this.steps += steps + 1;
    if (this.steps < STEPS_BETWEEN_CHECKS) return;
    this.steps = 0;
    this.script.checkBudget();
  }

  private runPart(part: Part): boolean {
    const { input } = this;
    switch (part.kind) {
      case "field":
        return this.field(part);
      case "array":
        return this.array(part);
      case "enum":
        return this.enum(part);
      case "search":
        // Past the end of the input it may stand before optional values, which are then left out with it.
        if (input.isAtEnd && this.argumentsTaken < this.addresses.length) return true;
        if (!input.find(part.text)) return this.note(Code.NotFound);
        input.next();
        return true;
      case "end":
        return input.isAtEnd || this.note(Code.Excess);
      case "problem":
        return this.note(part.code, part.text) || !part.isFatal;
      case "delimiters":
        input.delimiters = part.delimiters;
        return true;
      case "option":
        this.options = withOption(this.options, part.name, part.value);
        return true;
      case "skip":
        return true;
    }
  }

  private field(field: Field & Part): boolean {
    const { input } = this;
    const fallback = this.fallbackOf(field, isString(field));
    const length = this.lengthOf(field.length);
    const to = this.destinationOf(field);
    const isList = isUser(field) && field.length !== undefined;
    if (isList && length < 2) return this.note(Code.ShortUsers, "a list of users needs a length of 2 or more");
    if (field.isOptional && (input.isAtEnd || input.isAtDelimiter)) {
      if (to !== undefined && fallback !== undefined) this.fillField(field, to, fallback, length);
      if (to !== undefined && isList) this.script.memory.write(to + 4, INVALID_PLAYER_ID);
    } else if (input.isAtEnd) return this.note(Code.Missing);
    else if (isList) readUsers(this, { item: field, to, count: length, itemLength: 1 }, input);
    else if (!readField(this, field, to, { input, length, takesRest: field.isLast, isDefault: false })) return false;
    input.next();
    return true;
  }

  private fillField(field: Field, to: number, fallback: ByteString | number, length: number): void {
    if (typeof fallback === "number") this.script.memory.write(to, fallback);
    else if (field.fallback === FROM_ARGUMENT) storeString(this, field, to, fallback, length);
    else readField(this, field, to, { input: new Input(fallback), length, takesRest: true, isDefault: true });
  }

  private array(array: ArraySpecifier & Part): boolean {
    const { item } = array;
    const fallback = this.fallbackOf(array, isString(item));
    const [count, itemLength] = [this.lengthOf(array.length), this.lengthOf(item.length)];
    const target = { item, count, itemLength, to: this.destinationOf(array) };
    if (fallback !== undefined) fillArray(this, target, fallback);
    return readArray(this, target, this.input, array);
  }

  private enum(specifier: EnumSpecifier & Part): boolean {
    const fallback = this.fallbackOf(specifier, true);
    const lengths = lengthsIn(specifier.parts).map((length) => this.lengthOf(length));
    const target = { specifier, lengths, to: this.destinationOf(specifier) };
    if (typeof fallback === "string" && !fillEnum(this, target, fallback)) return false;
    return readEnum(this, target, this.input) ?? (specifier.isOptional || this.note(Code.Missing));
  }

  private fallbackOf({ fallback }: Pick<Field, "fallback">, isText: boolean): ByteString | number | undefined {
    if (fallback !== FROM_ARGUMENT) return fallback;
    const address = this.addresses[this.argumentsTaken++];
    return isText ? this.script.memory.string(address) : this.script.memory.read(address);
  }

  private lengthOf(given: Length | undefined): number {
    if (given !== FROM_ARGUMENT) return given ?? 1;
    const length = this.script.memory.read(this.addresses[this.argumentsTaken++]);
    if (length <= 0) this.note(Code.BadLength, `${length} is no length`);
    return Math.max(length, 1);
  }

  private destinationOf({ isQuiet }: Part): Destination {
    return isQuiet ? undefined : this.addresses[this.argumentsTaken++];
  }
}
