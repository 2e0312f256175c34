// Reads an sscanf format. A slip in it becomes a part of its own, and is reported if a scan gets that far.
import type { ByteString } from "../../machine/memory.ts";
import { Cursor } from "../cursor.ts";
import { cellOfOptionText, optionNamed } from "./options.ts";
import { Code } from "./problems.ts";
import { type Field, FROM_ARGUMENT, isUser, type Length, type Part, type Specifier } from "./specifiers.ts";
import { VALUE_KINDS } from "./values.ts";

/** What sscanf 2.8 took a missing length for. Many modes rely on it. */
const ASSUMED_LENGTH = 32;
const DEFAULT = /\(\s*((?:\\.|[^\\)])*)(\)?)/sy;
const LENGTH = /\[\(?([^\])]*)\)?(\]?)/y;
const SEARCH = /((?:\\.|[^\\'])*)('?)/sy;
const PARAMETER = /<((?:\\.|[^\\>])*)>/sy;
const ONE_CHARACTER = /<\\?(.)>/sy;
const SPACE = /[\0- ]+/y;
const LAST = /\}?(?:$|\|)/y;
const NOT_IN_ARRAYS: Readonly<Record<string, Code>> = {
  a: Code.ArrayInArray,
  "'": Code.SearchInArray,
  p: Code.DelimiterInArray,
  "{": Code.QuietInArray,
  "}": Code.QuietInArray,
  "?": Code.OptionInArray,
  "!": Code.EndInArray,
};
const NOT_IN_ENUMS: Readonly<Record<string, Code>> = {
  a: Code.ArrayInEnum,
  e: Code.EnumInEnum,
  "?": Code.OptionInEnum,
  "!": Code.EndInEnum,
};

const isFieldLetter = (letter: string): boolean => Object.hasOwn(VALUE_KINDS, letter) || /^[szurqk]$/.test(letter);
const unescaped = (text: string): string => text.replace(/\\(.)/gs, "$1");

class Parser extends Cursor {
  private index = 0;
  private isQuiet = false;
  private parts: Part[] = [];

  /** The `|`s count as one specifier, the first. */
  alternates(): Part[][] {
    const alternates: Part[][] = [];
    do {
      this.parts = [];
      this.sequence("|", (symbol) => {
        this.index++;
        return this.specifier(symbol);
      });
      alternates.push(this.parts);
    } while (this.text[this.at++] === "|");
    if (alternates.length === 1) return alternates;
    return alternates.map((parts) => parts.map((part) => ({ ...part, index: part.index + 1 })));
  }

  private sequence(closing: string, read: (symbol: string) => Specifier | undefined): void {
    const wasQuiet = this.isQuiet;
    this.isQuiet = false;
    for (this.take(SPACE); this.at < this.text.length && this.text[this.at] !== closing; this.take(SPACE)) {
      const specifier = read(this.text[this.at++]);
      if (specifier) this.add(specifier, closing === ">" ? this.text[this.at] === ">" : this.sees(LAST));
    }
    if (this.isQuiet) this.warn(Code.UnclosedQuiet, "a { is never closed");
    this.isQuiet = wasQuiet;
  }

  private specifier(symbol: string): Specifier | undefined {
    const letter = symbol.toLowerCase();
    const isOptional = letter !== symbol;
    if (isFieldLetter(letter)) return this.field(letter, isOptional);
    if (letter === "a") return this.array(isOptional);
    if (letter === "e") return this.enum(isOptional);
    if (letter === "p") return this.delimiters(isOptional);
    if (symbol === "{" || symbol === "}") return this.setQuiet(symbol === "{");
    if (symbol === "'") return this.search();
    if (symbol === "?") return this.option();
    if (symbol === "!") return { kind: "end" };
    if (symbol === "%") return this.warn(Code.Percent, "specifiers need no %");
    return this.warn(Code.UnknownSpecifier, `${JSON.stringify(symbol)} is no specifier`);
  }

  private field(letter: string, isOptional: boolean): Field | undefined {
    const custom = letter === "k" ? this.parameter() : "";
    if (custom === undefined) return undefined;
    const hasLength = (): boolean => this.text[this.at] === "[";
    if (letter === "z" && !isOptional && !hasLength()) {
      this.warn(Code.NoLength, `z with no length is taken for the optional string S()[${ASSUMED_LENGTH}]`);
      return { kind: "field", letter: "s", isOptional: true, fallback: "", length: ASSUMED_LENGTH };
    }
    const field: Field = { kind: "field", letter, custom, isOptional, fallback: undefined };
    if (letter === "s" || letter === "z") return { ...field, ...this.fallbackAndLength(isOptional) };
    const fallback = isOptional ? this.fallback() : undefined;
    return { ...field, fallback, length: isUser(field) && hasLength() ? this.length() : undefined };
  }

  private array(isOptional: boolean): Specifier | undefined {
    if (!this.opens()) return undefined;
    const symbol = this.text[this.at++] ?? "";
    const letter = symbol.toLowerCase();
    if (!isFieldLetter(letter)) {
      return this.fail(NOT_IN_ARRAYS[letter] ?? Code.UnknownSpecifier, `an array cannot hold "${symbol}"`);
    }
    const item = this.innerField(symbol, Code.OptionalInArray, Code.UsersInArray);
    if (!item || !this.closes()) return undefined;
    return { kind: "array", item, isOptional, ...this.fallbackAndLength(isOptional) };
  }

  private enum(isOptional: boolean): Specifier | undefined {
    if (!this.opens()) return undefined;
    const outer = this.parts;
    this.parts = [];
    this.sequence(">", (symbol) => this.enumPart(symbol));
    const { parts } = this;
    this.parts = outer.concat(parts.filter(({ kind }) => kind === "problem"));
    if (!this.closes()) return undefined;
    return { kind: "enum", parts, isOptional, fallback: isOptional ? this.fallback() : undefined };
  }

  private enumPart(symbol: string): Specifier | undefined {
    const letter = symbol.toLowerCase();
    if (Object.hasOwn(NOT_IN_ENUMS, letter)) return this.fail(NOT_IN_ENUMS[letter], `an enum cannot hold "${symbol}"`);
    if (isFieldLetter(letter)) return this.innerField(symbol, Code.OptionalInEnum, Code.UsersInEnum);
    if (symbol !== "-") return this.specifier(symbol);
    const skipped = (this.text[this.at] ?? "").toLowerCase();
    if (!isFieldLetter(skipped) && skipped !== "a") return this.warn(Code.UnknownSpecifier, "a - skips nothing");
    this.at++;
    this.take(PARAMETER);
    return { kind: "skip", length: this.text[this.at] === "[" ? this.length() : 1 };
  }

  private innerField(symbol: string, ifOptional: Code, ifUsers: Code): Field | undefined {
    const letter = symbol.toLowerCase();
    if (letter !== symbol) this.warn(ifOptional, `${symbol} cannot be optional by itself: use A or E`);
    const field = this.field(letter, letter !== symbol && (this.text[this.at] === "(" || letter === "k"));
    if (!field || !isUser(field) || field.length === undefined) return field && { ...field, fallback: undefined };
    this.warn(ifUsers, "an array or an enum cannot hold a list of users");
    return { ...field, fallback: undefined, length: undefined };
  }

  private delimiters(areMany: boolean): Specifier | undefined {
    let delimiters = areMany ? this.parameter() : this.take(ONE_CHARACTER)?.[1];
    if (!areMany && delimiters === undefined) {
      delimiters = this.text[this.at++];
      this.warn(Code.BareDelimiter, "a delimiter is written as p<,>");
    }
    return delimiters === undefined ? undefined : { kind: "delimiters", delimiters };
  }

  private setQuiet(isQuiet: boolean): undefined {
    if (isQuiet && this.isQuiet) this.warn(Code.QuietInQuiet, "a { is inside another");
    if (!isQuiet && !this.isQuiet) this.warn(Code.NotQuiet, "a } has no {");
    this.isQuiet = isQuiet;
  }

  private search(): Specifier {
    const [, text = "", closing] = this.take(SEARCH) ?? [];
    if (!closing) this.warn(Code.UnclosedSearch, "a ' is never closed");
    return { kind: "search", text: unescaped(text) };
  }

  private option(): Specifier | undefined {
    const [given, value] = this.parameter()?.split("=") ?? [];
    if (given === undefined) return undefined;
    const name = optionNamed(given);
    if (!name) return this.warn(Code.UnknownOption, `there is no option ${JSON.stringify(given)}`);
    if (value === undefined) return this.warn(Code.NoOptionValue, `the option ${name} has no value`);
    return { kind: "option", name, value: cellOfOptionText(name, value) };
  }

  /** sscanf's own examples have them in either order. */
  private fallbackAndLength(isOptional: boolean): Pick<Field, "fallback" | "length"> {
    const early = this.text[this.at] === "[" ? this.length() : undefined;
    return { fallback: isOptional ? this.fallback() : undefined, length: early ?? this.length() };
  }

  /** With its backslashes. */
  private fallback(): Field["fallback"] {
    const [, text, closing] = this.take(DEFAULT) ?? [];
    if (text === undefined) return this.warn(Code.NoDefault, "an optional specifier has no (default)");
    if (!closing) this.warn(Code.UnclosedDefault, "a ( is never closed");
    return text === "*" ? FROM_ARGUMENT : text.replace(/\\([)*])|\\./gs, (pair, symbol) => symbol ?? pair);
  }

  private length(): Length {
    const [, text, closing] = this.take(LENGTH) ?? [];
    if (text === undefined) {
      this.warn(Code.NoLength, `a string or an array has no [length], so it is taken for ${ASSUMED_LENGTH}`);
      return ASSUMED_LENGTH;
    }
    if (!closing) this.warn(Code.UnclosedLength, "a [ is never closed");
    if (text === "*") return FROM_ARGUMENT;
    const length = Number.parseInt(text, 10) | 0;
    if (length <= 0) this.warn(Code.BadLength, `${JSON.stringify(text)} is no length`);
    return Math.max(length, 1);
  }

  private parameter(): string | undefined {
    const text = this.take(PARAMETER)?.[1];
    if (text !== undefined) return unescaped(text);
    return this.opens() ? this.fail(Code.UnclosedParameter, "a < is never closed") : undefined;
  }

  private opens(): true | undefined {
    return this.take(/</y) ? true : this.fail(Code.NoParameter, "a specifier lacks its <parameter>");
  }

  private closes(): true | undefined {
    return this.take(/[^>]*>/y) ? true : this.fail(Code.UnclosedParameter, "a < is never closed");
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  private add(specifier: Specifier, isLast = false): undefined {
    this.parts.push({ ...specifier, index: this.index, isQuiet: this.isQuiet, isLast });
  }

  private warn(code: Code, text: string): undefined {
    return this.add({ kind: "problem", code, text, isFatal: false });
  }

  private fail(code: Code, text: string): undefined {
    return this.add({ kind: "problem", code, text, isFatal: true });
  }
}

/** The parts of each alternate. */
export const parseFormat = (format: ByteString): Part[][] => new Parser(format).alternates();
