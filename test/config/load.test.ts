import { join, resolve } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { loadConfig } from "../../src/config/load.ts";
import { keysOf, settingsSchemaOf } from "../../src/config/schema.ts";
import { UserError } from "../../src/core/errors.ts";
import { variableOf } from "../../src/core/schemas/setting-text.ts";
import { builtInModules } from "../../src/server/assemble.ts";
import { samplesOf } from "../support/doc-samples.ts";
import { tempFolder } from "../support/server-process.ts";

const test = suite("the config");
const fileOf = (content) => join(tempFolder({ "ganton.json": content }), "ganton.json");
const set = (key, value) => ({ key: key.split("."), value, isText: true, origin: "--set", folder: "/flags" });
const failureOf = (sources) =>
  loadConfig(sources).then(
    () => assert.unreachable("it was accepted"),
    (error) => assert.instance(error, UserError) ?? error.message,
  );

test("flags override the environment, which overrides the file, key by key", async () => {
  const { settings } = await loadConfig({
    file: fileOf(
      `{ $schema: "x", name: "file", language: "file", port: 1, modules: { network: { rules: { a: "1" } } } }`,
    ),
    environment: {
      GANTON_NAME: "env",
      GANTON_PORT: "2",
      GANTON_MODULES_NETWORK_TIMEOUT_MS: "5000",
      GANTON_MAX_PLAYERS: "",
    },
    overrides: [set("port", "3"), set("modules.network.rules.b", "2")],
  });
  assert.equal([settings.language, settings.name, settings.port], ["file", "env", 3]);
  assert.equal(settings.modules.network, { rules: { a: "1", b: "2" }, timeoutMs: 5000 });
});

test("text is read by the setting's type", async () => {
  const overrides = [set("password", "0123"), set("modules.scripts.watch", "On"), set("scripts", "a.ts, b")];
  const { settings } = await loadConfig({ overrides });
  assert.equal([settings.password, settings.modules.scripts.watch], ["0123", true]);
  assert.equal(settings.scripts, [resolve("/flags/a.ts"), resolve("/flags/b")]);
  await fc.assert(
    fc.asyncProperty(
      fc.string(),
      async (name) => (await loadConfig({ overrides: [set("name", name)] })).settings.name === name,
    ),
    { seed: 1 },
  );
});

test("paths are from the file's folder, and the file is hidden from scripts", async () => {
  const file = fileOf(`{ gamemode: "a.ts", data: "store" }`);
  const { settings, dataFolder } = await loadConfig({ file });
  assert.equal([settings.gamemode, dataFolder], [join(file, "../a.ts"), join(file, "../store")]);
  assert.equal(settings.modules.scripts.hiddenPaths, [file]);
});

test("a file reads the same however it was saved", async () => {
  const text = `{\r\n  encoding: "windows-1251", // Russian\r\n  name: "Сервер",\r\n}\r\n`;
  for (const [encoding, addBOM] of [
    ["utf8", true],
    ["utf16le", true],
    ["utf16be", true],
    ["utf16le", false],
    ["win1251", false],
  ]) {
    const { settings } = await loadConfig({ file: fileOf(iconv.encode(text, encoding, { addBOM })) });
    assert.is(settings.name, "Сервер", encoding);
  }
});

test("a mistake is named with its origin and the nearest valid key", async () => {
  for (const [content, complaint] of [
    ["{ maxplayer: 5 }", 'ganton.json: "maxplayer" is not a setting; did you mean "maxPlayers"?'],
    ["{ modules: { scripts: { wach: true } } }", 'did you mean "modules.scripts.watch"?'],
    ["{ unoccupiedVehicles: { limit: 3 } }", 'did you mean "modules.unoccupiedVehicles'],
    ["{ modules: { unoccupiedVehicles: { action: 'kik' } } }", 'did you mean "kick"?'],
    ["{ modules: { jetpacks: {} } }", 'no module "jetpacks" is loaded'],
    ["{ modules: 5 }", "ganton.json: modules must be"],
    ["{ port: 70000 }", "ganton.json: port must be a whole number from 0 to 65535"],
    ["{\n  name: oops }", "ganton.json:2:9: invalid character 'o'"],
    ["{ version: 2 }", "reads version 1, not 2"],
    ['{ // C:\\games\n gamemode: "src\\index.ts" }', "ganton.json:2: \\i is no escape; write / in a path"],
    [iconv.encode('{\nname: "Сервер" }', "win1251"), "ganton.json:2: this text is neither UTF-8 nor windows-1252"],
    ['{ name: "Mine", max_players: 5 }', 'did you mean "maxPlayers"?'],
    ['{ hostname: "Mine" }', 'did you mean "name"?'],
    ['{ rcon_password: "x" }', 'did you mean "modules.console.password"?'],
    ["[]", "must hold an object"],
  ]) {
    assert.match(await failureOf({ file: fileOf(content) }), complaint);
  }
  assert.match(await failureOf({ environment: { GANTON_PORT: "x" } }), "GANTON_PORT: port must be");
  assert.match(await failureOf({ overrides: [set("modules.network.rules.__proto__", "x")] }), "is not a setting");
  const { warnings } = await loadConfig({ environment: { GANTON_MAXPLAYERS: "5", GANTON_TEST_SEED: "1" } });
  assert.equal(warnings, ['GANTON_MAXPLAYERS is not a setting, and is ignored; did you mean "GANTON_MAX_PLAYERS"?']);
});

test("no two settings share a variable", () => {
  const variables = keysOf(settingsSchemaOf(builtInModules)).map(variableOf);
  assert.is(new Set(variables).size, variables.length);
});

test("the manual's config loads", async () => {
  const { settings } = await loadConfig({ file: fileOf(samplesOf("cli.md", "json5")[0]) });
  assert.equal(settings.modules.unoccupiedVehicles, { action: "kick" });
});

test.run();
