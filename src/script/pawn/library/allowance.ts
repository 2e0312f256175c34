// A number of bytes that scripts may use up outside their own memory.
import type { PawnContext } from "../adapters/library.ts";

export const MB = 1024 * 1024;
/** About what the server spends on any one variable, beside its name and value. */
export const ENTRY_BYTES = 100;

export class Allowance {
  private usedBytes = 0;

  constructor(
    private readonly mostBytes: number,
    private readonly refusal: string,
  ) {}

  /** Gives back if `bytes` is negative. Throws, and takes nothing, if it is too much. */
  take(bytes: number): void {
    if (bytes > 0 && this.usedBytes + bytes > this.mostBytes) throw new Error(this.refusal);
    this.usedBytes += bytes;
  }
}

/** For `shared`. */
export const variablesAllowance = ({ options: { maxVariablesMb } }: PawnContext): Allowance =>
  new Allowance(
    maxVariablesMb * MB,
    `variables, properties and timers' arguments fill ${maxVariablesMb} MB already (modules.pawn.maxVariablesMb)`,
  );
