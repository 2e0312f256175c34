import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { importServer } from "../../src/cli/import.ts";
import { loadConfig } from "../../src/config/load.ts";
import { UserError } from "../../src/core/errors.ts";
import { readSampBan } from "../../src/formats/bans/old-bans.ts";
import { readLegacyBans } from "../../src/formats/server-config/legacy-text.ts";
import { codePageOf } from "../../src/formats/text/code-page.ts";
import { startServer } from "../../src/server/start.ts";
import { bansModule } from "../../src/services/bans/module.ts";
import { ownersFile } from "../formats/maps.ts";
import { runCommand, tempFolder } from "../support/server-process.ts";

const test = suite("old servers");
const SERVER_CFG = `echo Executing Server Config...
################ main ################
----------------
lanmode 0
MaxPlayers\t120 // not more
port 7778
HostName  [EN] My // Server #1  
password 0
rcon_password changeme
gamemode0 grandlarc 1
filterscripts admin gl_actions
plugins streamer.so sscanf.so
weburl https://example.test/forum//a
announce 1
stream_distance 300.0
worldtime 20:00
lagcompmode 2
maxplayres 5
bind
`;
const CONFIG_JSON = {
  ...{ name: "Mine", max_players: 70, password: "", website: "https://example.test", announce: true },
  ...{
    network: { port: 7779, bind: "", mtu: 576 },
    game: { mode: "RP", gravity: 0.00800000037997961, use_nametags: false },
  },
  ...{ pawn: { main_scripts: ["gamemode 1"], legacy_plugins: [], side_scripts: [] } },
};
const configOf = (name, content, more = {}) =>
  loadConfig({ file: join(tempFolder({ [name]: content, ...more }), name) });
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const withoutPaths = ({
  settings: {
    modules: { scripts: _, ...modules },
    ...rest
  },
}) => ({ ...rest, modules });

test("server.cfg is read as it is, however it was saved", async () => {
  const crlf = SERVER_CFG.replaceAll("\n", "\r\n");
  for (const saved of [SERVER_CFG, crlf, `\ufeff${crlf}`, utf16(crlf), utf16(crlf).swap16()]) {
    assert.equal(withoutPaths(await configOf("Server.CFG", saved)), {
      ...{ maxPlayers: 120, port: 7778, name: "[EN] My // Server #1", password: "", scripts: [] },
      modules: {
        network: { rules: { weburl: "https://example.test/forum//a" } },
        players: { streamRadius: 300, hour: 20, lagCompensation: "position" },
      },
    });
  }
});

test("what has no equivalent is listed, and ported scripts are found", async () => {
  const ported = { "gamemodes/grandlarc.ts": "", "filterscripts/admin/index.ts": "" };
  const { settings, warnings } = await configOf("server.cfg", SERVER_CFG, ported);
  assert.match(settings.gamemode, /gamemodes.grandlarc\.ts$/);
  assert.is(settings.scripts.length, 1);
  for (const part of [
    "gl_actions: Pawn",
    "plugins (streamer.so, sscanf.so)",
    "announce: announcing is off",
    "maxplayres (did you mean maxplayers?)",
  ]) {
    assert.match(warnings.join("\n"), part);
  }
});

test("a bad value is named with its line", async () => {
  assert.match(
    await configOf("server.cfg", "\nmaxplayers lots").catch(String),
    /server\.cfg:2: maxPlayers must be a whole number from 1 to 1000, not "lots"/,
  );
});

test("open.mp's config.json is told from Ganton's own", async () => {
  const config = await configOf("config.json", utf16(JSON.stringify(CONFIG_JSON)));
  assert.equal(withoutPaths(config), {
    ...{ name: "Mine", maxPlayers: 70, password: "", port: 7779, modeName: "RP", scripts: [] },
    modules: { network: { rules: { weburl: "https://example.test" } }, players: { gravity: 0.00800000037997961 } },
  });
  assert.match(config.warnings.join("\n"), "game.use_nametags");
  assert.match(
    await configOf("config.json", "{ maxPlayers: 5, max_players: 5 }").catch(String),
    'did you mean "maxPlayers"',
  );
});

async function nameInBrowser(settings) {
  const server = await startServer({ settings: { ...settings, bind: "127.0.0.1", port: 0 } });
  const socket = createSocket("udp4");
  socket.send("SAMP\x7f\0\0\x01\0\0i", server.address.port, "127.0.0.1");
  const [reply] = await once(socket, "message");
  socket.close();
  await server.stop();
  return reply.subarray(20, 20 + reply.readUInt32LE(16));
}

for (const [name, savedAs, guessed = savedAs] of [
  ["Русский Сервер", "windows-1251"],
  ["ТЕСТ РП", "windows-1251"],
  ["Español • Café ™", "windows-1252"],
  ["中文自由服务器", "gbk"],
  ["Żółć Śląsk ť", "windows-1250", "any"],
  ["Русский Сервер", "utf-8", "windows-1251"],
]) {
  test(`"${name}" in ${savedAs} reaches the server browser as the bytes it was`, async () => {
    const bytes = Buffer.from(codePageOf(savedAs).encode(name));
    for (const [file, before, after] of [
      ["server.cfg", "hostname ", "\r\n"],
      ["config.json", '{"max_players":5,"name":"', '"}'],
    ]) {
      const { settings } = await configOf(file, Buffer.concat([Buffer.from(before), bytes, Buffer.from(after)]));
      assert.equal([...(await nameInBrowser(settings))], [...bytes]);
      if (guessed !== "any") assert.equal([settings.name, settings.encoding], [name, guessed]);
    }
  });
}

test("an open.mp config may have its name in escapes, and its port at the top", async () => {
  const escaped = await configOf("config.json", ownersFile("config-escaped-name.json"));
  const { name, encoding, modules } = escaped.settings;
  assert.equal([name, encoding, modules.network.browserEncoding], ["Город", "windows-1251", "utf-8"]);
  const { settings } = await configOf("config.json", ownersFile("config-top-level-port.json"));
  assert.equal([settings.name, settings.maxPlayers, settings.port], ["Dock Life", 40, 35090]);
  assert.is((await configOf("config.json", '{"network": {"port": 1}, "port": 2}')).settings.port, 1);
});

test("a line of samp.ban that a carriage return has cut in two is whole, and no line goes unmentioned", () => {
  const lines = `${ownersFile("ban-cr-after-address.ban")}# old\n(1.2.3.4)\n1.2.3.5[12/31/18 | 01:02:03] Al - x`;
  const { text } = readLegacyBans(join(tempFolder({ "samp.ban": lines }), "samp.ban"), undefined);
  const { bans, complaints } = readSampBan(text, "samp.ban");
  assert.equal(bans, [
    { address: "203.0.113.8", name: undefined, reason: "IP BAN", bannedAtMs: +new Date(2018, 5, 9, 21, 10, 5) },
    { address: "1.2.3.5", name: "Al", reason: "x", bannedAtMs: +new Date(2018, 11, 31, 1, 2, 3) },
  ]);
  assert.match(complaints.join(), /^samp.ban:\d: "\(1.2.3.4\)" is not an IPv4 address[^,]*$/);
});

test("ganton import refuses more bans than the server may hold, and writes nothing", () => {
  const files = { "samp.ban": "1.1.1.1\n1.1.1.2\n1.1.1.3", "server.cfg": "port 1" };
  const folder = tempFolder({ ...files, "ganton.json": "{ modules: { bans: { maxBans: 2 } } }" });
  assert.throws(() => importServer({ folder }), /Nothing was imported.* 3 bans.*modules\.bans\.maxBans/);
  assert.equal(readdirSync(folder).sort(), ["ganton.json", "samp.ban", "server.cfg"]);
});

test("ganton import writes a config and bans that a server opens, and loses nothing", async () => {
  const cyrillic = (text) => codePageOf("windows-1251").encode(text);
  const folder = tempFolder({
    "server.cfg": cyrillic("hostname Русский Сервер\r\nsleep 5\r\n"),
    "config.json": JSON.stringify(CONFIG_JSON),
    "SAMP.BAN": cyrillic(
      "1.2.3.4 [31/12/24 | 23:59:58] Carl - читы - много\r\n\r\n5.6.*.* [01/02/25 | 01:02:03] NONE - IP BAN\r\n9.9.9\r\n7.7.7.7",
    ),
    "bans.json": `\ufeff[{"address":"8.8.8.8","player":"Ryder","reason":"spam","time":"2024-05-06T07:08:09+0200"}]`,
  });
  const first = await runCommand(["import", "."], { folder });
  for (const part of ["taken to be windows-1251", "Not used: sleep", 'SAMP.BAN:4: "9.9.9" is not', "added 4 of 4 bans"])
    assert.match(first.output, part);
  const written = readFileSync(join(folder, "ganton.json"), "utf8");
  const { settings } = await loadConfig({ file: join(folder, "ganton.json") });
  assert.equal([settings.name, settings.maxPlayers], ["Русский Сервер", 70]);
  const server = await startServer({
    settings: { ...settings, bind: "127.0.0.1", port: 0 },
    dataFolder: join(folder, "data"),
  });
  const found = ["1.2.3.4", "5.6.7.8", "8.8.8.8"].map((ip) => server.get(bansModule).find(ip));
  await server.stop();
  assert.equal(
    found.map(({ name, reason, bannedAtMs }) => [name, reason, bannedAtMs]),
    [
      ["Carl", "читы - много", new Date(2024, 11, 31, 23, 59, 58).getTime()],
      [undefined, "IP BAN", new Date(2025, 1, 1, 1, 2, 3).getTime()],
      ["Ryder", "spam", Date.UTC(2024, 4, 6, 5, 8, 9)],
    ],
  );
  const second = await runCommand(["import", ".", "--encoding", "windows-1252"], { folder });
  assert.match(second.output, /ganton\.imported\.json, because.*\nadded 0 of 4/);
  assert.is(readFileSync(join(folder, "ganton.json"), "utf8"), written);
});

test("damaged files are read or refused in words", async () => {
  const samples = {
    "server.cfg": SERVER_CFG,
    "config.json": JSON.stringify(CONFIG_JSON),
    "ganton.json": "{ name: 'a', modules: { scripts: { watch: true } } }",
  };
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 8 });
  for (const [name, changes] of fc.sample(fc.tuple(fc.constantFrom(...Object.keys(samples)), edits), {
    seed: 6,
    numRuns: 200,
  })) {
    const bytes = Buffer.from(samples[name]);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    await configOf(name, bytes).catch((error) => assert.instance(error, UserError));
    assert.equal(readSampBan(bytes.toString("latin1"), name).bans, []);
  }
});

test.run();
