// An SA-MP or open.mp server's folder, as `ganton run`, `check` and `replay` take it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { checkPawn } from "../../src/cli/pawn-check/report.ts";
import { openProject } from "../../src/cli/project.ts";
import { codePageOf } from "../../src/formats/text/code-page.ts";
import { consoleModule, defineModule, pawnModule, startServer } from "../../src/index.ts";
import { replay } from "../../src/server/replay.ts";
import { bansModule } from "../../src/services/bans/module.ts";
import { assemble, native, ref } from "../pawn/assembler.ts";
import { runCommand, startServerProcess, tempFolder } from "../support/server-process.ts";

const test = suite("an old server's folder");
const mode = (...body) => assemble({ publics: { OnGameModeInit: body } });
const importing = (natives, more = {}) => assemble({ natives, publics: { Nothing: "zero.pri" }, ...more });
const EMPTY = importing([]);
const WINDOWS_FOLDER = {
  "Server.cfg": codePageOf("windows-1251").encode(
    [
      ...["hostname Русский Сервер", "maxplayers 30", "announce 1", "rcon_password changeme", "stream_distance 5000"],
      ...["gamemode1 Second.amx 2", "gamemode0 my mode 1 // ours", "gamemode2 gone", "lanmode 0", "maxplayres 5"],
      "filterscripts ADMIN maps\\Город absent admin // old",
    ].join("\r\n"),
  ),
  ...{ "GameModes/My Mode.AMX": EMPTY, "GameModes/second.amx": EMPTY, "FilterScripts/absent.pwn": "" },
  ...{ "FilterScripts/Admin.amx": EMPTY, "FilterScripts/Maps/город.amx": EMPTY },
};

/** As the command would in the folder `here`, with its paths made short. */
async function opened(files, flags = {}, here = ".") {
  const [folder, before] = [tempFolder(files), process.cwd()];
  mkdirSync(join(folder, here), { recursive: true });
  process.chdir(join(folder, here));
  const project = await openProject(flags).finally(() => process.chdir(before));
  const short = (paths) => [paths ?? []].flat().map((path) => relative(folder, path));
  const { gamemode, scripts, modules } = project.settings;
  const paths = { gamemode: short(gamemode)[0], scripts: short(scripts), rotation: short(modules?.scripts?.rotation) };
  return { ...project, ...paths, data: short(project.dataFolder)[0] };
}

test("a Windows owner's folder is read whole, from inside and from elsewhere", async () => {
  for (const [flags, here] of [
    [{}],
    [{ gamemode: "." }],
    [{ gamemode: ".." }, "x"],
    [{ record: ".." }, "x"],
    [{ config: "../Server.cfg" }, "x"],
  ]) {
    const { settings, gamemode, scripts, rotation, data, warnings } = await opened(WINDOWS_FOLDER, flags, here);
    assert.equal([settings.name, settings.maxPlayers, data], ["Русский Сервер", 30, "data"]);
    assert.equal(
      [gamemode, ...scripts],
      ["GameModes/My Mode.AMX", "FilterScripts/Admin.amx", "FilterScripts/Maps/город.amx"],
    );
    assert.equal(rotation, [gamemode, "GameModes/second.amx", "GameModes/second.amx"]);
    assert.equal(
      [settings.modules.serverList, settings.modules.admin, settings.modules.console.password],
      Array(3).fill(undefined),
    );
    const told = [
      "no filterscripts/absent.amx; compile absent.pwn",
      "no gamemodes/gone.amx",
      "announcing is off",
      "streamRadius must be",
      "did you mean maxplayers",
    ];
    for (const part of told) assert.match(warnings.join("\n"), part);
  }
});

test("open.mp's config.json has its own lists and defaults, and server.cfg overrides it", async () => {
  const pawn = { main_scripts: ["a 2", "b"], side_scripts: ["filterscripts/f", "extra\\g.amx"] };
  const files = { "config.json": JSON.stringify({ pawn, rcon: { password: "secret" }, enable_query: false }) };
  for (const path of ["gamemodes/a", "gamemodes/b", "filterscripts/f", "extra/g"]) files[`${path}.amx`] = EMPTY;
  const { settings, scripts, rotation } = await opened(files);
  assert.equal(
    [scripts, rotation],
    [["filterscripts/f.amx", "extra/g.amx"], ["a", "a", "b"].map((name) => `gamemodes/${name}.amx`)],
  );
  assert.equal(
    [settings.maxPlayers, settings.modules.console.udp, settings.modules.network.answersQueries],
    [50, false, false],
  );
  const both = await opened({ ...files, "server.cfg": "exec modes", "Modes.cfg": "gamemode0 b" });
  assert.equal(both.rotation, ["gamemodes/b.amx"]);
});

test("ganton.json and the flags add to it and override it", async () => {
  const files = {
    ...WINDOWS_FOLDER,
    "ganton.json": '{ scripts: ["vip.ts", "new/admin.ts"], name: "New" }',
    "vip.ts": "",
    "new/admin.ts": "",
  };
  const { settings, gamemode, scripts, rotation } = await opened(
    files,
    { gamemode: "../GameModes/second.amx", port: "1" },
    "x",
  );
  assert.equal([settings.name, settings.maxPlayers, settings.port], ["New", 30, 1]);
  assert.equal([rotation, scripts], [[gamemode], ["FilterScripts/Maps/город.amx", "vip.ts", "new/admin.ts"]]);
  assert.equal((await opened(files, { set: ["scripts="] })).scripts, []);
});

test("a TypeScript gamemode in the folder gets no filterscript or setting that it did not ask for", async () => {
  const cases = [
    [{ "game.ts": "" }, { gamemode: "game.ts" }, undefined],
    [{ "index.ts": "" }, {}, undefined],
    [{ "game.ts": "", "ganton.json": '{ gamemode: "game.ts" }' }, {}, undefined],
    [{ "game.ts": "" }, { gamemode: "game.ts", config: "Server.cfg", set: ["maxPlayers=9"] }, "Русский Сервер"],
  ];
  const cfg = Buffer.from(WINDOWS_FOLDER["Server.cfg"]).toString("latin1").replace("5000", "300");
  for (const [files, flags, name] of cases) {
    const { settings, gamemode, scripts } = await opened(
      { ...WINDOWS_FOLDER, "Server.cfg": Buffer.from(cfg, "latin1"), ...files },
      flags,
    );
    assert.equal([settings.name, gamemode, scripts], [name, Object.keys(files)[0], []]);
  }
});

test("with no config the gamemode is the only one, and otherwise the owner is asked", async () => {
  assert.is((await opened({ "gamemodes/1.X/war.amx": EMPTY })).gamemode, "gamemodes/1.X/war.amx");
  const refusalOf = (files) => opened(files).then(checkPawn).catch(String);
  assert.match(
    await refusalOf({ "gamemodes/a.amx": EMPTY, "gamemodes/b.amx": EMPTY }),
    /no server.cfg.*are a, b: name one/,
  );
  assert.match(
    await refusalOf({ "server.cfg": "\ngamemode0 rp", "gamemodes/rp.pwn": "" }),
    /server.cfg:2: .*compile rp.pwn/,
  );
});

test("the ban files are followed and never written, and a lifted ban stays lifted", async () => {
  const project = await opened({
    "gamemodes/a.amx": EMPTY,
    "SAMP.BAN": "1.1.1.1\r\n2.2.*.*\r\n",
    "bans.json": '[{"address":"3.3.3.3"}]',
  });
  const bansAfter = async (...lines) => {
    const server = await startServer({ ...project, settings: { ...project.settings, bind: "127.0.0.1", port: 0 } });
    for (const line of lines) await (line.call?.() ?? server.get(consoleModule).submit(line, "test"));
    const addresses = server
      .get(bansModule)
      .list()
      .map(({ address }) => address);
    await server.stop();
    return addresses.sort();
  };
  const saving = (name, text) => async () => writeFileSync(join(project.folder, name), text);
  assert.equal(await bansAfter("unbanip 1.1.1.1", "banip 4.4.4.4", "reloadbans"), ["2.2.*.*", "3.3.3.3", "4.4.4.4"]);
  assert.is(readFileSync(join(project.folder, "SAMP.BAN"), "utf8"), "1.1.1.1\r\n2.2.*.*\r\n");
  const edits = [saving("SAMP.BAN", "1.1.1.1\n5.5.5.5"), saving("bans.json", "[{")];
  assert.equal(await bansAfter(...edits, "reloadbans"), ["3.3.3.3", "4.4.4.4", "5.5.5.5"]);
  assert.equal(await bansAfter(), ["3.3.3.3", "4.4.4.4", "5.5.5.5"]);
});

test("check names what is built in, what is missing and what to do", async () => {
  const project = await opened({
    "server.cfg":
      "gamemode0 rp\nfilterscripts bots big torn gone\nplugins Streamer.so FCNPC-DL.dll mine.so\nbind 192.0.2.1",
    "gamemodes/rp.amx": importing(["CreateDynamicObject", "HTTP", "floatadd"]),
    "filterscripts/bots.amx": importing(["FCNPC_Create", "FCNPC_Spawn", "MyOwn"]),
    "filterscripts/big.amx": importing([], { stackBytes: 150 * 2 ** 20 }),
    "filterscripts/torn.amx": EMPTY.subarray(0, 60),
  });
  const [lines, problems] = Object.values(checkPawn(project)).map((part) => part.join("\n"));
  for (const part of [
    /rp.amx +will run/,
    /bots.amx +lacks 3/,
    /built in: streamer$/m,
    /no filterscripts.gone/,
    /allowedHosts/,
    /192.0.2.1.*--bind/,
  ])
    assert.match(lines, part);
  for (const part of [
    /of FCNPC, in bots.amx: FCNPC_Create, FCNPC_Spawn$/m,
    /perhaps of mine, in bots.amx: MyOwn/,
    /memoryMb=15\d/,
    /torn.amx is damaged/,
  ])
    assert.match(problems, part);
});

test("a module that supplies a native is no built-in plugin, and hides none that is not loaded", async () => {
  const project = await opened({
    "server.cfg": "gamemode0 rp\nplugins radar.so",
    "gamemodes/rp.amx": importing(["RadarPing"]),
  });
  const radar = defineModule({
    name: "radar",
    needs: { pawn: pawnModule },
    setup: ({ needs }) => needs.pawn.defineNative("RadarPing", [], () => 1),
  });
  const { lines, problems } = checkPawn({ ...project, modules: [radar] });
  assert.equal(
    [lines.filter((line) => line.startsWith("Plugins")), problems],
    [["Plugins that are not loaded, and that a module replaces or no script calls: radar"], []],
  );
});

test("the command checks without running, runs, watches, records and replays", async () => {
  const saving = [native("fwrite", native("fopen", "Saved.txt", 1), "x"), native("SendRconCommand", "loadfs Late")];
  const folder = tempFolder({
    ...{
      "server.cfg": "gamemode0 main\nfilterscripts main torn gone",
      "samp.ban": "1.1.1.1",
      "ScriptFiles/old.txt": "",
    },
    ...{ "gamemodes/main.amx": mode(...saving), "filterscripts/main.amx": EMPTY, "filterscripts/torn.amx": "" },
    "filterscripts/late.amx": assemble({ publics: { OnFilterScriptInit: native("print", "late is here") } }),
  });
  const checked = await runCommand(["check", folder]);
  assert.is(checked.status, 1);
  assert.match(checked.output, /1 ban in samp.ban[\s\S]*main.amx +will run[\s\S]*torn.amx is empty/);
  assert.equal(readdirSync(join(folder, "ScriptFiles")), ["old.txt"]);

  const journal = join(folder, "run.journal");
  const server = await startServerProcess([folder, "--watch", "--record", journal]);
  await server.waitFor(/late is here/);
  writeFileSync(join(folder, "gamemodes/main.amx"), mode(native("SendRconCommand", "exit")));
  assert.is(await server.exited, 0, server.output);
  assert.equal(readdirSync(join(folder, "ScriptFiles")), ["Saved.txt", "old.txt"]);
  assert.equal(readdirSync(server.folder), []);

  const logged = [];
  const log = ({ message }) => logged.push(message);
  assert.is((await replay(journal, { log })).difference, undefined);
  assert.match(logged.join("\n"), /1 bans added[\s\S]*late is here[\s\S]*asked the server to stop/);
  writeFileSync(join(folder, "mended.amx"), mode(native("print", "mended")));
  await replay(journal, { log, gamemode: join(folder, "mended.amx") });
  assert.ok(logged.includes("mended"));
});

test("a filterscript that cannot be loaded stops nothing", async () => {
  const { settings } = await opened({
    "server.cfg": "filterscripts torn",
    "filterscripts/torn.amx": "",
    "gamemodes/a.amx": mode(native("print", "up")),
  });
  const logged = [];
  const server = await startServer({
    settings: { ...settings, bind: "127.0.0.1", port: 0 },
    log: ({ message }) => logged.push(message),
  });
  await server.stop();
  assert.match(logged.join("\n"), /torn.amx is empty[\s\S]*\nup/);
});

test("scripts that start may read the port, load others and stop the server", async () => {
  const starting = [
    native("SendRconCommand", "loadfs other"),
    native("printf", "port %d", ref(native("GetServerVarAsInt", "port"))),
  ];
  const { settings } = await opened({
    ...{ "server.cfg": "filterscripts first", "filterscripts/other.amx": EMPTY },
    "filterscripts/first.amx": assemble({ publics: { OnFilterScriptInit: starting } }),
    "gamemodes/a.amx": mode(native("SendRconCommand", "exit")),
  });
  for (const scripts of [settings.scripts, []]) {
    const logged = [];
    const log = ({ message }) => logged.push(message);
    const server = await startServer({ settings: { ...settings, scripts, bind: "127.0.0.1", port: 0 }, log });
    await server.stopped;
    assert.equal(logged, [
      ...scripts.map(() => `port ${server.address.port}`),
      "The script has asked the server to stop",
    ]);
  }
});

test.run();
