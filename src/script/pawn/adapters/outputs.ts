// Parameters that a native writes to. Each arrives as a function, which returns what most natives then return.
import type { Vector3 } from "../../../world/values.ts";
import { type ByteString, cellOfFloat } from "../machine/memory.ts";
import { type Call, cellAt, type Param, param } from "./params.ts";

/** References that an older include leaves out are passed over. */
function writeCells(call: Call, at: number, cells: readonly (number | boolean)[]): 1 {
  const given = Math.min(cells.length, call.count - at);
  for (let index = 0; index < given; index++) call.memory.write(cellAt(call, at + index), Number(cells[index]));
  return 1;
}

function references<Values extends unknown[]>(
  cells: number,
  cellsOf: (...values: Values) => readonly (number | boolean)[],
): Param<(...values: Values) => 1> {
  return {
    cells,
    read:
      (call, at) =>
      (...values) =>
        writeCells(call, at, cellsOf(...values)),
  };
}

function buffer(encode: (text: string, call: Call) => ByteString): Param<(text: string) => number> {
  return param(
    2,
    (call, at) => (text) => call.memory.writeString(cellAt(call, at), encode(text, call), cellAt(call, at + 1)),
  );
}

export const out = {
  int: references(1, (value: number | boolean) => [value]),
  float: references(1, (value: number) => [cellOfFloat(value)]),
  vector2: references(2, ({ x, y }: Omit<Vector3, "z">) => [cellOfFloat(x), cellOfFloat(y)]),
  vector: references(3, ({ x, y, z }: Vector3) => [cellOfFloat(x), cellOfFloat(y), cellOfFloat(z)]),
  ints: (count: number) => references(count, (...values: (number | boolean)[]) => values),
  floats: (count: number) => references(count, (...values: number[]) => values.map(cellOfFloat)),
  /** A buffer and then its size. Gives the length that was written. */
  text: buffer((text, call) => call.text.encode(text)),
  /** As `text`, for what is in the script's code page already. */
  bytes: buffer((bytes) => bytes),
  /** An array and then its size. Gives how many cells were written. */
  array: param(2, (call, at) => (values: readonly number[]): number => {
    const count = Math.max(0, Math.min(values.length, cellAt(call, at + 1)));
    call.memory.array(cellAt(call, at), count).set(values.slice(0, count));
    return count;
  }),
} as const;
