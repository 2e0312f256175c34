import { join } from "node:path";
import fc from "fast-check";
import { assert, test } from "ganton/test";
import { GuessLimit } from "../../src/admin/console/guess-limit.ts";
import { consoleModule } from "../../src/admin/console/module.ts";
import { SetWeather } from "../../src/protocol/index.ts";
import { samplesOf } from "../support/doc-samples.ts";
import { tempFolder } from "../support/server-process.ts";

async function type(world, line) {
  let outcome;
  void world.kernel
    .get(consoleModule)
    .submit(line, "test")
    .then((settled) => (outcome = settled));
  for (let turn = 0; turn < 4000 && !outcome; turn++) await world.advance(10);
  await world.advance(100);
  return outcome.value ?? `refused: ${outcome.error}`;
}
const asScript = (world, line) =>
  world.evaluate(({ server }, text) => server.runCommand(text).catch((error) => `refused: ${error.message}`), line);

test("players are listed, told, kicked and banned", async ({ world }) => {
  const [carl, ryder] = [await world.join("Carl", { ip: "10.9.0.1" }), await world.join("Ryder", { ip: "10.9.0.2" })];
  assert.match(await type(world, "PLAYERS"), /^ID +Name +Ping +IP\n0 +Carl +\d+ +10.9.0.1\n1 +Ryder/);
  await type(world, "say hello\nthere");
  assert.is(carl.messages.at(-1), "* Admin: hello there");
  assert.match(await type(world, "kick Car"), /^refused: No player/);
  assert.is(await type(world, "kick"), "refused: Usage: kick PLAYER [REASON]");
  assert.is(await type(world, "kick carl too loud"), "Kicked Carl");
  assert.equal([carl.messages.at(-1), carl.phase, ryder.phase], ["You were kicked: too loud", "dropped", "selecting"]);
  assert.match(await type(world, "ban 1 2h flying"), /^Banned Ryder \(10.9.0.2\) until/);
  assert.match(await type(world, "bans fly"), /10.9.0.2 +Ryder +until .* flying/);
  assert.is((await world.join("Ryder", { ip: "10.9.0.2" })).dropReason, "banned");
  assert.is(await type(world, "banip 10.9.*.*"), "Banned 10.9.*.* for good");
  assert.is(await type(world, "unbanip 10.9.0.2"), "Unbanned 10.9.0.2; the ban on 10.9.*.* covers it");
  await type(world, "unban 10.9.*.*");
  assert.is((await world.join("Ryder", { ip: "10.9.0.2" })).dropReason, undefined);
});

test("of a player named like an address, `ban` means the player and `banip` the address", async ({ world }) => {
  const player = await world.join("192.0.2.44", { ip: "10.9.0.7" });
  assert.equal([await type(world, "banip 192.0.2.44"), player.phase], ["Banned 192.0.2.44 for good", "selecting"]);
  assert.equal(
    [await type(world, "ban 192.0.2.44"), player.phase],
    ["Banned 192.0.2.44 (10.9.0.7) for good", "dropped"],
  );
});

test("settings change, bad values are refused, and secrets stay out of answers and the log", async ({ world }) => {
  const carl = await world.join("Carl");
  await type(world, "hostname Grove Street");
  await type(world, "weather 8");
  assert.equal(carl.received(SetWeather).at(-1), { weather: 8 });
  for (const line of ["weather 999", "gravity lots", "set maxPlayers 5", "set nope 1"]) {
    assert.match(await type(world, line), /^refused/);
  }
  const lines = ["password hunter2", "set rcon_password hunter3", "varlist", "password", "settings pass"];
  for (const line of lines) assert.not.match(await type(world, line), /hunter|^refused/);
  assert.not.match(world.logs.join(), /hunter/);
  const names = ["hostname", "weather", "password", "rcon_password", "modules.database.url"];
  const seen = await world.evaluate(({ server }, all) => all.map((name) => server.setting(name) ?? "hidden"), names);
  assert.equal(seen, ["Grove Street", "8", "hidden", "hidden", "hidden"]);
  assert.ok((await world.join("Ryder", { password: "" })).dropReason);
  await type(world, "password 0");
  assert.not.ok((await world.join("Ryder", { password: "" })).dropReason);
});

test("/rcon is off without a password, throttles guesses and follows the password", {
  source: samplesOf("console.md")[0],
}, async ({ world }) => {
  const [carl, attempts] = [await world.join("Carl"), world.watch("OnRconLoginAttempt")];
  const rcon = (line) =>
    carl
      .command(`/rcon ${line}`)
      .then(() => world.advance(100))
      .then(() => carl.messages.at(-1));
  assert.match(await rcon("login "), /is off/);
  assert.match(await rcon("echo in"), /is off/);
  await type(world, "rcon_password open sesame");
  for (let guess = 0; guess < 5; guess++) assert.match(await rcon(`login ${guess}`), /Bad admin/);
  assert.match(await rcon("login open sesame"), /Too many/);
  await world.advance(5000);
  assert.is(await rcon("login open sesame"), "* Admin: Carl is on duty");
  assert.equal(
    attempts.map(([, success]) => success),
    [false, false, false, false, false, true],
  );
  assert.is(await rcon("heal"), "Healed 1");
  await type(world, "rcon_password other");
  assert.is(await world.evaluate((_, player) => player.isAdmin, carl), false);
  await world.evaluate((_, player) => player.setAdmin(true), carl);
  assert.is(await rcon("echo in"), "in");
  assert.match(await rcon("rcon_password mine"), /not a setting that scripts may use/);
});

const folder = tempFolder({
  "outside.ts": "",
  "server/ganton.json": "{}",
  "server/gamemodes/first.ts": `import { on } from "ganton/sdk"; on("OnRconCommand", (text) => text === "old style");`,
  "server/gamemodes/second/index.ts": "",
  "server/filterscripts/slow.ts": `import { consoleCommand, sleep } from "ganton/sdk";
    consoleCommand("later", async (text) => { await sleep(Number(text)); return "after " + text; });`,
});
const project = { gamemode: join(folder, "server/gamemodes/first.ts") };

test("scripts are found by name, and their commands go with them", project, async ({ world }) => {
  assert.is(await type(world, "old style"), "");
  assert.match(await type(world, "profile"), /^first: running, [\d.]+ of 128 MB[\s\S]*\nOnRconCommand +1 /);
  assert.is(await type(world, "loadfs slow"), "Loaded slow");
  assert.is(await type(world, "reloadfs slow"), "Reloaded slow");
  assert.is(await type(world, "later 50"), "after 50");
  assert.is(await type(world, "later 99000"), "refused: No answer came in 30 s");
  assert.is(await type(world, "unloadfs slow"), "Unloaded slow");
  assert.match(await type(world, "later 50"), /^refused: There is no command/);
  assert.is(await type(world, "changemode second"), "Started second");
  assert.is(await type(world, "gmx"), "Started second");
});

test("a script's commands stay within its project, and cannot stop the server", project, async ({ world }) => {
  const outside = join(folder, "outside.ts");
  const lines = [
    `load ${outside}`,
    "load ../outside",
    `changemode ${outside}`,
    "load ganton.json",
    "rcon_password x",
    "exit",
  ];
  for (const line of lines) assert.match(await asScript(world, line), /^refused/);
  assert.not.match(await asScript(world, "varlist"), /modules\./);
  assert.is(await asScript(world, "load slow"), "Loaded slow");
  assert.is(await type(world, `load ${outside}`), "Loaded outside");
});

test("the manual names every command", async ({ world }) => {
  const { readFileSync } = await import("node:fs");
  const manual = readFileSync(new URL("../../docs/console.md", import.meta.url), "utf8");
  for (const line of (await type(world, "help")).split("\n")) assert.match(manual, `\`${line.split(" ")[0]}`);
});

test("guesses from any mix of addresses are bounded, and do not keep a known owner out", () => {
  const guesses = fc.array(fc.tuple(fc.nat(60), fc.nat(40)), { minLength: 200, maxLength: 400 });
  const property = fc.property(guesses, (list) => {
    const limit = new GuessLimit();
    let [nowMs, lookedAt] = [0, 0];
    limit.judge(0, "owner", () => true);
    for (const [address, gapMs] of list) {
      nowMs += gapMs;
      limit.judge(nowMs, `10.0.0.${address}`, () => ++lookedAt < 0);
      assert.is(
        limit.judge(nowMs, "owner", () => true),
        "right",
      );
    }
    assert.ok(lookedAt <= 30 + nowMs / 1000);
    assert.is(
      limit.judge(nowMs + 5001, "10.0.0.1", () => true),
      "right",
    );
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
