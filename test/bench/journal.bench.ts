// A minute of 100 bots with queries and a reload: what recording costs, and how fast it replays.
import { appendFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { runCommand } from "../support/server-process.ts";
import { Crowd } from "./load/crowd.ts";
import { startLoadServer } from "./load/server.ts";

const QUERIES = `import { db, server } from "ganton/sdk";
setInterval(async () => server.broadcast(String((await db.query("select random() as n")).rows[0].n)), 500);`;

async function start(args) {
  const server = await startLoadServer(["--watch", ...args], QUERIES);
  const crowd = new Crowd({ port: server.port, players: 100 });
  await crowd.gather();
  return { server, crowd };
}

// Both at once, so that they share whatever else the machine is doing.
const runs = [await start([]), await start(["--record", "run.journal"])];
await sleep(5000);
const measuring = Promise.all(runs.map(({ server, crowd }) => crowd.measure(server.child.pid, 60)));
await sleep(30_000);
for (const { server } of runs) appendFileSync(join(server.folder, "game.ts"), "\n");
const [plain, recording] = await measuring;
for (const { server, crowd } of runs)
  await Promise.all([server.waitFor(/reloaded/), crowd.leave().then(() => server.stop())]);

const { folder } = runs[1].server;
const { output } = await runCommand(["replay", "run.journal"], { folder });
const [, ran, took] = /Replayed ([\d.]+) s in ([\d.]+) s/.exec(output);
console.log(output.trim());
console.log(
  `The journal is ${(statSync(join(folder, "run.journal")).size / 2 ** 20).toFixed(1)} MB, and replays ${(ran / took).toFixed(0)} times as fast (goal 10)`,
);
console.log(
  `Recording takes ${(recording.cpu / plain.cpu).toFixed(2)} times the CPU (goal 1.10): ${recording.cpu.toFixed(3)} against ${plain.cpu.toFixed(3)} cores`,
);
