// Today's code opens what release 0.1.0 stored.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { loadConfig } from "../../src/config/load.ts";
import { provide } from "../../src/core/modules/kernel.ts";
import { replay } from "../../src/server/replay.ts";
import { startServer } from "../../src/server/start.ts";
import { bansModule } from "../../src/services/bans/module.ts";
import { OnClusterMessage } from "../../src/services/cluster/cluster.ts";
import { brokerModule, clusterModule } from "../../src/services/cluster/module.ts";
import { tempFolder } from "../support/server-process.ts";
import { until } from "../support/udp-players.ts";

const test = suite("what release 0.1.0 stored");
const folder = tempFolder();
cpSync(fileURLToPath(new URL("../fixtures/release-0.1.0", import.meta.url)), folder, { recursive: true });
const BANS = [
  { address: "203.0.113.8", reason: "Читер", name: "Ryder", bannedAtMs: 1528578605000 },
  { address: "198.51.*.*", reason: "IP BAN", bannedAtMs: 1528617600000 },
  { address: "192.0.2.0/28", reason: "for a century", bannedAtMs: 1798104275812, expiresAtMs: 4951704275812 },
];

async function withServer(options, act) {
  const complaints = [];
  const log = ({ level, message }) => level !== "info" && level !== "debug" && complaints.push(message);
  const server = await startServer({ settings: { bind: "127.0.0.1", port: 0 }, log, ...options });
  try {
    await act(server);
  } finally {
    await server.stop();
  }
  assert.equal(complaints, []);
}

test("ganton.json", async () => {
  const file = join(folder, "ganton.json");
  const { settings, warnings } = await loadConfig({ file });
  const { version: _, gamemode, ...stored } = JSON.parse(readFileSync(file, "utf8"));
  const modules = { ...stored.modules, scripts: { hiddenPaths: [file] } };
  assert.equal([settings, warnings], [{ ...stored, gamemode: join(folder, gamemode), modules }, []]);
});

test("bans.jsonl, which stays as it is", async () => {
  const before = readFileSync(join(folder, "data/bans.jsonl"));
  await withServer({ dataFolder: join(folder, "data") }, (server) => assert.equal(server.get(bansModule).list(), BANS));
  assert.equal(readFileSync(join(folder, "data/bans.jsonl")), before);
});

test("the records and messages in Redis", async () => {
  const { hashes, channels } = JSON.parse(readFileSync(join(folder, "redis.json"), "utf8"));
  let hand = (_event) => {};
  const broker = provide(brokerModule.name, async (onEvent) => {
    hand = onEvent;
    return { publish() {}, store() {}, async close() {} };
  });
  const heard = [];
  const ear = {
    name: "ear",
    setup: ({ subscribe }) => subscribe(OnClusterMessage, (...args) => void heard.push(args)),
  };
  await withServer({ modules: [broker, ear] }, async (server) => {
    const [cluster, bans] = [server.get(clusterModule), server.get(bansModule)];
    hand({ kind: "up", stored: Object.values(hashes["ganton:bans"]) });
    await until(() => cluster.isConnected);
    assert.equal(bans.list(), BANS);
    const messages = channels["ganton:0:messages"].map((text) => ({ kind: "message", text }));
    for (const message of messages.slice(0, -2)) hand(message);
    await until(() => heard.length > 0);
    assert.equal(heard, [["chat", '{"text":"hello"}', "east"]]);
    assert.equal([cluster.players, bans.list()], [[{ id: 0, name: "Carl", server: "east" }], BANS]);
    for (const message of messages.slice(-2)) hand(message);
    await until(() => cluster.servers.length === 1);
  });
});

test("a journal, whose script runs again with the player's words and the query's result", async () => {
  const logs = [];
  const report = await replay(join(folder, "run.journal"), { log: ({ message }) => logs.push(message) });
  assert.equal([report.release, report.cut, report.datagramsIn, report.scriptErrors], ["0.1.0", undefined, 38, []]);
  assert.ok(logs.includes("Carl said hello, 42"), logs.join("\n"));
});

test.run();
