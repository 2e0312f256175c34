import { isHandle, type Value } from "./values.ts";

/** A variable, or an element of one. An index whose value is unknown is kept as it was written. */
export interface Place {
  readonly name: string;
  readonly indexes: readonly (bigint | string)[];
}

interface Variable {
  value: Value;
  /** Elements that have been assigned, by their indexes. */
  elements?: Map<string, Value>;
}

/** What is known of a Pawn file's variables at the point that the reading has reached. */
export class Variables {
  private readonly globals = new Map<string, Variable>();
  private locals = this.globals;
  /** While code runs that may not have, what it assigns. */
  private doubtful: Place[] | undefined;

  get areGlobal(): boolean {
    return this.locals === this.globals;
  }

  get areInDoubt(): boolean {
    return this.doubtful !== undefined;
  }

  /** Stands for the function that is being read. */
  get scope(): object {
    return this.locals;
  }

  declare(name: string, value: Value): void {
    this.locals.set(name, { value });
  }

  get({ name, indexes }: Place): Value {
    const variable = this.find(name);
    if (indexes.length === 0) return variable?.value;
    if (variable?.elements?.has(indexes.join())) return variable.elements.get(indexes.join());
    const step = (list: Value, index: bigint | string): Value =>
      Array.isArray(list) ? list[Number(index)] : undefined;
    return indexes.reduce(step, variable?.value);
  }

  set(place: Place, value: Value): void {
    const { name, indexes } = place;
    // A map is often cut out of a script, without its declarations.
    const variable = this.find(name) ?? (this.globals.set(name, { value }).get(name) as Variable);
    this.doubtful?.push(place);
    if (indexes.length === 0) [variable.value, variable.elements] = [value, undefined];
    else {
      if (indexes.some((index) => typeof index === "string")) variable.value = undefined;
      variable.elements = (variable.elements ?? new Map()).set(indexes.join(), value);
    }
  }

  /** Objects are kept: a later material line can only mean the last one. */
  forget(place: Place): void {
    if (!isHandle(this.get(place))) this.set(place, undefined);
  }

  inFunction(parameters: Iterable<readonly [string, Value]>, run: () => void): void {
    const outer = this.locals;
    this.locals = new Map(Array.from(parameters, ([name, value]) => [name, { value }]));
    try {
      run();
    } finally {
      this.locals = outer;
    }
  }

  /** Runs code that a server may or may not run, so that what it assigns is unknown afterwards. */
  inDoubt(run: () => void): void {
    const [outer, assigned] = [this.doubtful, [] as Place[]];
    this.doubtful = assigned;
    try {
      run();
    } finally {
      this.doubtful = outer;
      for (const place of assigned) this.forget(place);
    }
  }

  private find(name: string): Variable | undefined {
    return this.locals.get(name) ?? this.globals.get(name);
  }
}
