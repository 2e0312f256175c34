// How long a Pawn gamemode that makes many streamed objects takes to start. Takes the number of objects.
import { assemble, compute, float, get, loopWhile, native, ref } from "../pawn/assembler.ts";
import { startServerProcess } from "../support/server-process.ts";
import { cpuMsOf } from "../support/udp-players.ts";
import { median } from "./median.ts";

const OBJECTS = Number(process.argv[2] ?? 100_000);
const TURNS = 3;
/** So that a busy machine still gives the CPU time. */
const PATIENT = { modules: { scripts: { startBudgetMs: 50_000 } } };

function modeOf(count) {
  const coordinate = () => native("float", compute("sub", native("random", 6000), 3000));
  const pose = [coordinate(), coordinate(), float(3), float(0), float(0), coordinate()];
  const create = native("CreateDynamicObject", 980, ...pose, -1, -1, -1, float(300), float(0), -1, 0);
  const report = native("printf", "made %d", ref(native("CountDynamicObjects")));
  const OnGameModeInit = [loopWhile(get("left"), create, "dec left"), report];
  return assemble({ publics: { OnGameModeInit }, variables: { left: count } });
}

for (const count of [0, OBJECTS]) {
  const turns = [];
  while (turns.length < TURNS) {
    const files = { "mode.amx": modeOf(count), "ganton.json": JSON.stringify(PATIENT) };
    const startMs = performance.now();
    const server = await startServerProcess(["mode.amx"], { files });
    await server.waitFor(new RegExp(`made ${count}\\b`));
    turns.push({ wallMs: performance.now() - startMs, cpuMs: cpuMsOf(server.child.pid) });
    await server.stop();
  }
  const seconds = (name) => (median(turns.map((turn) => turn[name])) / 1000).toFixed(2);
  console.log(`${count} objects: started in ${seconds("wallMs")} s, with ${seconds("cpuMs")} s of CPU`);
}
