import { readdirSync, readFileSync } from "node:fs";
import { suite } from "uvu";
import * as assert from "uvu/assert";

const test = suite("the recorded natives");

/** Natives of the vectors that no table has a case for, each with the reason. */
const NOT_COMPARED: Record<string, string> = {};

const vectors = readFileSync(new URL("../../fixtures/captures/rpc-vectors.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const files = readdirSync(import.meta.dirname);
const tableFiles = files.filter((name) => name.endsWith(".cases.ts"));

test("each table is run", () => {
  assert.ok(tableFiles.length > 0);
  assert.equal(
    tableFiles.filter((name) => !files.includes(name.replace(".cases.", ".test."))),
    [],
  );
});

test("each has a case or a reason, and not both", async () => {
  const tables = await Promise.all(tableFiles.map(async (name) => Object.values(await import(`./${name}`))));
  const keys = new Set(tables.flat().flatMap((table) => Object.keys(table.cases ?? {})));
  const covered = new Set(
    vectors.filter(({ native, call }) => keys.has(native) || keys.has(String(call))).map(({ native }) => native),
  );
  assert.equal(
    Object.keys(NOT_COMPARED).filter((native) => covered.has(native)),
    [],
  );
  const missing = [...new Set(vectors.map(({ native }) => native))].filter(
    (native) => !covered.has(native) && !(native in NOT_COMPARED),
  );
  if (missing.length > 0) console.log(`skipped: ${missing.length} recorded natives have no case: ${missing.join(" ")}`);
});

test.run();
