// Declares the natives that take a file's name first.
import type { NativeResult, PawnContext } from "../../adapters/library.ts";
import { caller, type Param, type ValuesOf } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { shortBytes } from "../text/cell-string.ts";
import { warnOnce } from "../warnings.ts";

export type DeclareNamed = <const Params extends readonly Param<unknown>[]>(
  name: string,
  params: Params,
  run: (script: PawnScript, fileName: ByteString, ...values: ValuesOf<Params>) => NativeResult,
) => void;

/** One that is refused gives 0, and the log gets the file's name with the reason. */
export const namedNatives =
  ({ native, codec }: PawnContext): DeclareNamed =>
  (name, params, run) =>
    native(name, [caller, shortBytes, ...(params as readonly Param<unknown>[])], (script, fileName, ...values) => {
      try {
        return run(script, fileName, ...(values as ValuesOf<typeof params>));
      } catch (error) {
        if (!(error instanceof Error && error.constructor === Error)) throw error;
        script.checkBudget();
        warnOnce(script, `${name}(${JSON.stringify(codec.decode(fileName))}) failed: ${error.message}`);
        return 0;
      }
    });
