export type PairsInit = Iterable<readonly string[]> | Readonly<Record<string, string>>;

export function pairsOf(init: PairsInit): [string, string][] {
  return Array.from(Symbol.iterator in init ? init : Object.entries(init), (entry) => {
    const pair = typeof entry === "string" ? [] : [...entry];
    if (pair.length !== 2) throw new TypeError("Each pair must be a name and a value");
    return [`${pair[0]}`, `${pair[1]}`];
  });
}

/** Puts the value in the place of the first pair of that name, and drops the others. */
export function withPair<Value>(pairs: [string, Value][], name: string, value: Value): [string, Value][] {
  const first = pairs.findIndex(([other]) => other === name);
  const rest = pairs.filter(([other]) => other !== name);
  rest.splice(first < 0 ? rest.length : first, 0, [name, value]);
  return rest;
}

export const byName = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number =>
  Number(a > b) - Number(a < b);

/** The ways to walk names and values that `URLSearchParams`, `Headers` and `FormData` share. */
export abstract class Pairs<Value> {
  abstract entries(): IterableIterator<[string, Value]>;

  *keys(): IterableIterator<string> {
    for (const [name] of this.entries()) yield name;
  }

  *values(): IterableIterator<Value> {
    for (const [, value] of this.entries()) yield value;
  }

  forEach(visit: (value: Value, name: string, parent: this) => void, thisArg?: unknown): void {
    for (const [name, value] of this.entries()) visit.call(thisArg, value, name, this);
  }

  [Symbol.iterator](): IterableIterator<[string, Value]> {
    return this.entries();
  }
}
