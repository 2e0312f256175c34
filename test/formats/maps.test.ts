import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { test as gameTest } from "ganton/test";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { MapError } from "../../src/formats/maps/game-map.ts";
import { RemoveBuilding } from "../../src/protocol/index.ts";
import { bundleScript } from "../../src/script/javascript/bundler.ts";
import { tempFolder } from "../support/server-process.ts";
import { ownersFile, parseMta as parseMtaMap, parsePawn as parsePawnMap } from "./maps.ts";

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

test("a Race map is read, whose rotations are in radians with z first", () => {
  const race = ownersFile("mta-race-format.map").replace("0.0 0.0 0.0", `${Math.PI / 2} 0 ${-Math.PI}`);
  const spawn = "<spawnpoint><position>1 2 3</position><rotation>90</rotation></spawnpoint></map>";
  const { objects, skipped } = parseMtaMap(race.replace("</map>", spawn));
  const ramp = { model: 1655, position: at(10.5, 20.5, 30.5), rotation: at(-180, 0, 90), virtualWorld: 0, interior: 0 };
  assert.equal([objects, skipped], [[ramp], { spawnpoint: 1 }]);
});

test("a stray MTA object is skipped with its line, and maps pasted together are read", () => {
  const stray = mta.replace('posX="1"', 'posX="nan"').replace('"bin"', '"bin & lid"');
  const { objects, skipped, warnings } = parseMtaMap(`${stray}<?xml version="1.0"?>\n${stray}`);
  assert.equal([objects.length, skipped.object, warnings.map(({ line }) => line)], [2, 2, [4, 12]]);
});

test("maps that cannot fit in the script's memory are refused by the build, which names the setting", async () => {
  const line = (_, x) => `CreateObject(980, ${x}, 2, 3, 0, 0, 0);`;
  const path = tempFolder({ "index.ts": 'import "./a.pwn";', "a.pwn": Array.from({ length: 3000 }, line).join("\n") });
  const request = { path, apiNames: ["removeBuilding", "WorldObject"], hiddenPaths: [], encoding: "windows-1252" };
  assert.match(
    (await bundleScript({ ...request, memoryMb: 1 })).error,
    /a\.pwn:1:.*Raise modules\.scripts\.memoryMb to 3/,
  );
  assert.ok((await bundleScript({ ...request, memoryMb: 2 })).bundle);
});

test("a map of which nothing can be loaded is refused with its file, line and cause", async () => {
  const folder = mkdtempSync(join(tmpdir(), "ganton-map-"));
  const faults = [
    [
      "a.pwn",
      "\nCreateObject(980, x + 1, 2, 3, 0, 0, 0);",
      /^a\.pwn:2:.*x must be a number that the file gives, not x\+1/,
    ],
    ["b.pwn", "CreateObject(980, 1 2, 3, 4, 0, 0, 0);", /^b\.pwn:1:.*2 stands where a comma/],
    ["c.pwn", "\n\nCreateObject(99999, 1, 2, 3, 0, 0, 0);", /^c\.pwn:3:.*model must be/],
    ["d.pwn", 'SetObjectMaterial(wall, 0, 1, "a", "b");', /^d\.pwn:1:.*wall was not given an object/],
    ["e.pwn", "CreateObject(980, 1, 2", /^e\.pwn:1:.*closing bracket/],
    ["f.pwn", "CreateObject(980, 1,5, 2,5, 3,5, 0, 0, 0);", /^f\.pwn:1:.*takes 8 arguments at most/],
    ["g.map", '<map>\n<object model="1" posX="1,5" />\n</map>', /^g\.map:2:.*posX must be a number, not "1,5"/],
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

const kinds = tempFolder({
  "index.ts": `import { loadMap, WorldObject } from "ganton/sdk";
    import inc from "./a.inc";
    import txt from "./b.txt";
    import marked from "./c.txt" with { type: "map" };
    import text from "./c.txt";
    for (const map of [inc, marked]) loadMap(map);
    const [lift, lamp] = loadMap(txt);
    console.log(WorldObject.all.length, lamp.attachment.carrier === lift, lamp.attachment.offset.z, text.slice(0, 6));`,
  "a.inc": ownersFile("inc-file.inc"),
  "b.txt": ownersFile("attach-dropped.pwn"),
  "c.txt": ownersFile("one-stray-object.pwn"),
});

gameTest(
  ".inc and .txt files load, attachments hold, and a stray object is logged",
  { gamemode: kinds },
  ({ world }) => {
    const logs = world.logs.join("\n");
    assert.ok(/^Skipped c\.txt:2: CreateDynamicObject: position\.z must be.*\n4 true 2 Create$/m.test(logs), logs);
  },
);

/** What class selection leaves lying about, which the server removes by itself. */
const BOTTLES = [1484, 1485, 1486];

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
      [1302, 3744, 3574, ...BOTTLES],
    );
  },
);
