import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineModule } from "ganton";
import Type from "typebox";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { checkProject } from "../../src/cli/check.ts";
import { writeModuleTypes } from "../../src/cli/types.ts";
import { defineMessage } from "../../src/core/messaging/message.ts";
import { PlayerType } from "../../src/world/players/player.ts";
import { samplesOf } from "../support/doc-samples.ts";
import { tempFolder } from "../support/server-process.ts";

const test = suite("ganton check");

async function check(files, modules = [], prepare = (_project) => {}) {
  const folder = mkdtempSync(join(tmpdir(), "ganton-project-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const [gamemode, ...scripts] = Object.keys(files)
      .filter((name) => name.endsWith(".ts"))
      .map((name) => join(folder, name));
    const project = { folder, modules, settings: { gamemode, scripts } };
    prepare(project);
    return await checkProject(project);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const IMPORT = 'import { arg, command, on, type Player, publish, server, sleep, TextDraw } from "ganton/sdk";';

test("passes sound scripts and the guides' samples", async () => {
  const game = `${IMPORT}
    declare module "ganton/sdk" { interface Callbacks { OnWon: { args: [winner: Player]; verdict: false } } }
    on("OnPlayerConnect", (player) => player.message(\`Welcome, \${player.name}\`));
    on("OnPlayerText", (player, text) => !text.includes("spam"));
    on("OnPlayerText", (player) => player.message("Heard"));
    on("OnPlayerText", async (player) => { await sleep(1); publish("OnWon", player); });
    command("d", {}, (player) => player.showDialog({ title: "Defaults may be left out" }));
    on("OnWon", (winner) => setTimeout(() => console.log(winner.name), 5));
    command("a", { c: arg.choice("x", "y"), n: arg.optional(arg.integer(), 1) }, (_, args) => args satisfies { c: "x" | "y"; n: number });`;
  const samples = [...samplesOf("commands.md"), ...samplesOf("screen.md"), ...samplesOf("maps.md")].map(
    (code, index) => [`sample${index}.ts`, code],
  );
  assert.equal(
    await check({
      "game.ts": game,
      "town.pwn": "CreateObject(980, 1, 2, 3, 0, 0, 0);",
      ...Object.fromEntries(samples),
    }),
    [],
  );
});

test("refuses maps and bans that pass a limit, and warns of a stray object", async () => {
  const removal = (_, x) => `RemoveBuildingForPlayer(playerid, 700, ${x}.0, 2.0, 3.0, 0.25);`;
  const folder = tempFolder({
    "game.ts": `import { loadMap } from "ganton/sdk"; import a from "./a.inc"; import b from "./b.txt"; loadMap(a); loadMap(b);`,
    "a.inc": Array.from({ length: 1000 }, removal).join("\n"),
    "b.txt": `${removal(0, -1)}\n${[1, 2, 3, -5000].map((z) => `CreateObject(1, 0, 0, ${z}, 0, 0, 0);`).join("\n")}`,
    "data/bans.jsonl": '{"ban":"1.1.1.1"}\n{"ban":"1.1.1.2"}',
  });
  const settings = {
    gamemode: join(folder, "game.ts"),
    modules: { scripts: { maxEntities: 2 }, bans: { maxBans: 1 } },
  };
  const warnings = [];
  const problems = await checkProject({ folder, settings, dataFolder: join(folder, "data") }, (warning) =>
    warnings.push(warning),
  );
  assert.is(problems.length, 3, problems.join("\n"));
  assert.match(problems[0], /^b\.txt:1:1: It has 3 objects.*modules\.scripts\.maxEntities/);
  assert.match(problems[1], /^a\.inc:1:1: With b\.txt, it removes 1001 buildings/);
  assert.match(problems[2], /bans\.jsonl:1:1: It holds 2 bans.*modules\.bans\.maxBans/);
  assert.match(warnings.join(), /^b\.txt:5: skipped CreateObject: position\.z/);
});

test("passes a gamemode that uses a little of everything", async () => {
  const tour = readFileSync(new URL("../fixtures/scripts/tour.ts", import.meta.url), "utf8");
  assert.equal(await check({ "game.ts": tour }), []);
});

test("names the line of each kind of mistake, whatever the project's tsconfig allows", async () => {
  const mistakes = [
    'on("OnPlayerConect", () => {});',
    'on("OnPlayerText", (player: Player, text: number) => {});',
    'on("OnPlayerText", async () => false);',
    'on("OnPlayerText", () => 0);',
    "server.broadcast(5);",
    "process.exit();",
    "document.title;",
    "new TextDraw();",
    'import { internal } from "ganton/sdk";',
    'command("a", { n: arg.optional(arg.integer()) }, (_, { n }) => n.toFixed());',
    'command("b", {}, async (player) => (await player.showDialog({ style: "input", title: "" })).input.length);',
    'command({ name: "c", guard: async () => true }, {}, () => {});',
  ];
  const tsconfig = '{ "compilerOptions": { "strict": true, "lib": ["dom", "esnext"], "types": ["node"] } }';
  const problems = await check({ "game.ts": [IMPORT, ...mistakes].join("\n"), "tsconfig.json": tsconfig });
  assert.equal(
    problems.map((problem) => Number(/^game\.ts:(\d+):\d+: /.exec(problem)?.[1])),
    mistakes.map((_, index) => index + 2),
  );
  assert.match(problems[0], 'There is no callback "OnPlayerConect"; did you mean "OnPlayerConnect"?');
  assert.match(problems[3], "not a number as in Pawn");
  for (const problem of problems.slice(5, 7)) assert.match(problem, /'\. Scripts run in a sandbox/);
});

test("reports what only the bundler refuses", async () => {
  assert.match((await check({ "game.ts": '// @ts-ignore\nimport "node:fs";' })).join(), /game\.ts:2.*node:fs/);
});

const bank = defineModule({
  name: "bank",
  setup({ expose }) {
    const description = "Of the bank. */";
    expose.getter(PlayerType, "savings", { description, type: Type.Number() }, () => 0);
    expose.function(
      "bank.delete",
      { description, params: [["owner", PlayerType]], resolves: Type.Boolean() },
      async () => true,
    );
    expose.value("server.interestRate", { description, type: Type.Number() }, () => 0);
    expose.messages(defineMessage({ name: "OnRobbed", description, params: [["robber", PlayerType]] }));
  },
});
const BANK_GAME = `import { bank, on, server } from "ganton/sdk";
  on("OnRobbed", (robber) => { bank.delete(robber).then((done) => done && server.broadcast(robber.name)); return robber.savings > server.interestRate; });
  on("OnPlayerConnect", (player) => player.savings.length);`;

test("knows the natives and messages of the project's modules", async () => {
  const problems = await check({ "game.ts": BANK_GAME }, [bank], writeModuleTypes);
  assert.equal(problems, ["game.ts:3:52: Property 'length' does not exist on type 'number'."]);
});

test("says when the modules' types are stale", async () => {
  const problems = await check({ "game.ts": "" }, [bank], (project) => writeModuleTypes({ ...project, modules: [] }));
  assert.match(problems.join(), "Run `ganton types`");
  const unloaded = await check({ "game.ts": "" }, [], (project) => writeModuleTypes({ ...project, modules: [bank] }));
  assert.match(unloaded.join(), "No module is loaded");
});

test.run();
