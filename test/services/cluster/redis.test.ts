// Two server processes on a real Redis, and a real MariaDB where there is one.
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { OnFootSync } from "../../../src/protocol/index.ts";
import { startServer } from "../../../src/server/start.ts";
import { bansModule } from "../../../src/services/bans/module.ts";
import { findProgram, startMariaDb, startRedis } from "../../support/outside-programs.ts";
import { startServerProcess } from "../../support/server-process.ts";
import { spawnOverUdp, until } from "../../support/udp-players.ts";

const test = suite("two servers on Redis");
const redisProgram = findProgram("redis-server", "the Redis tests");
const mariaDbProgram = findProgram("mariadbd", "the MariaDB tests");
const game = `import { addPlayerClass, cluster, db, on, server } from "ganton/sdk";
addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 5 } });
const chat = cluster.channel<string>("chat");
chat.on((text, from) => server.broadcast(from + ": " + text));
on("OnPlayerText", (player, text) => {
  const [verb, address] = text.split(" ");
  if (verb === "ban") server.ban(address);
  else if (verb === "unban") server.unban(address);
  else if (verb === "who") player.message(cluster.players.map((each) => each.name + "@" + each.server).sort().join());
  else chat.send(text);
});
let works;
setInterval(() => db.query("select 1").then(() => true, () => false).then((now) => now !== works && console.log("database", works = now)), 20);`;

if (redisProgram) {
  test("messages, presence and bans cross, and outages of Redis and the database drop no player", async () => {
    const [redis, mariaDb] = [await startRedis(redisProgram), mariaDbProgram && (await startMariaDb(mariaDbProgram))];
    const settings = (name) => [
      `cluster.url=${redis.url}`,
      `cluster.serverName=${name}`,
      `database.url=${mariaDb?.urlOf("mysql") ?? ""}`,
    ];
    const start = (name) =>
      startServerProcess(["game.ts", ...settings(name).flatMap((pair) => ["--set", `modules.${pair}`])], {
        files: { "game.ts": game },
      });
    const servers = [await start("east"), await start("west")];
    const [east, west] = servers;
    const everyone = [];
    const join = async ({ port }, name, ip) => everyone[everyone.push(await spawnOverUdp(port, name, ip)) - 1];
    const waitForBoth = (pattern) => Promise.all(servers.map((server) => server.waitFor(pattern)));
    try {
      await waitForBoth(/In the cluster as/);
      const [carl, sweet, ryder] = [await join(east, "Carl"), await join(east, "Sweet"), await join(west, "Ryder")];
      const [smoke, tenpenny] = [await join(west, "Smoke", "127.0.0.2"), await join(west, "Tenpenny", "127.0.0.3")];
      let relayed = 0;
      sweet.on(OnFootSync, () => relayed++);
      carl.movement.walkTo({ x: 150, y: 0, z: 5 }, 1);
      carl.chat("hello");
      await until(() => ryder.screen.messages.includes("east: hello"));
      carl.chat("ban 127.0.0.2");
      await until(() => smoke.dropReason === "kicked");
      await until(async () => {
        carl.chat("who");
        await sleep(700);
        return carl.screen.messages.includes("Carl@east,Ryder@west,Sweet@east,Tenpenny@west");
      });

      await waitForBoth(/database true/);
      await Promise.all([redis.stop("SIGKILL"), mariaDb?.stop()]);
      await waitForBoth(/Redis is away/);
      if (mariaDb) await waitForBoth(/database false/);
      for (const text of ["ban 127.0.0.3", "unban 127.0.0.2", "alone"]) carl.chat(text);
      relayed = 0;
      await until(() => sweet.screen.messages.includes("east: alone") && relayed > 10);
      assert.is(tenpenny.dropReason, undefined);

      await Promise.all([redis.start(), mariaDb?.start()]);
      await until(() => tenpenny.dropReason === "kicked");
      await until(async () => !(await join(west, "Smoke", "127.0.0.2")).dropReason);
      assert.is((await join(east, "Tenpenny", "127.0.0.3")).dropReason, "banned");
      if (mariaDb) await waitForBoth(/database false[\s\S]*database true/);
      assert.equal([carl.dropReason, sweet.dropReason, ryder.dropReason], [undefined, undefined, undefined]);
      assert.equal(await Promise.all(servers.map((server) => server.stop())), [0, 0]);
    } finally {
      for (const client of everyone) client.abort();
      await Promise.all([redis.remove(), mariaDb?.remove(), ...servers.map((server) => server.stop("SIGKILL"))]);
    }
  });

  test("a full Redis is warned of once and not left, and gets the bans when it has room", async () => {
    const redis = await startRedis(redisProgram);
    const [outside, logs] = [new Redis(redis.url), []];
    await outside.config("SET", "maxmemory", "1");
    const settings = { bind: "127.0.0.1", port: 0, modules: { cluster: { url: redis.url, serverName: "east" } } };
    const server = await startServer({ settings, log: ({ message }) => logs.push(message) });
    const refusals = async () => Number(/errorstat_OOM:count=(\d+)/.exec(await outside.info("errorstats"))?.[1]);
    try {
      await until(() => logs.length > 0);
      for (const address of ["192.0.2.1", "192.0.2.2"]) server.get(bansModule).add({ address });
      await until(async () => (await refusals()) > 2);
      await outside.config("SET", "maxmemory", "0");
      await until(async () => (await outside.hlen("ganton:bans")) === 2);
      assert.match(logs.join("\n"), /^In the cluster as east\nRedis refuses commands \(OOM.*$/);
    } finally {
      outside.disconnect();
      await server.stop();
      await redis.remove();
    }
  });
}

test.run();
