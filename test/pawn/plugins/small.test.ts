// GVar, MapAndreas and crashdetect.
import { closeSync, ftruncateSync, mkdirSync, openSync, readFileSync, rmSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { assert, test } from "ganton/test";
import { replay } from "../../../src/server/replay.ts";
import { startServer } from "../../../src/server/start.ts";
import { tempFolder } from "../../support/server-process.ts";
import { newServerFolder, saveAmx } from "../amx-file.ts";
import { arg, call, compute, float, native, onLine, out, ref, when } from "../assembler.ts";
import { f, OUT, pawnConsole, pawnMode } from "../console.ts";

const settings = { modules: { scripts: { budgetMs: 30_000, deadlineMs: 60_000 }, pawn: { maxVariablesMb: 1 } } };

test(
  "GVars have types, groups and lasting indexes, and outlast the gamemode",
  pawnMode({ settings }),
  async ({ world }) => {
    const pawn = pawnConsole(world).now;
    pawn.SetGVarInt("Cash", 5, 0);
    pawn.SetGVarString("name", "Carl", 0);
    pawn.SetGVarFloat("health", 1.5, 0);
    pawn.SetGVarInt("cash", 6, -7);
    await world.reload();
    assert.equal([pawn.GetGVarInt("CASH", 0), pawn.GetGVarInt("cash", -7), pawn.GetGVarInt("health", 0)], [5, 6, 0]);
    assert.equal([pawn.GetGVarFloat("health", 0), pawn.GetGVarString("name", OUT.text, 3, 0)], [f(1.5), [1, "Ca"]]);
    assert.equal(
      ["cash", "name", "health", "none"].map((name) => pawn.GetGVarType(name, 0)),
      [1, 2, 3, 0],
    );
    assert.equal([pawn.DeleteGVar("name", 0), pawn.DeleteGVar("name", 0), pawn.GetGVarsUpperIndex(0)], [1, 0, 3]);
    const names = () => [0, 1, 2].map((index) => pawn.GetGVarNameAtIndex(index, OUT.text, 32, 0)[1]);
    assert.equal(names(), ["cash", "", "health"]);
    pawn.SetGVarInt("new", 1, 0);
    pawn.DeleteGVar("health", 0);
    assert.equal([names(), pawn.GetGVarsUpperIndex(0)], [["cash", "new", ""], 2]);

    const fill = (id) => pawn.SetGVarString("large", "x".repeat(60_000), id);
    const results = Array.from({ length: 18 }, (_, id) => fill(id));
    assert.equal([results.indexOf(0), pawn.DeleteGVar("large", 1), fill(17)], [17, 1, 1]);
  },
);

/** Points are a column, a row and centimetres. */
function withMap(name, width, points) {
  const folder = newServerFolder();
  mkdirSync(join(folder, "scriptfiles"));
  const file = openSync(join(folder, "scriptfiles", name), "w");
  ftruncateSync(file, 2 * width * width);
  for (const [column, row, height] of points)
    writeSync(file, Uint8Array.of(height, height >> 8), 0, 2, 2 * (row * width + column));
  closeSync(file);
  return folder;
}

const small = withMap("samin.HMAP", 2000, [
  [1010, 980, 1250],
  [1009, 980, 1050],
  [1010, 981, 1250],
  [1999, 1999, 300],
]);

test(
  "MapAndreas reads, changes and saves heights inside scriptfiles",
  pawnMode({ folder: small, settings }),
  ({ world }) => {
    const pawn = pawnConsole(world).now;
    const heightAt = (x, y) => pawn.MapAndreas_FindZ_For2DCoord(f(x), f(y), OUT.float);
    assert.equal([pawn.MapAndreas_Init(3), heightAt(30, 60)], [0, [0, 0]]);
    assert.match(world.logs.join(), "scriptfiles has no SAfull.hmap");
    assert.equal([pawn.MapAndreas_Init(1, "../gamemodes/mode.amx", 22), pawn.MapAndreas_Init(1, "", 1)], [0, 1]);
    assert.equal(
      [heightAt(30, 60), heightAt(3000, -3000), heightAt(3001, 0), heightAt(Number.NaN, 0)],
      [
        [1, 12.5],
        [1, 3],
        [0, 0],
        [0, 0],
      ],
    );
    assert.equal(pawn.MapAndreas_FindAverageZ(30.5, f(60), OUT.float), [1, 13.5]);
    assert.equal([pawn.MapAndreas_SetZ_For2DCoord(f(0), f(0), 7.25), heightAt(1, 0)], [1, [1, 7.25]]);
    assert.equal(
      ["scriptfiles/new.hmap", "../new.hmap"].map((name) => pawn.MapAndreas_SaveCurrentHMap(name)),
      [1, 0],
    );
    assert.equal(
      [pawn.MapAndreas_Unload(), heightAt(0, 0), pawn.MapAndreas_Init(1, "scriptfiles/new.hmap", 21)],
      [1, [0, 0], 1],
    );
    assert.equal(
      [heightAt(0, 0), heightAt(30, 60)],
      [
        [1, 7.25],
        [1, 12.5],
      ],
    );
  },
);

test("a journal holds the heights that were read, and not the map", async () => {
  const folder = withMap("SAfull.hmap", 6000, [[3100, 3200, 4200]]);
  const reading = [
    native("MapAndreas_Init", 3),
    native("MapAndreas_FindZ_For2DCoord", float(100), float(-200), out("z")),
    native("printf", "height %.1f", out("z")),
    native("MapAndreas_SetZ_For2DCoord", float(-3000), float(3000), 2.56),
    native("MapAndreas_SaveCurrentHMap", "copy.hmap"),
  ];
  const gamemode = saveAmx({ publics: { OnGameModeInit: reading } }, undefined, folder);
  const journal = join(folder, "run.journal");
  const live = { gamemode, bind: "127.0.0.1", port: 0, modules: { journal: { record: true, file: journal } } };
  await (await startServer({ settings: live, dataFolder: tempFolder(), log() {} })).stop();
  const copy = readFileSync(join(folder, "scriptfiles/copy.hmap"));
  assert.equal([copy.readUInt16LE(0), copy.readUInt16LE(2 * (3200 * 6000 + 3100))], [256, 4200]);
  assert.ok(statSync(journal).size < 20_000);
  rmSync(join(folder, "scriptfiles"), { recursive: true });
  const logs = [];
  const { difference, scriptErrors } = await replay(journal, { log: ({ message }) => logs.push(message) });
  assert.equal([difference, scriptErrors, logs.includes("height 42.0")], [undefined, [], true]);
});

const FAULTY = {
  debug: "mode.pwn",
  functions: { Inner: [onLine(40), native("GetBacktrace", out("trace", 256), 256), native("print", out("trace"))] },
  publics: {
    Trace: [onLine(70), call("Inner")],
    Divide: "zero.alt; sdiv",
    Index: "const.pri 9; bounds 3",
    OnRuntimeError: [
      native("printf", "error %d", ref(arg(0))),
      when(compute("eq", arg(0), 11), "const.pri 1; sref.s.pri 16"),
    ],
  },
};

test("OnRuntimeError hears each error, and may keep it out of the log", { gamemode: saveAmx(FAULTY) }, async ({
  world,
}) => {
  for (const name of ["Divide", "Index", "Trace"]) await world.evaluate(({ pawn }, one) => pawn.call(one), name);
  assert.equal(
    world.logs.filter((line) => /^error \d+$/.test(line)),
    ["error 11", "error 4"],
  );
  assert.equal(
    world.takeErrors().map((line) => /run-time error (\d+)/.exec(line)[1]),
    ["4"],
  );
  assert.match(world.logs.join("\n"), /#0 \w{8} in Inner \(\) at mode.pwn:40\s+#1 \w{8} in Trace \(\) at mode.pwn:70/);
});

const LEAVES_A_LOCAL = {
  variables: { local: 0 },
  publics: {
    Index: "push.c 77; addr.pri -4; stor.pri local; const.pri 9; bounds 3",
    Overflow: "push.c 78; addr.pri -4; stor.pri local; again: stack -400; jump again",
    OnRuntimeError: [
      "push.c 0; push.c 0; lref.pri local; stor.pri local; stack 8",
      native("printf", "found %d", out("local")),
      "const.pri 1; sref.s.pri 16",
    ],
  },
};

test("OnRuntimeError finds the frames that failed as they were", { gamemode: saveAmx(LEAVES_A_LOCAL) }, async ({
  world,
}) => {
  for (const name of ["Index", "Overflow"]) await world.evaluate(({ pawn }, one) => pawn.call(one), name);
  assert.equal(
    world.logs.filter((line) => line.startsWith("found")),
    ["found 77", "found 78"],
  );
});
