// Pawn source as tokens, with comments gone, macros expanded and `#if` followed as far as the file itself decides it.
import { MapError } from "../game-map.ts";

export interface Tokens {
  readonly texts: string[];
  readonly lines: number[];
}

export interface Preprocessed {
  readonly code: Tokens;
  /** What an `#if` or `#endinput` leaves out. */
  readonly leftOut: Tokens;
  /** The lines that include a file of the owner's, rather than a library. */
  readonly includeLines: number[];
}

export interface Judge {
  /** Undefined where the condition rests on something outside the file. */
  holds(condition: string[]): boolean | undefined;
  placesSomething(token: string): boolean;
}

interface Macro {
  readonly parameters: string[] | undefined;
  readonly body: string[];
}

interface Branching {
  isRead: boolean;
  /** Whether the branches still to come are passed over. */
  isSettled: boolean;
}

const COMMENTS = /"(?:[^"\\\n]|\\[ \t]*\n|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\\w+;?|\\.)'|0[xb]\w+|(?:\d[\d_]*(?:\.(?!\.)\d*)?|\.\d+)(?:e[-+]?\d+)?\w*|[A-Za-z_@](?:[\w@]|::)*|\.\.\.?|\+\+|--|&&|\|\||>>>|<<|>>|[-+*/%&|^<>=!]=|\S/gi;
const MOST_TOKENS_OF_A_LINE = 100_000;

export const isName = (token: string | undefined): boolean => /^[A-Za-z_@]/.test(token ?? "");
export const nestingOf = (token: string): number => Number("([{".includes(token)) - Number(")]}".includes(token));
const split = (line: string): string[] => line.match(TOKEN) ?? [];

function withoutComments(text: string): string {
  return text.replace(COMMENTS, (found, offset: number) => {
    if (!found.startsWith("/")) return found;
    if (found.startsWith("/*") && !found.endsWith("*/"))
      throw new MapError(text.slice(0, offset).split("\n").length, "this comment is never closed");
    return ` ${found.replace(/[^\n]+/g, "")}`;
  });
}

/** The arguments after the `(` at `open` and where they end. The last of `count` takes all that are left. */
function macroArguments(tokens: string[], open: number, count: number): { args: string[][]; end: number } | undefined {
  const args: string[][] = [[]];
  for (let at = open + 1, depth = 0; at < tokens.length && tokens[open] === "("; at++) {
    depth += nestingOf(tokens[at]);
    if (depth < 0) return args.length < count ? undefined : { args, end: at };
    if (depth === 0 && tokens[at] === "," && args.length < count) args.push([]);
    else args[args.length - 1].push(tokens[at]);
  }
  return undefined;
}

function substituted({ parameters = [], body }: Macro, args: string[][]): string[] {
  const isParameter = (at: number): boolean => body[at] === "%" && parameters.includes(body[at + 1]);
  return body.flatMap((token, at) => {
    if (isParameter(at)) return args[parameters.indexOf(body[at + 1])];
    return isParameter(at - 1) ? [] : [token];
  });
}

class Preprocessor implements Preprocessed {
  readonly code: Tokens = { texts: [], lines: [] };
  readonly leftOut: Tokens = { texts: [], lines: [] };
  readonly includeLines: number[] = [];
  private readonly macros = new Map<string, Macro>();
  private readonly branchings: Branching[] = [];
  private hasEnded = false;
  private line = 0;
  private expansions = 0;

  constructor(private readonly judge: Judge) {}

  take(text: string, line: number): void {
    [this.line, this.expansions] = [line, 0];
    const [, directive, rest] = /^\s*#\s*([a-z]+)(.*)/s.exec(text) ?? [];
    if (directive !== undefined) this.obey(directive, rest.trim());
    if (directive !== undefined || /^\s*(native|forward)\s/.test(text)) return;
    const tokens = this.expand(split(text), []);
    const { texts, lines } = this.isReading ? this.code : this.leftOut;
    for (const token of tokens) lines[texts.push(token) - 1] = line;
    // Of branches that the file does not decide between, the first with something to place stands for all.
    if (this.isReading && this.branchings.length > 0 && tokens.some(this.judge.placesSomething))
      for (const branching of this.branchings) branching.isSettled = true;
  }

  private get isReading(): boolean {
    return !this.hasEnded && this.branchings.every(({ isRead }) => isRead);
  }

  private obey(directive: string, rest: string): void {
    if (directive === "if") this.branchings.push({ isRead: true, isSettled: false });
    if (/^(if|elseif|else)$/.test(directive)) this.branch(directive === "else" ? ["1"] : split(rest));
    else if (directive === "endif") this.branchings.pop();
    else if (!this.isReading) return;
    else if (directive === "define") this.define(rest);
    else if (directive === "undef") this.macros.delete(rest);
    else if (directive === "endinput") this.hasEnded = this.branchings.length === 0;
    else if (/include$/.test(directive) && /^[^<]|map/i.test(rest)) this.includeLines.push(this.line);
  }

  private branch(condition: string[]): void {
    const branching = this.branchings.at(-1);
    if (branching === undefined) return;
    // A name that this file does not define may be defined by the one that includes it, and so stays unknown.
    const asked = condition.join(" ").replace(/defined (?:\( (\S+) \)|(\S+))/g, (_, bracketed, bare) => {
      return this.macros.has(bracketed ?? bare) ? "1" : "unknown";
    });
    const holds = !branching.isSettled && this.judge.holds(this.expand(split(asked), []));
    branching.isRead = holds !== false;
    branching.isSettled ||= holds === true;
  }

  /** Pawn's patterns can be anything. Those with other than a plain list of parameters are left alone. */
  private define(text: string): void {
    const [, name, list, body] = /^([\w@]+)(?:\(([%\d,\s]*)\);?|(?=\s|$))(.*)/s.exec(text) ?? [];
    if (name === undefined) return;
    this.macros.set(name, { parameters: list === undefined ? list : (list.match(/\d/g) ?? []), body: split(body) });
  }

  private expand(tokens: string[], within: readonly string[]): string[] {
    if (this.macros.size === 0) return tokens;
    const expanded: string[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const name = tokens[at];
      const macro = within.includes(name) ? undefined : this.macros.get(name);
      const call = macro?.parameters && macroArguments(tokens, at + 1, macro.parameters.length);
      if (++this.expansions > MOST_TOKENS_OF_A_LINE && within.length > 0)
        throw new MapError(this.line, "the macros of this line expand without end");
      if (macro === undefined || (macro.parameters && !call)) expanded.push(name);
      else {
        const body = call
          ? substituted(
              macro,
              call.args.map((arg) => this.expand(arg, within)),
            )
          : macro.body;
        for (const token of this.expand(body, [...within, name])) expanded.push(token);
        at = call?.end ?? at;
      }
    }
    return expanded;
  }
}

export function preprocess(text: string, judge: Judge): Preprocessed {
  const preprocessor = new Preprocessor(judge);
  const lines = withoutComments(text).split("\n");
  for (let index = 0; index < lines.length; index++) {
    const [line, pieces] = [index + 1, [lines[index].trim()]];
    while (pieces[pieces.length - 1].endsWith("\\") && index + 1 < lines.length)
      pieces.push((pieces.pop() as string).slice(0, -1), lines[++index].trim());
    preprocessor.take(pieces.join(""), line);
  }
  return preprocessor;
}
