import { readdirSync, readFileSync } from "node:fs";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { CALLS as VEHICLE_CALLS } from "../vehicles/recorded-calls.ts";

const test = suite("the recorded natives");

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

test("each is compared, by a table here or by the vehicles' own test", async () => {
  const tables = await Promise.all(tableFiles.map(async (name) => Object.values(await import(`./${name}`))));
  const keys = new Set([VEHICLE_CALLS, ...tables.flat().map(({ cases }) => cases ?? {})].flatMap(Object.keys));
  const covered = new Set(
    vectors.filter(({ native, call }) => keys.has(native) || keys.has(String(call))).map(({ native }) => native),
  );
  assert.equal(
    [...new Set(vectors.map(({ native }) => native))].filter((native) => !covered.has(native)),
    [],
  );
});

test.run();
