import { assert, test } from "ganton/test";
import { saveAmx } from "../amx-file.ts";
import { ANY, CASES } from "./open-mp-cases.ts";
import { programOf, resultsIn } from "./printed-calls.ts";

const gamemode = saveAmx(programOf(CASES.map(([, call]) => call)));
const settings = { modules: { scripts: { maxLogLines: 1000 } } };

test("the library gives what open.mp gave", { gamemode, settings }, ({ world }) => {
  const results = resultsIn(world.logs.join("\n"));
  const differences = CASES.flatMap(([expected, [name]], number) =>
    expected === ANY || results.get(number) === expected ? [] : [{ number, name, expected, got: results.get(number) }],
  );
  assert.equal(differences, []);
});
