// Relay latency during a five-second query, and how long a ban takes to reach another server.
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram, startMariaDb, startRedis } from "../support/outside-programs.ts";
import { spawnOverUdp, until } from "../support/udp-players.ts";
import { Crowd } from "./load/crowd.ts";
import { startLoadServer } from "./load/server.ts";

const MORE = `import { db, server } from "ganton/sdk";
const slow = db.dialect === "mysql" ? "select sleep(6)" : "with recursive n(i) as (select 1 union all select i + 1 from n) select count(*) from n";
db.query("select 1");
on("OnPlayerText", (player, text) => void (text === "slow" ? db.query(slow).catch(() => {}) : server.ban(text)));`;
const mariaDbProgram = findProgram("mariadbd", "the MariaDB benchmark");
const redisProgram = findProgram("redis-server", "the Redis benchmark");
const mariaDb = mariaDbProgram && (await startMariaDb(mariaDbProgram));

for (const url of ["", ...(mariaDb ? [mariaDb.urlOf("mysql")] : [])]) {
  const server = await startLoadServer(
    ["--set", `modules.database.url=${url}`, "--set", "modules.database.timeoutMs=6000"],
    MORE,
  );
  const crowd = new Crowd({ port: server.port, players: 100 });
  await crowd.gather();
  const carl = await spawnOverUdp(server.port, "Carl");
  await sleep(5000);
  const before = await crowd.measure(server.child.pid, 5);
  carl.chat("slow");
  const during = await crowd.measure(server.child.pid, 5);
  const compare = (name) =>
    `${during[name].toFixed(1)} ms against ${before[name].toFixed(1)} (${(during[name] / before[name]).toFixed(2)})`;
  console.log(`During a slow query on ${url ? "MariaDB" : "SQLite"}: p50 ${compare("p50Ms")}, p99 ${compare("p99Ms")}`);
  carl.abort();
  await crowd.leave();
  await server.stop();
}
await mariaDb?.remove();

if (redisProgram) {
  const redis = await startRedis(redisProgram);
  const servers = [];
  while (servers.length < 2) servers.push(await startLoadServer(["--set", `modules.cluster.url=${redis.url}`], MORE));
  for (const server of servers) await server.waitFor(/In the cluster/);
  const [carl, smoke] = [
    await spawnOverUdp(servers[0].port, "Carl"),
    await spawnOverUdp(servers[1].port, "Smoke", "127.0.0.2"),
  ];
  const startMs = performance.now();
  carl.chat("127.0.0.2");
  await until(() => smoke.dropReason);
  console.log(
    `A ban removes the player from the other server in ${(performance.now() - startMs).toFixed(0)} ms (goal 1000)`,
  );
  carl.abort();
  for (const server of servers) await server.stop();
  await redis.remove();
}
