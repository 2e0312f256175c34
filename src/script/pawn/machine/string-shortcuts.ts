// The usual case of the three string natives that scripts call most: short, unpacked strings. V8 takes three times as long
// over a cell in JavaScript. Any other case goes to the library, whose answers these must equal.
import { first, pri, read, scratch, second, stk, type Tier } from "./tier.ts";
import * as w from "./wasm.ts";
import { type Code, i32 } from "./wasm.ts";

/** The label that a shortcut leaves by, with PRI as it was. */
export const TO_HOST = "library";
const DONE = "found";
/** About what the longest string takes. */
export const SHORTCUT_FUEL = 256;
const [LONGEST_BYTES, LONGEST_PART_BYTES] = [1024, 64];
const LARGEST_UNPACKED = 0xffffff;
const [offset, one, other] = scratch;

export const argument = (t: Tier, index: number): Code => read(t, w.add(stk.get, i32(4 + 4 * index)));
const needArguments = (t: Tier, count: number): Code => w.branchIf(w.ne(read(t, stk.get), i32(4 * count)), TO_HOST);
const cellOf = (t: Tier, text: w.Local, at: Code = offset.get): Code => read(t, w.add(text.get, at));
const answer = (value: Code): Code => [pri.set(value), w.branch(DONE)];

/** Takes an argument that is an unpacked string, and not an empty one. */
function take(t: Tier, index: number, into: w.Local): Code {
  return [
    into.set(argument(t, index)),
    w.branchIf(w.or(w.and(into.get, i32(3)), w.geU(into.get, i32(t.layout.stackTop))), TO_HOST),
    w.branchIf(w.geU(w.sub(read(t, into.get), i32(1)), i32(LARGEST_UNPACKED)), TO_HOST),
  ];
}

/** Runs `body` for each cell, until it answers. */
function scan(...body: Code[]): Code {
  const advance = [offset.add(i32(4)), w.branchIf(w.ltU(offset.get, i32(LONGEST_BYTES)), "cell"), w.branch(TO_HOST)];
  return w.block(DONE, offset.set(i32(0)), w.loop("cell", body, advance));
}

const toLowerCase = (cell: w.Local): Code => w.when(w.ltU(w.sub(cell.get, i32(65)), i32(26)), cell.add(i32(32)));
const place = w.shrU(offset.get, i32(2));

const strlen = (t: Tier): Code => [
  [needArguments(t, 1), take(t, 0, first)],
  scan(w.when(w.isZero(cellOf(t, first)), answer(place))),
];

const strcmp = (t: Tier): Code => [
  [needArguments(t, 4), take(t, 0, first), take(t, 1, second)],
  scan(
    w.when(w.geS(place, argument(t, 3)), answer(i32(0))),
    [one.set(cellOf(t, first)), other.set(cellOf(t, second))],
    w.when(w.or(w.isZero(one.get), w.isZero(other.get)), answer(w.sub(w.isZero(other.get), w.isZero(one.get)))),
    w.when(argument(t, 2), toLowerCase(one), toLowerCase(other)),
    w.when(w.ne(one.get, other.get), answer(w.select(w.ltS(one.get, other.get), i32(-1), i32(1)))),
  ),
];

/** From the start, and minding case. `one` is how much of the part has matched. */
const strfind = (t: Tier): Code => [
  [
    needArguments(t, 4),
    w.branchIf(w.or(argument(t, 2), argument(t, 3)), TO_HOST),
    take(t, 0, first),
    take(t, 1, second),
  ],
  scan(
    w.when(w.isZero(cellOf(t, first)), answer(i32(-1))),
    one.set(i32(0)),
    w.loop(
      "match",
      other.set(cellOf(t, second, one.get)),
      w.when(w.isZero(other.get), answer(place)),
      w.when(w.eq(other.get, cellOf(t, first, w.add(offset.get, one.get))), [
        one.add(i32(4)),
        w.branchIf(w.ltU(one.get, i32(LONGEST_PART_BYTES)), "match"),
        w.branch(TO_HOST),
      ]),
    ),
  ),
];

export const STRING_SHORTCUTS: Record<string, (t: Tier) => Code> = { strlen, strcmp, strfind };
