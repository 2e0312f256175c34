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

const pages = [...files].filter(([path]) => /^docs\/api\/(?!pawn|modules|library|README)/.test(path));

test("say a thing once in an entry", () => {
  const twiceIn = (list) => list.filter((item, at) => list.indexOf(item) !== at);
  const repeats = pages.flatMap(([path, page]) =>
    page.split(/^## /m).flatMap((entry) => {
      const lines = entry.split("\n");
      const sentences = (line) =>
        line
          .replace(/^- .*?: |\/\*\*|\*\//g, "")
          .trim()
          .split(/(?<=\.) /);
      const ranges = (line) => line.replaceAll("−", "-").match(/-?[\d,]*\d to -?[\d,]*\d/g) ?? [];
      const notes = lines.filter((line) => line.startsWith("- ")).map((line) => line.replace(/^.*?: /, ""));
      const found = [
        ...lines.flatMap((line) => [...twiceIn(sentences(line)), ...twiceIn(ranges(line))]),
        ...twiceIn(notes),
      ];
      return found.map((text) => `${path}, ${lines[0]}: ${text}`);
    }),
  );
  assert.equal(repeats, []);
  assert.match(files.get("docs/api/vehicle.md"), /^- `model`: .*A whole number from 400 to 611\./m);
});

test("describe a named type where it is declared, and not at each use", () => {
  const all = pages.map(([, page]) => page).join("\n");
  const described = [
    ...files.get("docs/api/types.md").matchAll(/^\/\*\* (.{30,}) \*\/\nexport (?:interface|type) (\w+)/gm),
  ];
  assert.ok(described.some(([, , name]) => name === "Vector3"));
  // Once more is allowed, for a result that has other fields than the named type and so is written in place.
  assert.equal(
    described.filter(([, text]) => all.split(text).length - 1 > 2).map(([, , name]) => name),
    [],
  );
  assert.is(all.split("a rotation in degrees, or a velocity").length - 1, 1);
  assert.match(files.get("docs/api/vehicle.md"), "[Vector3](types.md#vector3)");
});

test.run();
