// Declares a native once for each family that differs in it. A family without its own gets the first that was declared.
import { bind } from "../../adapters/bind.ts";
import type { NativeOptions, NativeResult, PawnContext } from "../../adapters/library.ts";
import type { Param, ValuesOf } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { warnOnce } from "../../library/warnings.ts";
import type { NativeFunction } from "../../machine/contract.ts";
import type { Families, Family } from "./families.ts";

export type Declare = <const Params extends readonly Param<unknown>[]>(
  name: string,
  params: Params,
  run: (...values: ValuesOf<Params>) => NativeResult,
  options?: Pick<NativeOptions, "failure" | "inert">,
) => void;

interface Variant {
  readonly families: readonly Family[];
  link(script: PawnScript): NativeFunction;
}

/** What the plugin would put in its own log. A parameter may throw it too. */
export class Slip extends Error {}

export function slip(message: string): never {
  throw new Slip(message);
}

export function declarer(context: PawnContext, chooser: Families): (...families: Family[]) => Declare {
  const variantsOf = new Map<string, Variant[]>();

  function link(name: string, variants: readonly Variant[], script: PawnScript): NativeFunction {
    const linked = variants.map((variant) => variant.link(script));
    return (first, count) => {
      if (name === "mysql_connect") chooser.learn(script, count, script.memory.cells[first + 4]);
      const family = chooser.of(script);
      const own = variants.findIndex(({ families }) => families.includes(family));
      return linked[Math.max(0, own)](first, count);
    };
  }

  return (...families) =>
    (name, params, run, { failure = 0, inert } = {}) => {
      const variants = variantsOf.get(name) ?? [];
      if (variants.length === 0) context.rawNative(name, (script) => link(name, variants, script), { inert });
      variantsOf.set(name, variants);
      variants.push({
        families,
        link(script): NativeFunction {
          const native = bind({ name, params, run: run as never, failure }, script, context.codec);
          return (first, count) => {
            try {
              return native(first, count);
            } catch (error) {
              if (!(error instanceof Slip)) throw error;
              warnOnce(script, `${name}: ${context.codec.decode(error.message)}`);
              return failure;
            }
          };
        },
      });
    };
}
