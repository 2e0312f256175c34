import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { COUNT_GLOBAL, countersOf, withCounters } from "../../src/loader/coverage-counters.ts";
import { runCommand } from "../support/server-process.ts";

const test = suite("--coverage");

const files = {
  "a #1/index.ts": `import { on } from "ganton/sdk";
import { priceOf } from "./shop.ts";
on("OnPlayerText", (player, text) => {
  if (text === "boom") throw new Error("boom");
  if (text === "crash") JSON.parse("[".repeat(1e6));
  if (text === "never") {
    player.kick();
    return;
  }
  player.message(String(priceOf(text)));
});`,
  "a #1/shop.ts": `\ufeffexport function priceOf(item: string): number {\r
  return item === "car" ? 100 : 1;\r
}\r
export function shaken(): void {\r
  console.log("never bundled");\r
}`,
  "unused.ts": Buffer.from('export const a = "\xe9" || 2;', "latin1"),
  "types.ts": "export interface Only { types: true }",
  "broken.ts": "export const = ;",
  "a #1/index.test.ts": `import { assert, test } from "ganton/test";
import { priceOf } from "./shop.ts";
test("plays", async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.chat("hat");
  await world.reload();
  for (const text of ["boom", "crash"]) await carl.chat(text);
  const [thrown, lost] = world.takeErrors();
  console.log(thrown);
  assert.match(lost, "overflowed");
});
test("fails", () => assert.is(priceOf("car"), 99));`,
};

test("lines and branches are counted in the sandbox and in tests, through reloads, crashes and failures", async () => {
  const { status, output, folder } = await runCommand(["test", "--coverage"], { files });
  assert.is(status, 1, output);
  assert.match(output, /Total: +2\n +Passed: +1\n/, output);
  assert.match(output, /boom at index.ts:4:\d\d\n/);
  assert.match(output, /a #1\/index.ts +71.4% +5\/7 +83.3% +5\/6 +7-8\n/);
  assert.match(output, /unused.ts +0.0% +0\/1 +0.0% +0\/2 +1\nAll files +60.0% +6\/10 +70.0% +7\/10\n/);
  assert.match(output, "broken.ts is left out");
  assert.not.match(output, /types.ts|SANDBOX/);
  const records = readFileSync(join(folder, "coverage/lcov.info"), "utf8").replaceAll("\n", " ").split("TN: ");
  assert.match(records[1], "DA:3,3 DA:4,3 DA:5,2 DA:6,1 DA:7,0 DA:8,0 DA:10,1");
  assert.equal(records.slice(2), [
    "SF:a #1/shop.ts BRDA:2,0,0,1 BRDA:2,0,1,1 BRF:2 BRH:2 DA:2,2 DA:5,0 LF:2 LH:1 end_of_record ",
    "SF:unused.ts BRDA:1,0,0,- BRDA:1,0,1,- BRF:2 BRH:0 DA:1,0 LF:1 LH:0 end_of_record ",
  ]);
});

/** Each gives `out` a value, and is followed by how often each way of each branching is taken. */
const SHAPES = [
  ["if (1) if (0) out = 1; else out = 2", [1, 0], [0, 1]],
  ["if (0) out = 1\nelse if (1) out = 2\nout++", [0, 1], [1, 0]],
  ["out = 0; up: for (const a of [1, 2]) for (;;) if (++out) continue up", [2, 0]],
  ["out = 0; do out++; while (out < 3) out *= 2"],
  ["switch (2) { case 1:case 2:case 3: out = 3; break; default:}", [0, 1, 1, 0]],
  ["out = (null ?? (0 || 5)) && (() => ({ a: 1 }))().a", [1, 1, 1, 1]],
  ["const f = (a = 1, { b = 2 } = { b: 3 }) => a ? b : 0; out = f(5) + f.name", [0], [1], [0], [1, 0]],
  ["enum E { A = 1 || 2 } declare const x: 1; namespace N { export const n = <number>E.A } out = N.n satisfies 1"],
  [
    "class A { constructor(public a = 1) {} } class B extends A { static { out = 1 } b = this.a ? 2 : 3 } out += new B().b",
    [1],
    [1, 0],
  ],
  ["const d = (..._) => {}; @d class A { constructor(@d a) {} @d m() { 'use strict'; return 7 } } out = new A().m()"],
  ["function* g() { yield 1 ? yield 2 : 3 } out = [...g()].join()", [1, 0]],
];

test("counters change nothing of what code does", () => {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  for (const [text, ...ways] of SHAPES) {
    const counts = [];
    const count = (_key, counter) => counts.push(counter);
    const outOf = (source) =>
      runInNewContext(`${transformSync(source, { loader: "ts", tsconfigRaw }).code};out`, {
        [COUNT_GLOBAL]: count,
        out: 0,
      });
    assert.is(outOf(withCounters("/game", "/game/a.ts", text)), outOf(text), text);
    assert.ok(counts.length > 0, text);
    const timesOf = (counter) => counts.filter((other) => other === counter).length;
    assert.equal(
      countersOf("/game/a.ts", text).branchings.map(({ counters }) => counters.map(timesOf)),
      ways,
      text,
    );
  }
});

test.run();
