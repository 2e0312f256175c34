// Where a Pawn file's functions and blocks lie, found before any of it is worked out.
import { isName, nestingOf } from "./tokens.ts";

export interface PawnFunction {
  readonly name: string;
  /** Each with the token at which its default begins, if it has one. */
  readonly parameters: readonly { readonly name: string; readonly defaultAt: number | undefined }[];
  /** The tokens of its body. */
  readonly from: number;
  readonly to: number;
}

export const KEYWORD = /^(if|for|foreach|while|switch|return|sizeof|else|case|enum)$/;

export class Outline {
  /** By the token of their name. */
  readonly functions = new Map<number, PawnFunction>();
  /**
   * The functions that place things according to their parameters, and that the file calls. They are read at each call;
   * the others are read once, where they stand.
   */
  readonly wrappers = new Map<string, PawnFunction>();
  private readonly names: ReadonlySet<string>;
  private readonly closers = new Map<number, number>();

  constructor(
    private readonly texts: readonly string[],
    isNative: (name: string) => boolean,
  ) {
    const [braces, called] = [[] as number[], new Set<string>()];
    for (const [at, token] of texts.entries()) {
      if (token === "{") braces.push(at);
      else if (token === "}") this.closers.set(braces.pop() ?? -1, at);
    }
    for (let at = 0; at < texts.length; at++) {
      if (texts[at + 1] !== "(" || !isName(texts[at]) || KEYWORD.test(texts[at])) continue;
      const found = this.functionAt(at, isNative(texts[at]));
      if (found) this.functions.set(at, found);
      else called.add(texts[at]);
    }
    this.names = new Set(Array.from(this.functions.values(), ({ name }) => name));
    const candidates = [...this.functions.values()].filter(({ name, parameters }) => parameters[0] && called.has(name));
    for (let known = -1; known < this.wrappers.size; ) {
      known = this.wrappers.size;
      for (const each of candidates) if (this.calls(each.from, each.to, isNative)) this.wrappers.set(each.name, each);
    }
  }

  defines(name: string): boolean {
    return this.names.has(name);
  }

  /** The token after the block that opens at `brace`. */
  endOfBlock(brace: number): number {
    return (this.closers.get(brace) ?? this.texts.length - 1) + 1;
  }

  /** Whether these tokens call a wrapper, or a function that `isWanted`. */
  calls(from: number, to: number, isWanted: (name: string) => boolean): boolean {
    for (let at = from; at < to; at++) {
      if (this.texts[at + 1] === "(" && (isWanted(this.texts[at]) || this.wrappers.has(this.texts[at]))) return true;
    }
    return false;
  }

  /** The token after the bracket that closes the one at `open`, or else after the statement. */
  endOfBrackets(open: number): number {
    const { texts } = this;
    let at = open + 1;
    for (let depth = 1; depth > 0 && at < texts.length && texts[at] !== ";"; at++) depth += nestingOf(texts[at]);
    return at;
  }

  private functionAt(at: number, isNative: boolean): PawnFunction | undefined {
    const { texts } = this;
    const isAnnounced = /^(stock|public)$/.test(texts[texts[at - 1] === ":" ? at - 3 : at - 1]);
    if ((isNative && !isAnnounced) || /^\d/.test(texts[at + 2])) return undefined;
    const from = this.endOfBrackets(at + 1);
    const hasBlock = texts[from] === "{";
    if (texts[from - 1] !== ")" || !(hasBlock || isAnnounced)) return undefined;
    const to = hasBlock ? this.endOfBlock(from) : texts.indexOf(";", from) + 1 || texts.length;
    return { name: texts[at], parameters: this.parametersIn(at + 2, from - 1), from, to };
  }

  private parametersIn(from: number, to: number): PawnFunction["parameters"] {
    const { texts } = this;
    const parameters: { name: string; defaultAt: number | undefined }[] = [];
    for (let at = from, depth = 0, isNamed = false; at < to; at++) {
      const token = texts[at];
      depth += nestingOf(token);
      if (depth > 0) continue;
      if (token === ",") isNamed = false;
      else if (token === "=" && isNamed) parameters[parameters.length - 1].defaultAt = at + 1;
      else if (!isNamed && isName(token) && token !== "const" && texts[at + 1] !== ":") {
        parameters.push({ name: token, defaultAt: undefined });
        isNamed = true;
      }
    }
    return parameters;
  }
}
