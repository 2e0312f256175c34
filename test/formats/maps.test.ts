import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { test as gameTest } from "ganton/test";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { MapError } from "../../src/formats/maps/game-map.ts";
import { parseMtaMap } from "../../src/formats/maps/mta-map.ts";
import { parsePawnMap } from "../../src/formats/maps/pawn-map.ts";
import { RemoveBuilding } from "../../src/protocol/index.ts";
import { bundleScript } from "../../src/script/javascript/bundler.ts";

const test = suite("maps");
const [pawn, mta] = ["pwn", "map"].map((kind) =>
  readFileSync(new URL(`../fixtures/maps/yard.${kind}`, import.meta.url), "utf8"),
);
const at = (x, y, z) => ({ x, y, z });
const gate = { model: 980, position: at(10.5, -20.25, 3), rotation: at(0, 0, 90) };
const bin = { model: 1337, position: at(1, 2, 3), rotation: at(4, 5, 6), virtualWorld: 7, interior: 2 };

test("Pawn lines are read with their materials, and comments and directives are not", () => {
  const { objects, removals, skipped } = parsePawnMap(pawn);
  const [first, wall, { materials, ...last }] = objects;
  assert.equal([objects.length, first, last], [3, gate, bin]);
  assert.equal([wall.position, wall.streamDistance, wall.drawDistance], [at(12, 0.4, 5), 150, 200]);
  assert.equal(wall.materials[0], { slot: 1, model: 18646, txd: "matcolours", texture: "red", colour: 0x112233ff });
  assert.equal(
    [wall.materials[1].text, wall.materials[1].size, wall.materials[1].alignment],
    ['Café, "open" // now\n24h', "512x256", "centre"],
  );
  assert.equal([materials[0].slot, materials[0].text, materials[0].size], [2, "Bin", "64x32"]);
  assert.equal(
    [removals, skipped],
    [[{ model: 1302, position: at(8.5, -8.25, 4), radius: 0.25 }], { AddStaticVehicle: 1 }],
  );
});

test("an MTA map is read, with the distant model of each removal", () => {
  const { objects, removals, skipped } = parseMtaMap(mta);
  assert.equal(objects, [{ ...gate, virtualWorld: 0, interior: 0 }, bin]);
  assert.equal([removals.map(({ model }) => model), skipped], [[3744, 3574], { scale: 1, vehicle: 1 }]);
});

test("a fault names its file, line and cause", async () => {
  const folder = mkdtempSync(join(tmpdir(), "ganton-map-"));
  const faults = [
    ["a.pwn", "\nCreateObject(980, x + 1, 2, 3, 0, 0, 0);", /^a\.pwn:2:.*argument 2 must be a plain number, not x\+1/],
    ["b.pwn", "CreateObject(980, 1 2, 3, 4, 0, 0, 0);", /^b\.pwn:1:.*not 1 2/],
    ["c.pwn", "\n\nCreateObject(99999, 1, 2, 3, 0, 0, 0);", /^c\.pwn:3:.*model must be/],
    ["d.pwn", 'SetObjectMaterial(wall, 0, 1, "a", "b");', /^d\.pwn:1:.*wall was not given an object/],
    ["e.pwn", "CreateObject(980, 1, 2", /^e\.pwn:1:.*closing bracket/],
    ["f.pwn", "CreateObject(980, 1,5, 2,5, 3,5, 0, 0, 0);", /^f\.pwn:1:.*takes 8 arguments at most/],
    ["g.map", mta.replace('posX="1"', 'posX="1,5"'), /^g\.map:4:.*posX must be a number, not "1,5"/],
    ["h.map", mta.replace("</vehicle>", ""), /^h\.map:7:.*not well-formed/],
  ];
  for (const [name, text, complaint] of faults) {
    writeFileSync(join(folder, name), text);
    writeFileSync(join(folder, "index.ts"), `import map from "./${name}"; console.log(map);`);
    const { error } = await bundleScript({
      path: folder,
      apiNames: ["removeBuilding", "WorldObject"],
      hiddenPaths: [],
      encoding: "windows-1252",
    });
    assert.match(error.split("\n").find((line) => line.startsWith(name)) ?? error, complaint);
  }
  rmSync(folder, { recursive: true });
});

test("a damaged map is read or refused with a line, and nothing else", () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.string({ unit: fc.constantFrom(...'"\\/*(){}[]<>&=,;#-.09ex_ \n'), maxLength: 4 }),
  );
  for (const [sample, parse] of [
    [pawn, parsePawnMap],
    [mta, parseMtaMap],
  ]) {
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce(
        (so, [place, cut, put]) => so.slice(0, place % so.length) + put + so.slice((place % so.length) + cut),
        sample,
      );
      try {
        return parse(text).objects.every(({ position }) => Object.values(position).every(Number.isFinite));
      } catch (error) {
        return error instanceof MapError && error.line >= 1 && error.line <= text.split("\n").length;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  }
});

test.run();

gameTest(
  "a gamemode imports both kinds, and a reload repeats no removal",
  { gamemode: "../fixtures/maps/game.ts" },
  async ({ world }) => {
    const carl = await world.join("Carl");
    await carl.spawn();
    await world.reload();
    await world.advance(200);
    assert.equal(carl.objects.map(({ model }) => model).sort(), [19353, 980, 980]);
    assert.equal(
      carl.received(RemoveBuilding).map(({ model }) => model),
      [1302, 3744, 3574],
    );
  },
);
