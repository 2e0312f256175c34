import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { readAmx } from "../../src/formats/amx/amx-file.ts";
import { AmxMachine } from "../../src/script/pawn/machine/machine.ts";
import { assemble, loopWhile, native } from "../pawn/assembler.ts";
import { startOpenMp } from "../support/open-mp.ts";
import { startServerProcess } from "../support/server-process.ts";
import { cpuMsOf, spawnOverUdp, until } from "../support/udp-players.ts";
import { median } from "./median.ts";

const { GANTON_PAWN_WORKLOADS: workloadsPath, GANTON_OPEN_MP: openMpPath, GANTON_LARGE_AMX: largePath } = process.env;
const GOALS = { intLoop: 0.5, calls: 0.5, sorting: 0.5, scan: 0.5, nearest: 0.5, strings: 1.5, natives: 1.5 };
const TURNS = 7;
const IDLE_HOST = { link: () => () => 1, mustStop: () => false };

function cpuMsFor(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function timeBoundary() {
  const count = 2_000_000;
  const Calls = [`const left ${count}`, loopWhile(native("Idle", 1, 2), "dec left; load.pri left; jzer end"), "end:"];
  const bytes = assemble({ publics: { Update: 1, Calls }, variables: { left: 0 } });
  const machine = new AmxMachine(readAmx(bytes, "boundary.amx"), IDLE_HOST);
  const nanoseconds = (work) => ((median(Array.from({ length: 5 }, () => cpuMsFor(work))) * 1e6) / count).toFixed(0);
  const entry = nanoseconds(() => {
    for (let turn = 0; turn < count; turn++) machine.call(machine.findPublic("Update"), [turn]);
  });
  const call = nanoseconds(() => machine.call(machine.findPublic("Calls"), []));
  console.log(`The machine alone: ${entry} ns to find and run an empty public, ${call} ns to call an empty native`);
}

function timeLoading() {
  const bytes = readFileSync(largePath);
  const residentBefore = process.memoryUsage.rss();
  let [file, machine] = [];
  const readMs = cpuMsFor(() => {
    file = readAmx(bytes, largePath);
  });
  const startMs = cpuMsFor(() => {
    machine = new AmxMachine(file, IDLE_HOST);
  });
  const mb = (count) => `${(count / 2 ** 20).toFixed(1)} MB`;
  console.log(
    `A file of ${mb(bytes.length)}, with ${mb(file.dataAt - file.codeAt)} of code and ${mb(machine.usedBytes)} of memory:`,
  );
  console.log(
    `checked in ${readMs.toFixed(0)} ms, ready ${startMs.toFixed(0)} ms later, ${mb(process.memoryUsage.rss() - residentBefore)} more resident`,
  );
}

/** The CPU time of all the server's threads from the command to its answer, so translating and compiling count. */
async function timeCommand({ child, player }, workload) {
  const { messages } = player.screen;
  messages.length = 0;
  const beforeMs = cpuMsOf(child.pid);
  player.command(`/${workload}`);
  await until(() => messages.length > 0);
  return { cpuMs: cpuMsOf(child.pid) - beforeMs, answer: messages[0] };
}

async function timeWorkloads() {
  const files = { "gamemodes/main.amx": readFileSync(workloadsPath) };
  const limits = ["budgetMs=20000", "deadlineMs=30000"].flatMap((limit) => ["--set", `modules.scripts.${limit}`]);
  const servers = [await startServerProcess(["gamemodes/main.amx", ...limits], { files })];
  if (openMpPath) servers.push(await startOpenMp(openMpPath, files));
  else console.log("skipped: open.mp's times, because GANTON_OPEN_MP is not set");
  for (const server of servers) server.player = await spawnOverUdp(server.port, "Carl");
  // Ganton's own start is still being compiled, on other threads.
  await sleep(3000);

  for (const [workload, goal] of Object.entries(GOALS)) {
    const turns = servers.map(() => []);
    for (let turn = 0; turn < TURNS; turn++) {
      for (const [index, server] of servers.entries()) turns[index].push(await timeCommand(server, workload));
    }
    const answers = new Set(turns.flat().map(({ answer }) => answer));
    if (answers.size > 1 || !/^done/.test([...answers][0])) throw new Error(`${workload} answered ${[...answers]}`);
    const [ours, theirs] = turns.map((times) => median(times.map(({ cpuMs }) => cpuMs)));
    const beside = theirs
      ? `; open.mp ${theirs.toFixed(0)} ms; ratio ${(ours / theirs).toFixed(2)} (goal ${goal})`
      : "";
    console.log(`${workload.padEnd(8)} ${ours.toFixed(0)} ms, the first time ${turns[0][0].cpuMs.toFixed(0)}${beside}`);
  }
  for (const server of servers) {
    server.player.abort();
    await server.stop();
  }
}

if (largePath) timeLoading();
else console.log("skipped: loading a large script, because GANTON_LARGE_AMX is not set");
timeBoundary();
if (workloadsPath) await timeWorkloads();
else console.log("skipped: the workloads, because GANTON_PAWN_WORKLOADS is not set");
