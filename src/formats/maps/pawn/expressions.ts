// Works Pawn's expressions out straight from the tokens.
import { EntryFault, type MapRules } from "../game-map.ts";
import { isName } from "./tokens.ts";
import { applyBinary, applyUnary, numberOf, PRECEDENCE, textOf, truthOf, type Value } from "./values.ts";
import type { Place, Variables } from "./variables.ts";

export interface Argument {
  /** As in `.worldid = 3`. */
  readonly name: string | undefined;
  readonly value: Value;
  /** Its tokens. */
  readonly from: number;
  readonly to: number;
}

export interface Call {
  readonly name: string;
  /** The token of its name. */
  readonly at: number;
  readonly args: readonly Argument[];
}

export interface Callee {
  call(call: Call): Value;
  /** The call at this token cannot be read. */
  fail(at: number, why: string): void;
}

export const ASSIGNMENT = /^([-+*/%&|^]?=|\+\+|--)$/;
const SURE_TAGS = /^(Float|bool|_)$/;

export class Expressions {
  /** The next token. */
  at = 0;
  /** False while code is only passed over. */
  isLive = true;
  /** In `a ? b : c` and `case b:`, the `b:` is no tag. */
  private expectsColon = false;

  constructor(
    readonly texts: readonly string[],
    private readonly variables: Variables,
    private readonly callee: Callee,
    private readonly decode: MapRules["decode"],
  ) {}

  get next(): string {
    return this.texts[this.at] ?? "";
  }

  skip(token: string): boolean {
    if (this.next !== token) return false;
    this.at++;
    return true;
  }

  expect(token: string): void {
    if (!this.skip(token)) throw this.surprise(`"${token}"`);
  }

  name(): string {
    while (this.texts[this.at + 1] === ":" && isName(this.next)) this.at += 2;
    if (!isName(this.next)) throw this.surprise("a name");
    return this.texts[this.at++];
  }

  /** Reads with no effect, unless `isLive`. */
  only<T>(isLive: boolean, read: () => T): T {
    const wasLive = this.isLive;
    this.isLive &&= isLive;
    try {
      return read();
    } finally {
      this.isLive = wasLive;
    }
  }

  /** Expressions with commas between them. */
  sequence(): Value {
    let value = this.value();
    while (this.skip(",")) value = this.value();
    return value;
  }

  value(expectsColon = false): Value {
    const outer = this.expectsColon;
    this.expectsColon = expectsColon;
    const condition = this.binary(1);
    this.expectsColon = outer;
    if (!this.skip("?")) return condition;
    const holds = truthOf(condition);
    const first = this.only(holds !== false, () => this.value(true));
    this.expect(":");
    const second = this.only(holds !== true, () => this.value(expectsColon));
    return holds === undefined ? undefined : holds ? first : second;
  }

  private binary(loosest: number): Value {
    let left = this.unary();
    for (let level = PRECEDENCE.get(this.next) ?? 0; level >= loosest; level = PRECEDENCE.get(this.next) ?? 0) {
      const operator = this.texts[this.at++];
      left = applyBinary(operator, left, this.binary(level + 1));
    }
    return left;
  }

  private unary(): Value {
    const token = this.next;
    if (/^[\d.]/.test(token)) return this.number();
    if (token.startsWith('"') || token === "#") return this.text();
    if (isName(token)) return this.named();
    if (!/^([-+!~({]|\+\+|--|'.+)$/.test(token)) throw this.surprise("a value");
    this.at++;
    if (token.startsWith("'")) return BigInt(textOf(token, this.decode).codePointAt(0) ?? 0);
    if (token === "(" || token === "{") return token === "(" ? this.bracketed() : this.list();
    if (token.length === 2) return this.assign(this.place(), token[0], 1n);
    return token === "!" && this.next.startsWith('"') ? this.text() : applyUnary(token, this.unary());
  }

  private number(): Value {
    const value = numberOf(this.next);
    if (value === undefined) throw this.surprise("a number");
    this.at++;
    return value;
  }

  /** Literals that stand together are one, and `#` makes one of any token. */
  private text(): string {
    let text = "";
    for (let isMarked = this.skip("#"); isMarked || this.next.startsWith('"'); isMarked = this.skip("#")) {
      text += this.next.startsWith('"') ? textOf(this.next, this.decode) : this.next;
      this.at++;
    }
    return text;
  }

  private bracketed(): Value {
    const value = this.sequence();
    this.expect(")");
    return value;
  }

  private list(): Value[] {
    const items: Value[] = [];
    while (!this.skip("}")) {
      if (!this.skip("...")) items.push(this.value());
      if (this.next !== "}") this.expect(",");
    }
    return items;
  }

  private named(): Value {
    const [name, after] = [this.next, this.texts[this.at + 1]];
    if (after === ":" && (!this.expectsColon || SURE_TAGS.test(name))) {
      this.at += 2;
      return this.unary();
    }
    if (name === "sizeof") return this.size();
    if (after === "(") return this.call();
    const place = this.place();
    if (!ASSIGNMENT.test(this.next)) return this.variables.get(place);
    const operator = this.texts[this.at++];
    if (operator === "++" || operator === "--") {
      const before = this.variables.get(place);
      this.assign(place, operator[0], 1n);
      return before;
    }
    try {
      return this.assign(place, operator.slice(0, -1), this.value());
    } catch (error) {
      // Or the materials of an object that cannot be read would go to the one before.
      this.assign(place, "", undefined);
      throw error;
    }
  }

  private place(): Place {
    const name = this.texts[this.at++];
    const indexes: (bigint | string)[] = [];
    while (this.skip("[")) {
      const from = this.at;
      const index = this.next === "]" ? 0n : this.value();
      indexes.push(typeof index === "bigint" ? index : this.texts.slice(from, this.at).join(""));
      this.expect("]");
    }
    return { name, indexes };
  }

  private assign(place: Place, operator: string, operand: Value): Value {
    const value = operator === "" ? operand : applyBinary(operator, this.variables.get(place), operand);
    if (this.isLive) this.variables.set(place, value);
    return value;
  }

  private size(): Value {
    this.at++;
    const isBracketed = this.skip("(");
    const list = this.variables.get(this.place());
    if (isBracketed) this.expect(")");
    return Array.isArray(list) ? BigInt(list.length) : undefined;
  }

  private call(): Value {
    const [name, at] = [this.next, this.at];
    const args: Argument[] = [];
    this.at += 2;
    try {
      if (this.next !== ")") {
        do args.push(this.argument());
        while (this.skip(","));
      }
      if (!this.skip(")")) throw this.surprise("a comma or its closing bracket");
    } catch (error) {
      if (error instanceof EntryFault && this.isLive) this.callee.fail(at, error.message);
      throw error;
    }
    return this.isLive ? this.callee.call({ name, at, args }) : undefined;
  }

  private argument(): Argument {
    const name = this.skip(".") ? this.name() : undefined;
    if (name !== undefined) this.expect("=");
    const from = this.at;
    return { name, value: this.value(), from, to: this.at };
  }

  private surprise(wanted: string): EntryFault {
    return new EntryFault(`${this.next.slice(0, 40) || "the end of the file"} stands where ${wanted} should be`);
  }
}
