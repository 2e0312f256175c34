import { EntryFault, type Fields } from "../game-map.ts";
import type { Argument, Call } from "./expressions.ts";
import { isNumeric, type Value } from "./values.ts";

/** The arguments of a call to a native, by the names of its parameters. What is missing or unknown throws. */
export class Arguments {
  private readonly byName = new Map<string, Argument>();

  /** A parameter's other names follow its first, each after a `|`. */
  constructor(
    readonly call: Call,
    private readonly parameters: readonly string[],
    private readonly texts: readonly string[],
  ) {
    if (call.args.length > parameters.length)
      throw new EntryFault(`it takes ${parameters.length} arguments at most; a decimal mark must be a point`);
    for (const [index, arg] of call.args.entries()) {
      const name = arg.name?.toLowerCase();
      const parameter = name ? parameters.find((names) => names.split("|").includes(name)) : parameters[index];
      if (parameter === undefined) throw new EntryFault(`it has no parameter ${arg.name}`);
      const isDefault = texts[arg.from] === "_" && arg.to === arg.from + 1;
      if (!isDefault) this.byName.set(parameter.split("|", 1)[0], arg);
    }
  }

  takes(name: string): boolean {
    return this.parameters.some((names) => names.startsWith(name));
  }

  value(name: string): Value {
    return this.byName.get(name)?.value;
  }

  written(name: string): string {
    const { from = 0, to = 0 } = this.byName.get(name) ?? {};
    return this.texts.slice(from, to).join("").slice(0, 40) || name;
  }

  number(name: string, fallback?: number): number {
    const value = this.byName.has(name) ? this.value(name) : fallback;
    if (isNumeric(value)) return Number(value);
    throw this.refusal(name, "a number");
  }

  /** The `Ex` natives take lists such as `{ 1, 2 }`, with their lengths. −1 stands for all. */
  list(name: string): number[] {
    const value = this.value(name);
    if (!Array.isArray(value)) return [this.number(name, -1)];
    const items = value.slice(0, this.number(`max${name.replace(/id$/, "s")}`, value.length));
    if (Object.keys(items).length < items.length || !items.every(isNumeric))
      throw this.refusal(name, "a list of numbers");
    const numbers = [...new Set(items.map(Number))];
    return numbers.length === 0 || numbers.includes(-1) ? [-1] : numbers;
  }

  text(name: string, fallback?: string): string {
    const value = this.byName.has(name) ? this.value(name) : fallback;
    if (typeof value === "string") return value;
    throw this.refusal(name, "text");
  }

  vector(prefix: string): Fields {
    return { x: this.number(`${prefix}x`), y: this.number(`${prefix}y`), z: this.number(`${prefix}z`) };
  }

  /** Pawn gives material colours with alpha first. */
  colour(name: string, fallback: number): number {
    const argb = this.number(name, fallback);
    return ((argb << 8) | (argb >>> 24)) >>> 0;
  }

  private refusal(name: string, wanted: string): EntryFault {
    if (!this.byName.has(name)) return new EntryFault(`${name} is missing`);
    return new EntryFault(`${name} must be ${wanted} that the file gives, not ${this.written(name)}`);
  }
}
