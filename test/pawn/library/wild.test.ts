import { assert, test } from "ganton/test";
import { randomStream } from "../../../src/core/door/random.ts";
import { standardLibraries } from "../../../src/script/pawn/library/standard.ts";
import { AmxError } from "../../../src/script/pawn/machine/memory.ts";
import { pawnRuntimeModule } from "../../../src/script/pawn/module.ts";
import { saveAmx } from "../amx-file.ts";
import { loopWhile, native, out, ref, zeros } from "../assembler.ts";
import { PATIENT } from "./patient.ts";

const CALLS = 40_000;
const TEXTS = [
  "",
  "a",
  "Answer",
  "%s%*d%.*f%q",
  "%2000000000d",
  "sai",
  "vvs",
  "dir/../x",
  "*?*",
  "\xff\xfe",
  "x".repeat(300),
];
const EDGES = [0, 1, 2, 3, -1, -4, 7, 64, 2 ** 24, 2 ** 29, 2 ** 30, 2 ** 31 - 1, -(2 ** 31), 0x7fc00000];

function namesOfTheLibrary({ context }) {
  const names = [];
  const note = (given) => names.push([given].flat()[0]);
  for (const { setUp } of standardLibraries) setUp({ ...context, native: note, rawNative: note });
  return names;
}

test("wild arguments give a result or a Pawn error, and never another kind", {
  gamemode: saveAmx({ variables: { room: zeros(2000) }, publics: { Answer: "const.pri 7" } }),
  settings: PATIENT,
}, async ({ world }) => {
  const { registry, running } = world.kernel.get(pawnRuntimeModule);
  const script = running.gamemode;
  const { memory } = script;
  await world.join("Carl");
  const natives = namesOfTheLibrary(registry).map((name) => [
    name,
    registry.find(name, script.imports).link(script, name),
  ]);
  const random = randomStream("16", "wild");
  const pick = (list) => list[Math.floor(random() * list.length)];
  const end = memory.bytes.length;
  const wild = () => {
    const address = 4 * Math.floor(random() * 1500);
    if (random() < 0.5) return pick([...EDGES, end - 4, end, address + 1, (random() * 2 ** 32) | 0]);
    memory.writeString(address, pick(TEXTS), 400, random() < 0.3);
    return address;
  };
  const outcomes = { results: 0, errors: 0 };
  world.kernel.door.visit(() => {
    for (let turn = 0; turn < CALLS; turn++) {
      const [name, run] = pick(natives);
      const args = Array.from({ length: Math.floor(random() * 9) }, wild);
      const first = memory.cells.length - args.length - pick([0, 20]);
      memory.cells.set(args, first);
      try {
        run(first, args.length);
        outcomes.results++;
      } catch (error) {
        if (!(error instanceof AmxError)) throw new Error(`${name}(${args}): ${error.stack}`);
        outcomes.errors++;
      }
    }
  });
  assert.ok(
    natives.length > 130 && outcomes.results > CALLS / 2 && outcomes.errors > CALLS / 20,
    JSON.stringify(outcomes),
  );
  await world.advance(100);
  world.takeErrors();
});

const LARGE = 2_000_000;
const fillLarge = `const.pri 97; const.alt large; fill ${4 * LARGE - 4}; const.pri 97; const.alt half; fill ${2 * LARGE}`;
const SLOW = {
  Search: [`const.pri 98; stor.pri half+${2 * LARGE - 4}`, native("strfind", out("large"), out("half"), true, 0)],
  Pad: loopWhile(1, native("format", out("half"), LARGE, "%2000000000d", ref(1))),
  Write: loopWhile(1, native("fblockwrite", native("ftemp"), out("large"), LARGE)),
};

test("a native with much to do is ended with its callback", {
  gamemode: saveAmx({
    variables: { large: zeros(LARGE), half: zeros(LARGE) },
    publics: Object.fromEntries(Object.entries(SLOW).map(([name, body]) => [name, [fillLarge, body]])),
  }),
  settings: { modules: { scripts: { budgetMs: 20 } } },
}, ({ world }) => {
  const script = world.kernel.get(pawnRuntimeModule).running.gamemode;
  for (const name of Object.keys(SLOW)) {
    assert.equal(
      world.kernel.door.visit(() => script.call(name)),
      undefined,
    );
    assert.match(world.takeErrors().join(), new RegExp(`${name} ran over`));
  }
});
