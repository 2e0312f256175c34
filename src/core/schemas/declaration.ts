import type { Static, TSchema } from "typebox";

/** A parameter's name and type. One whose type has a `default`, or is `Type.Optional`, may be left out. */
export type Param = readonly [name: string, type: TSchema];

export type Args<Params extends readonly Param[]> = {
  -readonly [Index in keyof Params]: Params[Index][1] extends { "~optional": true }
    ? Static<Params[Index][1]> | undefined
    : Static<Params[Index][1]>;
};

export interface Documented {
  /** Becomes the doc comment and the reference entry. Give units and ranges. */
  readonly description: string;
  /** The Pawn natives or callbacks that this stands for. */
  readonly pawn?: string | readonly string[];
}
