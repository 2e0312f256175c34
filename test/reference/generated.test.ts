import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { packageRoot } from "../../src/core/package-file.ts";
import { generateFiles } from "../../src/reference/generated-files.ts";

const test = suite("generated files");
const { files, leftovers, pawn } = await generateFiles();
const namesOf = (rows) => rows.map(({ name }) => name).join(" ");

test("are up to date", () => {
  const read = (path) => existsSync(path) && readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  const stale = [...files].filter(([path, text]) => read(join(packageRoot, path)) !== text).map(([path]) => path);
  assert.equal([...stale, ...leftovers], [], "Run `npm run generate`");
});

test("have a row for every Pawn name", () => {
  assert.is(pawn.withoutRow.length, 0, `${pawn.withoutRow.length} names have none: \`npm run generate\` lists them`);
});

test("miss no tier 1 name", () => {
  assert.is(namesOf(pawn.missing.filter(({ tier }) => tier === 1)), "");
});

test.run();
