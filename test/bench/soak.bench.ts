// Joins, leaves, reloads and queries for a long time, with 100 bots playing. `npm run bench -- soak [MINUTES]`
import { createSocket } from "node:dgram";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { spawnOverUdp, usageOf } from "../support/udp-players.ts";
import { Crowd } from "./load/crowd.ts";
import { startLoadServer } from "./load/server.ts";

const minutes = Number(process.argv[2] ?? 30);
const MORE = `import { db, persistPerPlayer, Vehicle, WorldObject } from "ganton/sdk";
const visits = persistPerPlayer("visits", () => ({ count: 0 }));
for (let n = 0; n < 200; n++) WorldObject.create({ model: 980, position: { x: n - 2250, y: -2250, z: 10 } });
for (let n = 0; n < 20; n++) Vehicle.create({ model: 400, position: { x: 5 * n - 2250, y: -2230, z: 10 } });
db.query("create table if not exists seen (name text primary key, visits integer)");
on("OnPlayerConnect", (player) => void db.query("replace into seen values (?, ?)", [player.name, ++visits.of(player).count]));`;

const server = await startLoadServer(["--watch"], MORE);
const crowd = new Crowd({ port: server.port, players: 100 });
await crowd.gather();
const browser = createSocket("udp4");
const counts = { visits: 0, reloads: 0, queries: 0, errors: 0 };
const endMs = Date.now() + minutes * 60_000;

async function repeat(pauseMs, act) {
  while (Date.now() < endMs) await Promise.all([act(), sleep(pauseMs)]);
}

await Promise.all([
  repeat(250, async () => {
    const number = counts.visits++;
    const guest = await spawnOverUdp(
      server.port,
      `Guest${number % 500}`,
      `127.2.${(number >> 8) & 255}.${number & 255 || 1}`,
    );
    setTimeout(() => (number % 5 === 0 || guest.dropReason ? guest.abort() : guest.quit()), 2000);
  }),
  repeat(10_000, () => appendFileSync(join(server.folder, "game.ts"), `\n// ${counts.reloads++}`)),
  repeat(120, () => browser.send(`SAMP\x7f\0\0\x01\0\0${"irc"[counts.queries++ % 3]}`, server.port, "127.0.0.1")),
  repeat(0, async () => {
    const samplesMb = [];
    for (const stopMs = Math.min(endMs, Date.now() + 120_000); Date.now() < stopMs; await sleep(1000)) {
      samplesMb.push((await usageOf(server.child.pid)).rssMb);
    }
    counts.errors += server.output.split('"level":"error"').length - 1;
    [server.output, crowd.latenciesMs] = ["", []];
    const gone = crowd.walkers.filter(({ isGone }) => isGone).length;
    console.log(
      `${Math.min(...samplesMb).toFixed(0)} to ${Math.max(...samplesMb).toFixed(0)} MB resident, ${gone} bots dropped, ${JSON.stringify(counts)}`,
    );
  }),
]);
await crowd.leave();
await server.stop();
process.exit();
