import { tagClasses } from "./host.ts";
import { byName, Pairs, type PairsInit, pairsOf, withPair } from "./pairs.ts";

export type HeadersInit = PairsInit;

const SET_COOKIE = "set-cookie";

function nameOf(name: string): string {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new TypeError(`${JSON.stringify(name)} is an invalid header name`);
  return `${name}`.toLowerCase();
}

function fieldOf(value: string): string {
  const trimmed = `${value}`.replace(/^[\t\n\r ]+|[\t\n\r ]+$/g, "");
  if (/[\0\r\n\u0100-\uffff]/.test(trimmed)) throw new TypeError("A header's value must be one line of Latin-1");
  return trimmed;
}

export class Headers extends Pairs<string> {
  #pairs: [string, string][] = [];

  constructor(init: HeadersInit = []) {
    super();
    for (const [name, value] of pairsOf(init)) this.append(name, value);
  }

  append(name: string, value: string): void {
    this.#pairs.push([nameOf(name), fieldOf(value)]);
  }

  delete(name: string): void {
    const unwanted = nameOf(name);
    this.#pairs = this.#pairs.filter(([other]) => other !== unwanted);
  }

  get(name: string): string | null {
    const values = this.#valuesOf(nameOf(name));
    return values.length === 0 ? null : values.join(/^cookie$/i.test(name) ? "; " : ", ");
  }

  getSetCookie(): string[] {
    return this.#valuesOf(SET_COOKIE);
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  set(name: string, value: string): void {
    this.#pairs = withPair(this.#pairs, nameOf(name), fieldOf(value));
  }

  *entries(): IterableIterator<[string, string]> {
    for (const [name] of [...new Map(this.#pairs)].sort(byName)) {
      for (const value of name === SET_COOKIE ? this.getSetCookie() : [this.get(name)])
        if (value !== null) yield [name, value];
    }
  }

  #valuesOf(name: string): string[] {
    return this.#pairs.filter(([other]) => other === name).map(([, value]) => value);
  }
}

tagClasses({ Headers });
