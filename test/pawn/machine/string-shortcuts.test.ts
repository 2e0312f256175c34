import fc from "fast-check";
import { assert, test } from "ganton/test";
import { saveAmx } from "../amx-file.ts";
import { assemble, compute, get, native, set } from "../assembler.ts";
import { load, run } from "./load.ts";

const letters = fc.array(fc.constantFrom(...Buffer.from("aabAB@[`{é", "latin1"), 0x161, -1), { maxLength: 6 });
const text = fc
  .tuple(fc.constantFrom(0, 0, 0, 20, 300), letters)
  .map(([padding, cells]) => [...Array(padding).fill(97), ...cells, 0]);
const calls = fc.sample(
  fc.oneof(
    fc.tuple(fc.constant("strlen"), text),
    fc.tuple(fc.constant("strcmp"), text, text, fc.nat(1), fc.constantFrom(2 ** 31 - 1, 2 ** 31 - 1, 2, 21, 0, -1)),
    fc.tuple(
      fc.constant("strfind"),
      text,
      fc.oneof(
        text,
        text.map((cells) => cells.slice(-2)),
      ),
      fc.constantFrom(0, 0, 1),
      fc.constantFrom(0, 0, 1),
    ),
  ),
  { seed: 1, numRuns: 900 },
);
/** One argument too many sends a call to the library. */
const difference = ([name, ...args]) => compute("xor", native(name, ...args), native(name, ...args, 0));
const Differences = [calls.map((call) => set("all", compute("or", difference(call), get("all")))), get("all")];
const gamemode = saveAmx({ publics: { Differences } });

test("the machine's string shortcuts answer as the library does", { gamemode }, async ({ world }) => {
  assert.equal(await world.evaluate(({ pawn }) => pawn.call("Differences")), 0);
  const publics = {
    Length: native("strlen", "abc"),
    Order: native("strcmp", "b", "A", 1, 9),
    Place: native("strfind", "aab", "ab", 0, 0),
  };
  for (const hotAfterJumps of [0, Infinity]) {
    const withoutLibrary = load(assemble({ publics }), { hotAfterJumps });
    assert.equal(
      Object.keys(publics).map((name) => run(withoutLibrary, name)),
      [3, 1, 1],
    );
  }
});
