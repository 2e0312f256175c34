// The natives of float.inc, and the game's few sums. The machine has the commonest inlined.
import { defineLibrary } from "../adapters/library.ts";
import { AmxError, AmxErrorCode, cellOfFloat } from "../machine/memory.ts";
import { shortBytes } from "./text/cell-string.ts";

const { fround } = Math;
const LEAST_CELL = -(2 ** 31);
const DEGREES = 1;
const GRADES = 2;
const ROUNDINGS = [undefined, Math.floor, Math.ceil, Math.trunc];

/** What does not fit gives the least cell, as the processor's conversion does. */
const cellOf = (whole: number): number => (Math.abs(whole) < -LEAST_CELL ? whole | 0 : LEAST_CELL);

const radiansOf = (angle: number, unit: number): number =>
  unit === DEGREES || unit === GRADES ? fround((angle * Math.PI) / (unit === DEGREES ? 180 : 200)) : angle;

const degreesOf = (radians: number): number => fround(fround(radians) * 180) / Math.PI;

function logarithm(value: number, base: number): number {
  if (value <= 0 || base <= 0) throw new AmxError(AmxErrorCode.NativeFailed, `floatlog of ${value} to base ${base}`);
  return base === 10 ? Math.log10(value) : Math.log(value) / Math.log(base);
}

/** The number that the text begins with, as C reads it. None, or one too large, gives 0. */
function floatOf(text: string): number {
  const [, sign, word] = /^\s*([+-]?)(inf|nan|0x[\da-f]+)/i.exec(text) ?? [];
  if (word === undefined) {
    const value = fround(Number.parseFloat(text));
    return Number.isFinite(value) ? value : 0;
  }
  return (sign === "-" ? -1 : 1) * (word.toLowerCase() === "inf" ? Number.POSITIVE_INFINITY : Number(word));
}

export const floats = defineLibrary("Pawn", ({ native, rawNative }) => {
  const ofFloats = (name: string, run: (a: number, b: number, c: number) => number): void =>
    rawNative(
      name,
      ({ memory: { floats } }) =>
        (first, count) =>
          cellOfFloat(run(floats[first], count > 1 ? floats[first + 1] : 0, count > 2 ? floats[first + 2] : 0)),
    );
  const ofAngle = (name: string, run: (radians: number) => number): void =>
    rawNative(
      name,
      ({ memory: { floats, cells } }) =>
        (first) =>
          cellOfFloat(run(radiansOf(floats[first], cells[first + 1]))),
    );

  rawNative(
    "float",
    ({ memory: { cells } }) =>
      (first) =>
        cellOfFloat(cells[first]),
  );
  rawNative(
    "floatint",
    ({ memory: { floats } }) =>
      (first) =>
        cellOf(Math.trunc(floats[first])),
  );
  rawNative("floatround", ({ memory: { floats, cells } }) => (first) => {
    const round = ROUNDINGS[cells[first + 1]];
    return cellOf(round ? round(floats[first]) : Math.floor(floats[first] + 0.5));
  });
  rawNative(
    "floatcmp",
    ({ memory: { floats } }) =>
      (first) =>
        floats[first] === floats[first + 1] ? 0 : floats[first] > floats[first + 1] ? 1 : -1,
  );
  native(["floatstr", "strfloat"], [shortBytes], (text) => cellOfFloat(floatOf(text)));

  ofFloats("floatadd", (a, b) => a + b);
  ofFloats("floatsub", (a, b) => a - b);
  ofFloats("floatmul", (a, b) => a * b);
  ofFloats("floatdiv", (a, b) => a / b);
  ofFloats("floatabs", Math.abs);
  ofFloats("floatfract", (value) => value - Math.trunc(value));
  ofFloats("floatsqroot", Math.sqrt);
  ofFloats("floatpower", (value, exponent) => (value === 1 ? 1 : value ** exponent));
  ofFloats("floatlog", logarithm);
  ofAngle("floatsin", Math.sin);
  ofAngle("floatcos", Math.cos);
  ofAngle("floattan", Math.tan);

  ofFloats("asin", (value) => degreesOf(Math.asin(value)));
  ofFloats("acos", (value) => degreesOf(Math.acos(value)));
  ofFloats("atan", (value) => degreesOf(Math.atan(value)));
  ofFloats("atan2", (y, x) => degreesOf(Math.atan2(y, x)));
  ofFloats("VectorSize", (x, y, z) => Math.sqrt(fround(fround(fround(x * x) + fround(y * y)) + fround(z * z))));
});
