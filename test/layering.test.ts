// Holds the imports of `src` to the table below, and allows no circle. Imports of types count too.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { assert, test } from "ganton/test";

/** From the bottom up. A place may import itself and the places in the rows above it. The longest match counts. */
const LAYERS = [
  ["core"],
  ["formats"],
  ["protocol", "loader"],
  ["net", "world/values.ts", "world/custom-ids.ts"],
  ["world/space"],
  ["world/streaming"],
  ["world"],
  ["services", "script/project.ts"],
  ["script/host"],
  ["script/javascript", "script/pawn"],
  ["script/inspector", "script/coverage"],
  ["script"],
  ["admin"],
  ["module-api"],
  ["anticheat"],
  ["server"],
  ["config", "client", "reference", "index.ts"],
  ["testing"],
  ["cli", "build"],
];

const rankOf = new Map(LAYERS.flatMap((places, rank) => places.map((place) => [place, rank])));
const placeOf = (file) =>
  [...rankOf.keys()].filter((place) => `${file}/`.startsWith(`${place}/`)).sort((a, b) => b.length - a.length)[0];

function importsOf(file, source) {
  const specifiers = [...source.matchAll(/(?:from |import |import\()"(\.[^"]+)"/g)].map(([, path]) => path);
  return specifiers.map((path) => posix.join(posix.dirname(file), path)).filter((path) => !path.startsWith(".."));
}

const mayImport = (from, to) => from === to || rankOf.get(to) < rankOf.get(from);

function breachesOf(graph) {
  return [...graph].flatMap(([file, imports]) => {
    if (placeOf(file) === undefined) return `${file} has no place in the table`;
    return imports.filter((other) => !mayImport(placeOf(file), placeOf(other))).map((other) => `${file} > ${other}`);
  });
}

function circlesOf(graph) {
  const circles = [];
  const done = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) {
      for (const other of graph.get(file) ?? []) visit(other, [...way, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

const files = readdirSync("src", { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts"));
const graph = new Map(files.map((file) => [file, importsOf(file, readFileSync(`src/${file}`, "utf8"))]));

test("imports run one way", () => assert.equal(breachesOf(graph), []));

test("no files import each other in a circle", () => assert.equal(circlesOf(graph), []));

test("the anti-cheat imports only what a stranger's module can", () => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const entryPoints = Object.values(exports).map((to) => to.default?.replace(/^\.\/dist\/src\/(.*)\.js$/, "$1.ts"));
  const imported = files.filter((file) => placeOf(file) === "anticheat").flatMap((file) => graph.get(file));
  const outside = [...new Set(imported)].filter((file) => placeOf(file) !== "anticheat");
  assert.ok(outside.length > 0);
  assert.equal(
    outside.filter((file) => !entryPoints.includes(file)),
    [],
  );
});

test("no folder has more than about 15 source files side by side", () => {
  const folders = files.map((file) => posix.dirname(file));
  const isCrowded = (folder) => folders.filter((other) => other === folder).length > 17;
  assert.equal([...new Set(folders)].filter(isCrowded), []);
});

test("an upward import and a circle of types are both found", () => {
  const sources = {
    "core/a.ts": 'import type { B } from "../world/b.ts";',
    "world/b.ts": 'export * from "../core/a.ts";',
  };
  const sample = new Map(Object.entries(sources).map(([file, source]) => [file, importsOf(file, source)]));
  assert.equal(breachesOf(sample), ["core/a.ts > world/b.ts"]);
  assert.equal(circlesOf(sample), ["core/a.ts > world/b.ts > core/a.ts"]);
});
