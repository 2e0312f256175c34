import { defineModule, pawnModule } from "ganton";
import { assert, test } from "ganton/test";
import { newServerFolder, saveAmx } from "./amx-file.ts";
import { arg, assemble, at, call, compute, get, loopWhile, native, onLine, out, returns, set } from "./assembler.ts";
import { f, OUT, pawnConsole, pawnMode } from "./console.ts";

const notes = [];
const noting = defineModule({
  name: "noting",
  needs: { pawn: pawnModule },
  setup({ needs: { pawn } }) {
    notes.length = 0;
    pawn.defineNative("Note", ["string", "int"], (text, value) => void notes.push(`${text} ${value}`));
    pawn.defineNative("NameAndHalf", ["player", "float", "stringOut"], (player, value, put) => {
      put(player.name);
      return { float: value / 2 };
    });
  },
});
const note = (text, value = 0) => native("Note", text, value);
const noted = (name, names, answer = 1) => ({
  publics: Object.fromEntries(
    names.map((one) => [one, [note(`${name} ${one}`, /Player/.test(one) ? arg(0) : 0), returns(answer)]]),
  ),
  main: note(`${name} main`),
});
const callPawn = (world, name, ...args) => world.evaluate(({ pawn }, one, all) => pawn.call(one, ...all), name, args);

test(
  "adapters drive the world, and a bad id gives 0",
  pawnMode({ hears: { OnPlayerInteriorChange: "iii" } }),
  async ({ world }) => {
    const pawn = pawnConsole(world);
    const carl = await world.join("Carl");
    await carl.spawn();
    assert.equal(await pawn.SetPlayerPos(0, 1.5, f(2), f(30)), 1);
    assert.equal(carl.position, { x: 1.5, y: 2, z: 30 });
    assert.equal(await pawn.GetPlayerPos(0, OUT.float, OUT.float, OUT.float), [1, 1.5, 2, 30]);
    assert.equal(await pawn.GetPlayerPos(7, OUT.float, OUT.float, OUT.float), [0, 0, 0, 0]);
    assert.equal(await pawn.SetPlayerPos(0, 1.5), 0, "too few arguments");
    assert.equal(
      [await pawn.SetPlayerPos(0, f(Number.NaN), 0, 0), await pawn.SetPlayerPos(0, f(Number.NaN), 0, 0)],
      [0, 0],
    );
    assert.equal(world.logs.filter((line) => line.startsWith("SetPlayerPos did nothing: position.x")).length, 1);
    await pawn.SetPlayerInterior(0, 3);
    await world.advance(500);
    assert.equal(pawn.heard.take(), [["OnPlayerInteriorChange", 0, 3, 0]]);
  },
);

{
  const LIFE = [
    "OnGameModeInit",
    "OnGameModeExit",
    "OnFilterScriptInit",
    "OnFilterScriptExit",
    "OnPlayerConnect",
    "OnPlayerDisconnect",
  ];
  const folder = newServerFolder();
  const gamemode = saveAmx(noted("mode", LIFE), undefined, folder);
  const scripts = [0, 1].map((answer) =>
    saveAmx(noted(`side${answer}`, LIFE, answer), `filterscripts/side${answer}.amx`, folder),
  );
  test("scripts start, greet and end in open.mp's order", { gamemode, scripts, modules: [noting] }, async ({
    world,
  }) => {
    await world.join("Carl");
    assert.equal(notes.splice(0), [
      ...["side0 OnFilterScriptInit 0", "side1 OnFilterScriptInit 0"],
      ...["mode OnGameModeInit 0", "side0 OnGameModeInit 0", "side1 OnGameModeInit 0", "mode main 0"],
      ...["side0 OnPlayerConnect 0", "mode OnPlayerConnect 0"],
    ]);
    await world.reload();
    assert.equal(
      notes.filter((line) => line.startsWith("mode")),
      ["OnPlayerDisconnect", "OnGameModeExit", "OnGameModeInit", "main", "OnPlayerConnect"].map(
        (name) => `mode ${name} 0`,
      ),
    );
  });
}

const FAULTY = {
  debug: "mode.pwn",
  functions: { Inner: [onLine(40), "const.pri 9; bounds 3"] },
  publics: {
    OnGameModeInit: [set("count", 5), "zero.alt; sdiv"],
    Index: [onLine(70), call("Inner")],
    Forever: [onLine(90), loopWhile(1)],
    Missing: native("FCNPC_Create", "Bob"),
    Wild: native("Note", 0x7ffffff0, 0),
    Count: returns(set("count", compute("add", get("count"), 1))),
    Half: [
      set("half", native("NameAndHalf", arg(0), arg(1), out("name", 8), 8)),
      note("initial", at(out("name"))),
      returns(get("half")),
    ],
  },
};

test("an error ends its callback alone, and says where", { gamemode: saveAmx(FAULTY), modules: [noting] }, async ({
  world,
}) => {
  assert.match(
    world.takeErrors()[0],
    /^mode: OnGameModeInit threw run-time error 11 \(division by zero\) at mode.pwn:\d+$/,
  );
  assert.ok(world.logs.some((line) => line.endsWith("a call of one ends its callback: FCNPC_Create (FCNPC)")));
  for (const name of ["Index", "Forever", "Missing", "Wild"]) assert.equal(await callPawn(world, name), undefined);
  const [index, forever, missing, wild] = world.takeErrors();
  assert.equal(
    index,
    "mode: Index threw run-time error 4 (the index 9 is outside an array of size 4) at mode.pwn:40\n    at Index (mode.pwn:70)",
  );
  assert.match(forever, /^mode: Forever ran over its budget of 100 ms at mode.pwn:9\d/);
  assert.match(missing, "Ganton lacks the native FCNPC_Create, of the plugin FCNPC");
  assert.match(wild, "run-time error 5");
  assert.equal(await callPawn(world, "Count"), 6);

  const carl = await world.join("Carl");
  assert.equal(await world.evaluate(({ pawn }, who) => pawn.callForFloat("Half", who, { float: 5 }), carl), 2.5);
  assert.equal(notes, [`initial ${"C".charCodeAt(0)}`]);
});

test("a file that cannot run is refused, and the old script goes on", {
  gamemode: saveAmx({ publics: { One: returns(1) } }),
}, async ({ world }) => {
  const refusalOf = (source) => world.reload(saveAmx(source)).then(assert.unreachable, (error) => error.message);
  assert.match(await refusalOf({ stackBytes: 2 ** 28 }), /needs 2\d\d MB.*memoryMb/);
  assert.match(await refusalOf(assemble(FAULTY).subarray(0, 100)), /mode\.amx is damaged.*\nThe old mode goes on/);
  assert.equal(await callPawn(world, "One"), 1);
});
