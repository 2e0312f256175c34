// Timers, calls between scripts, variables and time: all that lasts longer than one native.
import { assert, test } from "ganton/test";
import { newServerFolder, saveAmx } from "../amx-file.ts";
import { arg, at, call, compute, get, loopWhile, native, out, packed, ref, returns, set } from "../assembler.ts";
import { f, OUT, pawnConsole, pawnMode } from "../console.ts";
import { PATIENT } from "./patient.ts";

const say = (pattern, ...args) => native("printf", `> ${pattern}`, ...args);
const said = (world) => world.logs.splice(0).flatMap((line) => (line.startsWith("> ") ? [line.slice(2)] : []));
const run = (world, name, ...args) => world.evaluate(({ pawn }, one, all) => pawn.call(one, ...all), name, args);
/** Adds to the cell that the first argument refers to. */
const raiseFirst = (amount) => `lref.s.pri 12; add.c ${amount}; sref.s.pri 12`;

const timed = {
  variables: { text: packed("first"), list: [4, 5], counter: 10 },
  publics: {
    Start: [
      native("SetTimerEx", "Once", 50, false, "sfai", out("text"), ref(1.5), out("list"), ref(2)),
      native("strcopy", out("text"), "", 2),
      set("list", 0),
      set("id", native("SetTimerEx", "Again", 100, true, "v", out("counter"))),
    ],
    Once: say("%s %.1f %d,%d of %d", arg(0), ref(arg(1)), ref(at(arg(2))), ref(at(arg(2), 1)), ref(arg(3))),
    Again: [raiseFirst(1), say("again %d", arg(0))],
    Remaining: native("GetTimerRemaining", get("id")),
    Kill: native("KillTimer", get("id")),
    Count: native("CountRunningTimers"),
  },
};

test("timers keep copies of their arguments, and end with their script", { gamemode: saveAmx(timed) }, async ({
  world,
}) => {
  await run(world, "Start");
  const startMs = world.now;
  await world.advance(250);
  assert.equal(said(world), ["first 1.5 4,5 of 2", "again 11", "again 12"]);
  assert.ok(Math.abs((await run(world, "Remaining")) - (300 - (world.now - startMs))) <= 10);
  assert.equal([await run(world, "Count"), await run(world, "Kill"), await run(world, "Count")], [1, 1, 0]);
  await run(world, "Start");
  await world.reload();
  said(world);
  await world.advance(500);
  assert.equal([said(world), await run(world, "Count")], [[], 0]);
});

const answering = (name, answer) => ({
  Ask: [
    raiseFirst(answer),
    say(`${name} %d '%s' %d`, arg(0), arg(1), arg(2)),
    native("strcopy", arg(1), "", 1),
    returns(answer),
  ],
});
const asking = (how) => [
  set("result", native(how, "Ask", "vsai", out("sum"), out("text"), [7, 8], ref(2))),
  say("%d %d '%s'", ref(get("result")), out("sum"), out("text")),
];
const folder = newServerFolder();
const EXPOSING = `import { pawn } from "ganton/sdk";
pawn.expose("Describe", ["string", "float", "array", "int"], (text, share, list, count) => {
  console.log(\`> \${text} \${share} \${list} \${count}\`);
  return 9;
});`;

test("calls reach the script itself, all scripts, one by its id, and TypeScript", {
  gamemode: saveAmx(
    {
      variables: { text: "hi" },
      publics: {
        ...answering("mode", 1),
        Remote: asking("CallRemoteFunction"),
        Local: asking("CallLocalFunction"),
        Targeted: native(
          "Script_CallTargeted",
          native("CallRemoteFunction", "Id", ""),
          "Ask",
          "vsi",
          out("sum"),
          "to",
          out("sum"),
        ),
        Describe: returns(3),
        Exposed: native("CallRemoteFunction", "Describe", "sfai", packed("caf\xe9"), ref(0.5), [1, 2], ref(2)),
        Varying: [call("Second", ref(5), [6, 7]), returns(get("seen"))],
      },
      functions: {
        Second: [
          native("setarg", 1, 1, native("numargs")),
          set("seen", compute("add", native("getarg", 1, 1), native("getarg", 0, 0))),
        ],
      },
    },
    undefined,
    folder,
  ),
  scripts: [
    saveAmx({ publics: { ...answering("side", 20), Id: native("Script_GetID") } }, "filterscripts/side.amx", folder),
    { source: EXPOSING },
  ],
}, async ({ world }) => {
  await run(world, "Remote");
  assert.equal(said(world), ["mode 1 'hi' 7", "side 21 'hi' 7", "20 21 'hi'"]);
  await run(world, "Local");
  assert.equal(said(world), ["mode 22 'hi' 7", "1 22 ''"]);
  assert.equal(await run(world, "Exposed"), 9);
  assert.equal(said(world), ["café 0.5 1,2 2"]);
  assert.equal(await run(world, "Varying"), 2 + 5);
  assert.equal(await run(world, "Targeted"), 20);
  assert.equal(
    said(world).map((line) => line.slice(0, 12)),
    ["side 42 'to'"],
  );
});

const leaving = { OnPlayerDisconnect: say("left with %d", ref(native("GetPVarInt", arg(0), "cash"))) };
test(
  "a player's variables last until they have left, the server's for good, and all within a limit",
  pawnMode({
    scripts: [saveAmx({ publics: leaving }, "filterscripts/leaving.amx")],
    settings: { modules: { ...PATIENT.modules, pawn: { maxVariablesMb: 1 } } },
  }),
  async ({ world }) => {
    const pawn = pawnConsole(world).now;
    const carl = await world.join("Carl");
    pawn.SetPVarInt(0, "Cash", 350);
    pawn.SetPVarFloat(0, "\xe9t\xe9", 1.5);
    pawn.SetPVarString(0, "gang", "Grove \xff");
    assert.equal(pawn.GetPVarString(0, "GANG", OUT.text, 256), [7, "Grove \xff"]);
    assert.equal([pawn.GetPVarFloat(0, "\xe9T\xe9"), pawn.GetPVarType(0, "\xc9t\xc9")], [f(1.5), 0]);
    pawn.DeletePVar(0, "\xe9t\xe9");
    const names = [0, 1, 2].map((index) => pawn.GetPVarNameAtIndex(0, index, OUT.text, 256)[1]);
    assert.equal([pawn.GetPVarsUpperIndex(0), names], [2, ["CASH", "GANG", ""]]);

    const large = "x".repeat(4000);
    const fill = () => Array.from({ length: 300 }, (_, n) => pawn.SetPVarString(0, `v${n}`, large)).indexOf(0);
    const fitting = fill();
    assert.ok(fitting > 240 && fitting < 262, `${fitting} fitted`);
    assert.equal([pawn.SetSVarString("more", large), pawn.setproperty(0, "", 1, large)], [0, 0]);
    assert.equal(pawn.existproperty(0, "", 1), 0);
    assert.ok(world.logs.some((line) => line.includes("modules.pawn.maxVariablesMb")));

    await carl.quit();
    assert.equal(said(world), ["left with 350"]);
    await world.join("Ryder");
    assert.equal([pawn.GetPVarInt(0, "cash"), fill()], [0, fitting]);

    pawn.DeletePVar(0, "v0");
    pawn.SetSVarInt("round", 2);
    pawn.setproperty(0, "old", 1, "");
    await world.reload();
    assert.equal([pawn.GetSVarInt("round"), pawn.GetPVarsUpperIndex(0), pawn.existproperty(0, "old", 0)], [2, 0, 0]);
  },
);

const waiting = [
  set("end", compute("add", native("GetTickCount"), 20)),
  loopWhile(compute("sless", native("GetTickCount"), get("end"))),
  returns(1),
];
test(
  "time and chance are the server's",
  pawnMode({ scripts: [saveAmx({ publics: { Wait: waiting } }, "filterscripts/wait.amx")] }),
  async ({ world }) => {
    const pawn = pawnConsole(world).now;
    const startMs = pawn.GetTickCount();
    await world.advance(3_600_000);
    assert.equal(pawn.GetTickCount() - startMs, 3_600_000);
    const now = new Date(Date.UTC(2025, 0, 1, 12) + world.now);
    const three = [OUT.int, OUT.int, OUT.int];
    assert.equal(pawn.gettime(...three), [Math.floor(now / 1000), now.getHours(), now.getMinutes(), now.getSeconds()]);
    assert.equal(pawn.getdate(...three), [now.getDate(), 2025, 1, now.getDate()]);
    assert.equal(pawn.cvttimestamp(1709211723, ...three, ...three), [0, 2024, 2, 29, 13, 2, 3]);
    assert.equal(await run(world, "Wait"), 1, "a loop that waits for the clock ends");

    const drawn = (most) => [...new Set(Array.from({ length: 200 }, () => pawn.random(most)))].sort();
    assert.equal(
      [drawn(3), drawn(-2)],
      [
        [0, 1, 2],
        [-1, 0],
      ],
    );
    assert.ok(drawn(0).length > 190);
  },
);
