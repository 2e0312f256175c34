import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { assert, test } from "ganton/test";
import { consoleModule } from "../../../src/admin/console/module.ts";
import { scriptsModule } from "../../../src/script/module.ts";
import { networkModule } from "../../../src/world/gateway/module.ts";
import { tempFolder } from "../../support/server-process.ts";
import { assemble, native } from "../assembler.ts";
import { asFloat, OUT, pawnConsole, pawnMode, ref } from "../console.ts";

const saying = (callback, text, ...more) => assemble({ publics: { [callback]: [native("print", text), ...more] } });
const outside = tempFolder({ "evil.amx": saying("OnFilterScriptInit", "evil"), "evil.cfg": "hostname evil" });
const folder = tempFolder({
  "FilterScripts/Maps/City.amx": saying("OnFilterScriptInit", "city"),
  "scriptfiles/made.amx": saying("OnFilterScriptInit", "evil"),
  "Night.cfg": "# dark\r\nweather 9\r\nmy_token 123\r\nexec night\r\nmapname Night",
});
symlinkSync(join(outside, "evil.cfg"), join(folder, "link.cfg"));
symlinkSync(join(outside, "evil.amx"), join(folder, "FilterScripts/link.amx"));

const consoleOptions = {
  password: "secret",
  variables: { "game.use_nametags": "false", my_token: "123" },
};
const hears = { OnRconCommand: "s", OnRconLoginAttempt: "ssi" };
const options = pawnMode({
  folder,
  hears,
  settings: { maxPlayers: 30, modules: { console: consoleOptions, npcs: { maxNpcs: 5 } } },
});
const sideScripts = (world) =>
  world.kernel
    .get(scriptsModule)
    .slots.map(({ name }) => name)
    .slice(1, -1);

test("settings change at once, and are read under their old names", options, async ({ world }) => {
  const pawn = pawnConsole(world).now;
  const read = (name) => pawn.GetConsoleVarAsString(name, OUT.text, 256)[1];
  const changes = [
    ...[
      ["hostname", "Caf\xe9 100%", "name"],
      ["game.mode", "DM", "gamemodetext"],
      ["mapname", "LS", "game.map"],
    ],
    ...[
      ["weburl", "a.test", "website"],
      ["language", "Lt", "LANGUAGE"],
      ["weather", "3", "game.weather"],
    ],
    ...[
      ["ackslimit", "5000", "network.acks_limit"],
      ["playertimeout", "20000", "network.player_timeout"],
    ],
    ...[
      ["onfoot_rate", "40", "network.on_foot_sync_rate"],
      ["query", "0", "enable_query"],
      ["worldtime", "7:00", "worldtime"],
    ],
  ];
  for (const [name, value, other] of changes)
    assert.equal([pawn.SendRconCommand(`${name} ${value}`), read(other)], [1, value]);
  const { limits } = world.kernel.get(networkModule).listener;
  assert.equal([limits.timeoutMs, limits.answersQueries], [20000, false]);
  pawn.SendRconCommand("gravity %f", ref(0.5));
  assert.equal([asFloat(pawn.GetServerVarAsFloat("gravity")), asFloat(pawn.GetGravity())], [0.5, 0.5]);
  const numbers = ["maxplayers", "port", "lagcompmode", "maxnpc", "announce", "nothing"].map((name) =>
    pawn.GetServerVarAsInt(name),
  );
  assert.equal(numbers, [30, 7777, 1, 5, 0, 0]);
  for (const line of ["password abc", "announce 1", "max_players 900"]) pawn.SendRconCommand(line);
  assert.equal(["password", "rcon_password", "rcon.password", "my_token", "bind"].map(read), Array(5).fill(""));
  assert.equal([pawn.GetConsoleVarAsBool("announce"), pawn.GetMaxPlayers(), pawn.SendRconCommand("")], [0, 30, 0]);
  assert.match(world.logs.join("\n"), /"max_players"\) failed: max_players cannot change/);
  assert.ok((await world.join("Carl", { password: "" })).dropReason);
  const nameTags = () => world.evaluate(({ server }) => server.gameOptions.nameTags);
  assert.is(await nameTags(), false);
  pawn.SendRconCommand("game.use_nametags 1");
  assert.is(await nameTags(), true);
});

test("commands reach players, scripts and files, and nothing outside the folder", options, async ({ world }) => {
  const pawn = pawnConsole(world);
  const [carl, ryder] = [await world.join("Carl"), await world.join("Ryder", { ip: "10.9.9.9" })];
  for (const line of ["say hi", "banip 10.9.*.*", "reloadbans", "Heal all", "exec NIGHT"])
    await pawn.SendRconCommand(line);
  assert.equal(
    [carl.messages, ryder.dropReason !== undefined, await pawn.IsBanned("10.9.1.1")],
    [["* Admin: hi"], true, 1],
  );
  assert.equal([pawn.heard.take(), await pawn.GetWeather()], [[["OnRconCommand", "Heal all"]], 9]);
  for (const line of ["unbanip 10.9.*.*", "kick 0", "loadfs maps\\city"]) await pawn.SendRconCommand(line);
  assert.equal(
    [await pawn.IsBanned("10.9.1.1"), await pawn.IsPlayerConnected(0), sideScripts(world)],
    [0, 0, ["Maps/City"]],
  );
  for (const line of ["reloadfs MAPS/CITY", "unloadscript filterscripts/maps/city.amx"])
    await pawn.SendRconCommand(line);
  const up = `../${outside.split(/[\\/]/).at(-1)}/evil`;
  const ways = ["link", up, `../${up}`, join(outside, "evil"), "../scriptfiles/made"];
  for (const way of ways)
    for (const verb of ["loadfs", "changemode", "exec"]) await pawn.SendRconCommand(`${verb} ${way}`);
  assert.equal([sideScripts(world), world.logs.filter((line) => /^(city|evil)$/.test(line))], [[], ["city", "city"]]);
  assert.is((await pawn.GetConsoleVarAsString("hostname", OUT.text, 256))[1], "Ganton server");
});

test("/rcon login, and the rights that a script's password gives", options, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await world.join("Carl", { ip: "10.0.0.7" });
  for (const word of ["wrong", "secret"]) await carl.command(`/rcon login ${word}`);
  assert.equal(pawn.heard.take(), [
    ["OnRconLoginAttempt", "10.0.0.7", "wrong", 0],
    ["OnRconLoginAttempt", "10.0.0.7", "secret", 1],
  ]);
  assert.is(await pawn.IsPlayerAdmin(0), 1);
  await pawn.SendRconCommand("rcon_password other");
  assert.is(await pawn.IsPlayerAdmin(0), 0);
  for (const line of ["login other", `loadfs ${join(outside, "evil")}`]) await carl.command(`/rcon ${line}`);
  assert.equal([await pawn.IsPlayerAdmin(0), sideScripts(world)], [1, []]);
  await pawn.SetPlayerAdmin(0, false);
  assert.equal([await pawn.IsPlayerAdmin(0), await pawn.IsPlayerAdmin(9)], [0, 0]);
});

test("no script opens the UDP console", pawnMode(), async ({ world }) => {
  const pawn = pawnConsole(world);
  for (const line of ["rcon_password mine", "rcon 1"]) await pawn.SendRconCommand(line);
  const replies = [];
  const request = { password: Buffer.from("mine"), command: Buffer.from("echo hi") };
  world.kernel.get(networkModule).onRemoteCommand({ ip: "10.0.0.7", port: 1 }, request, (line) => replies.push(line));
  assert.equal([replies, await pawn.GetConsoleVarAsBool("rcon")], [[], 0]);
});

const ending = assemble({
  publics: {
    OnGameModeInit: native("print", "mode a"),
    OnGameModeExit: native("GameModeExit"),
    OnRconCommand: [native("GameModeExit"), native("SendRconCommand", "gmx")],
  },
});
const rotating = tempFolder({
  ...{ "server.cfg": "gamemode0 a 2\ngamemode1 b", "gamemodes/a.amx": ending },
  ...{ "gamemodes/b.amx": saying("OnGameModeInit", "mode b"), "gamemodes/C.amx": saying("OnGameModeInit", "mode c") },
});

test("GameModeExit and gmx follow the rotation, a step at a time", { gamemode: rotating }, async ({ world }) => {
  for (const line of ["next", "next", "gmx", "changemode c", "gmx"]) {
    void world.kernel.get(consoleModule).submit(line, "test");
    await world.advance(100);
  }
  assert.is(world.logs.flatMap((line) => /^mode (.)$/.exec(line)?.[1] ?? []).join(""), "aabaca");
});

const restless = tempFolder({ "gamemodes/a.amx": saying("OnGameModeInit", "round", native("GameModeExit")) });

test("a mode that ends itself as it starts does not spin", { gamemode: restless }, async ({ world }) => {
  await world.advance(30_000);
  assert.is(world.logs.filter((line) => line === "round").length, 4);
});

const doubled = tempFolder({
  "server.cfg": "gamemode0 a\nfilterscripts admin derby admin",
  "gamemodes/a.amx": saying("OnGameModeInit", "mode"),
  "filterscripts/admin.amx": saying("OnFilterScriptInit", "admin", native("SendRconCommand", "loadfs derby")),
  "filterscripts/derby.amx": saying("OnFilterScriptInit", "derby"),
});

test("a filterscript that is asked for twice at the start runs once", { gamemode: doubled }, async ({ world }) => {
  await world.advance(100);
  assert.equal(
    world.kernel
      .get(scriptsModule)
      .slots.map(({ name }) => name)
      .sort(),
    ["a", "admin", "derby", "world.evaluate"],
  );
  assert.equal(
    world.logs.filter((line) => /^(admin|derby)$|STOPPED/.test(line)),
    ["admin", "derby"],
  );
});

const http = { allowedHosts: ["a.test"], maxResponseKb: 128 };

test(
  "HTTP keeps bytes, and gives Pawn's error codes",
  pawnMode({ hears: { Got: "iis" }, settings: { modules: { http } } }),
  async ({ world }) => {
    const pawn = pawnConsole(world);
    const requests = world.stubHttp("http://a.test/", { status: 404, body: "é" });
    world.stubHttp("http://a.test/big", { body: "x".repeat(200_000) });
    world.stubHttp("http://a.test/heap", { body: "x".repeat(100_000) });
    world.stubHttp("http://a.test/away", { status: 302, headers: { location: "http://b.test/" } });
    const urls = [
      "a.test/\xe9?x=1",
      "b.test/",
      "ftp://a.test/",
      "a.test/away",
      "https://a.test/",
      "a.test/big",
      "a.test/heap",
    ];
    for (const [index, url] of urls.entries()) assert.is(await pawn.HTTP(index, 2, url, "n=\xe9", "Got"), 1);
    assert.is(await pawn.HTTP(0, 9, "a.test/", "", "Got"), 0);
    await world.advance(200);
    const answers = pawn.heard.take().sort((one, other) => one[1] - other[1]);
    assert.equal(
      answers.map(([, , code, body]) => [code, body]),
      [[404, "\xc3\xa9"], ...[1, 1, 1, 3, 5, 5].map((code) => [code, ""])],
    );
    assert.equal(
      requests.map(({ url, method, body }) => [url, method, body]),
      [["http://a.test/%E9?x=1", "POST", "n=%E9"]],
    );
    assert.match(world.logs.join("\n"), "b.test is not in modules.http.allowedHosts");
  },
);
