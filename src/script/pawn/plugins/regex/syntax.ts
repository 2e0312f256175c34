// Parses regular expressions over bytes: ECMAScript's syntax, with what Boost and Oniguruma add from Perl's.
import type { ByteString } from "../../machine/memory.ts";
import { Cursor } from "../cursor.ts";

/** 1 for each byte that belongs. */
export type ByteSet = Uint8Array;
export type Anchor = "start" | "end" | "lineStart" | "lineEnd" | "wordEdge" | "noWordEdge";
export type Look = "ahead" | "notAhead" | "behind" | "notBehind" | "atomic";

export type Node =
  | { readonly kind: "byte"; readonly set: ByteSet }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Node[] }
  | { readonly kind: "repeat"; readonly body: Node; readonly least: number; readonly most: number; isLazy: boolean }
  | { readonly kind: "group"; readonly body: Node; readonly number: number }
  | { readonly kind: "look"; readonly body: Node; readonly look: Look }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "reference"; readonly number: number; readonly ignoresCase: boolean };

/** The letters of the modes that are on: `i`, `m` and `s`, as in Perl. */
export type Modes = string;

const MOST_DEPTH = 100;
const LOOKS: Readonly<Record<string, Look>> = {
  "=": "ahead",
  "!": "notAhead",
  "<=": "behind",
  "<!": "notBehind",
  ">": "atomic",
};
const ANCHORS: Readonly<Record<string, Anchor>> = { b: "wordEdge", B: "noWordEdge", A: "start", z: "end", Z: "end" };
const CONTROLS: Readonly<Record<string, number>> = { 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const SHORTHANDS: Readonly<Record<string, RegExp>> = { d: /\d/, w: /\w/, s: /[\t-\r ]/ };
const NAMED_SETS = new Map(
  Object.entries({
    ...{ alpha: /[a-z]/i, alnum: /[a-z\d]/i, lower: /[a-z]/, upper: /[A-Z]/, digit: /\d/, xdigit: /[\da-f]/i },
    ...{ word: /\w/, space: SHORTHANDS.s, blank: /[\t ]/, print: /[ -~]/, graph: /[!-~]/ },
    ...{ punct: /[!-/:-@[-`{-~]/, cntrl: /[^ -~\x80-\xff]/ },
  }),
);

const inverse = (set: ByteSet): ByteSet => set.map((belongs) => 1 - belongs);
const rangeOf = (from: number, to: number): ByteSet => new Uint8Array(256).fill(1, from, to + 1);
const setOf = (pattern: RegExp): ByteSet =>
  new Uint8Array(256).map((_, byte) => Number(pattern.test(String.fromCharCode(byte))));

class Parser extends Cursor {
  groupCount = 0;
  private depth = 0;

  constructor(
    source: ByteString,
    private modes: Modes,
  ) {
    super(source);
  }

  choice(): Node {
    const items: Node[] = [];
    do {
      const sequence: Node[] = [];
      while (!"|)".includes(this.text[this.at] ?? "")) sequence.push(this.repeated(this.atom()));
      items.push({ kind: "sequence", items: sequence });
    } while (this.take(/\|/y));
    return { kind: "choice", items };
  }

  refuse(problem: string): never {
    throw new Error(`${problem} at character ${this.at} of the expression ${JSON.stringify(this.text)}`);
  }

  private repeated(body: Node): Node {
    const match = this.take(/(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)/y);
    if (!match) return body;
    const [, symbol, from, comma, to, manner] = match;
    const least = symbol ? Number(symbol === "+") : Number(from);
    let most = Number.POSITIVE_INFINITY;
    if (symbol === "?") most = 1;
    else if (!symbol && (to || !comma)) most = Number(to || from);
    if (most < least) this.refuse("a {least,most} is the wrong way round");
    const repeat: Node = { kind: "repeat", body, least, most, isLazy: manner === "?" };
    return manner === "+" ? { kind: "look", look: "atomic", body: repeat } : repeat;
  }

  private atom(): Node {
    const symbol = this.text[this.at++];
    const byLine = this.modes.includes("m");
    if (symbol === "(") return this.group();
    if (symbol === "[") return { kind: "byte", set: this.brackets() };
    if (symbol === ".") return { kind: "byte", set: this.modes.includes("s") ? rangeOf(0, 255) : setOf(/[^\n\r]/) };
    if (symbol === "^") return { kind: "anchor", anchor: byLine ? "lineStart" : "start" };
    if (symbol === "$") return { kind: "anchor", anchor: byLine ? "lineEnd" : "end" };
    if ("*+?".includes(symbol)) this.refuse(`a ${symbol} has nothing to repeat`);
    const special = symbol === "\\" ? this.take(/[bBAzZ1-9]/y)?.[0] : undefined;
    if (special && ANCHORS[special]) return { kind: "anchor", anchor: ANCHORS[special] };
    if (special) return { kind: "reference", number: Number(special), ignoresCase: this.modes.includes("i") };
    const member = symbol === "\\" ? this.escaped() : symbol.charCodeAt(0);
    return { kind: "byte", set: this.folded(typeof member === "number" ? rangeOf(member, member) : member) };
  }

  private group(): Node {
    const outerModes = this.modes;
    const [, on = "", off = "", ending] = this.take(/\?([ims]*)(?:-([ims]+))?([:)])/y) ?? [];
    this.modes = [..."ims"].filter((mode) => (outerModes + on).includes(mode) && !off.includes(mode)).join("");
    if (ending === ")") return { kind: "sequence", items: [] };
    const look = ending ? undefined : LOOKS[this.take(/\?(<?[=!]|>)/y)?.[1] ?? ""];
    const number = ending || look ? 0 : ++this.groupCount;
    if (number) this.take(/\?P?<\w+>/y);
    if (++this.depth > MOST_DEPTH) this.refuse("groups are nested too deeply");
    const body = this.choice();
    this.depth--;
    this.modes = outerModes;
    if (!this.take(/\)/y)) this.refuse("a ) is missing");
    return look ? { kind: "look", look, body } : number ? { kind: "group", number, body } : body;
  }

  /** A `]` that comes first is a member, and so is a `-` beside a shorthand such as `\w`. */
  private brackets(): ByteSet {
    const isNegated = this.take(/\^/y);
    const set: ByteSet = new Uint8Array(256);
    const add = (member: number | ByteSet): void => {
      if (typeof member === "number") set[member] = 1;
      else for (let byte = 0; byte < 256; byte++) set[byte] |= member[byte];
    };
    do {
      const from = this.member();
      if (typeof from === "number" && this.take(/-(?!\]|\\[dws])/iy)) {
        const to = this.member();
        if (typeof to !== "number" || to < from) this.refuse("a range is the wrong way round");
        set.fill(1, from, to + 1);
      } else add(from);
    } while (!this.take(/\]/y));
    return isNegated ? inverse(this.folded(set)) : this.folded(set);
  }

  private member(): number | ByteSet {
    const name = this.take(/\[:(\w+):\]/y)?.[1];
    if (name) return setOf(NAMED_SETS.get(name) ?? this.refuse(`there is no class [:${name}:]`));
    const symbol = this.text[this.at++] ?? this.refuse("a ] is missing");
    return symbol === "\\" ? this.escaped() : symbol.charCodeAt(0);
  }

  private escaped(): number | ByteSet {
    const code = this.take(/x([\da-fA-F]{2})|u00([\da-fA-F]{2})/y);
    if (code) return Number.parseInt(code[1] ?? code[2], 16);
    const symbol = this.text[this.at++] ?? this.refuse("a \\ ends it");
    const shorthand = SHORTHANDS[symbol.toLowerCase()];
    if (shorthand) return symbol >= "a" ? setOf(shorthand) : inverse(setOf(shorthand));
    if (/[pPQkKGRXu]/.test(symbol)) this.refuse(`\\${symbol} is not supported`);
    return CONTROLS[symbol] ?? symbol.charCodeAt(0);
  }

  private folded(set: ByteSet): ByteSet {
    if (!this.modes.includes("i")) return set;
    for (let upper = 65; upper <= 90; upper++) set[upper] = set[upper + 32] |= set[upper];
    return set;
  }
}

/** Throws if it is malformed. */
export function parseExpression(source: ByteString, modes: Modes): { root: Node; groupCount: number } {
  const parser = new Parser(source, modes);
  const root = parser.choice();
  if (parser.at < source.length) parser.refuse("a ) has no (");
  return { root, groupCount: parser.groupCount };
}

/** In POSIX's basic syntax a backslash makes `(){}+?|` special, and without one they stand for themselves. */
export const fromBasicSyntax = (source: ByteString): ByteString =>
  source.replace(/\[\^?\]?[^\]]*\]|\\?[(){}+?|]|\\./gs, (piece) => {
    if (!/^\\?[(){}+?|]$/.test(piece)) return piece;
    return piece.length === 1 ? `\\${piece}` : piece[1];
  });
