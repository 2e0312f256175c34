import Type, { type TUnsafe } from "typebox";
import { converted } from "./schema.ts";

/** A `Uint8Array` in a native's arguments. */
export const Bytes: TUnsafe<Uint8Array> = converted(Type.Unknown(), (value) => {
  if (value instanceof Uint8Array) return value;
  throw new Error("must be a Uint8Array");
});

/** A `Uint8Array` in its result. */
export const ResultBytes: TUnsafe<Uint8Array> = Type.Unsafe<Uint8Array>({ type: "Uint8Array" });
