// Relaying under load. --other HOST:PORT --pid PID measures another server beside it; see docs/performance.md.
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { usageOf } from "../support/udp-players.ts";
import { Crowd } from "./load/crowd.ts";
import { rounded, startLoadServer } from "./load/server.ts";

const text = { type: "string" };
const { other, pid, seconds = "15" } = parseArgs({ options: { other: text, pid: text, seconds: text } }).values;
if (!other !== !pid) throw new Error("--other and --pid go together");
const WARM_UP_MS = 8000;
const LOADS = [
  [100, true],
  [100, false],
  [200, false],
  [500, false],
  [1000, false],
];

async function measure(address, serverPid, players, together) {
  const crowd = new Crowd({ ...address, players, together });
  await crowd.gather();
  await sleep(WARM_UP_MS);
  const figures = await crowd.measure(serverPid, Number(seconds));
  await crowd.leave();
  return figures;
}

const idle = await startLoadServer();
await sleep(2000);
const { cpuSeconds } = await usageOf(idle.child.pid);
await sleep(10_000);
console.log(
  `Idle and empty: ${(10 * ((await usageOf(idle.child.pid)).cpuSeconds - cpuSeconds)).toFixed(1)}% of a core`,
);
await idle.stop();

const table = {};
for (const [players, together] of LOADS) {
  const load = `${players} ${together ? "in one place" : "in groups"}`;
  const server = await startLoadServer();
  const own = await measure({ port: server.port }, server.child.pid, players, together);
  await server.stop();
  table[load] = rounded(own);
  if (!other) continue;
  const [host, port] = other.split(":");
  const theirs = await measure({ host, port: Number(port) }, Number(pid), players, together);
  table[`${load}, other`] = rounded(theirs);
  table[`${load}, ratio`] = rounded(
    Object.fromEntries(["cpu", "rssMb", "p50Ms", "p99Ms"].map((name) => [name, own[name] / theirs[name]])),
  );
}
console.table(table);
