// 500 walking NPCs among 100 walking players, on one Pawn gamemode. With --together they are all in one place.
// GANTON_OPEN_MP: open.mp's `omp-server`, with its `components` beside it, to run that gamemode too.
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { arg, assemble, float, get, native, returns, set } from "../pawn/assembler.ts";
import { startOpenMp } from "../support/open-mp.ts";
import { startServerProcess } from "../support/server-process.ts";
import { Crowd } from "./load/crowd.ts";
import { rounded } from "./load/server.ts";

const { values } = parseArgs({
  options: { seconds: { type: "string", default: "15" }, together: { type: "boolean" } },
});
const [NPCS, PLAYERS, GROUPS, WARM_UP_MS, WALK] = [500, 100, 10, 8000, 1];
const homeOf = (group) => (values.together ? 0 : 500 * (group % GROUPS) - 2250);
const floats = (...numbers) => numbers.map(float);

/** Each NPC has a path of its own, a triangle of 30 m, which it walks again and again. */
function walker(index) {
  const [x, y] = [homeOf(index) + (index % 7) * 4, Math.floor(index / GROUPS) - 25];
  const corners = [floats(x + 10, y, 10), floats(x + 5, y + 9, 10), floats(x, y, 10)];
  return [
    set("npc", native("NPC_Create", `Walker${index}`)),
    native("NPC_Spawn", get("npc")),
    native("NPC_SetPos", get("npc"), ...corners[2]),
    set("path", native("NPC_CreatePath")),
    ...corners.map((corner) => native("NPC_AddPointToPath", get("path"), ...corner, 0.2)),
    native("NPC_MoveByPath", get("npc"), get("path"), WALK, float(-1), 0),
  ];
}

const classes = Array.from({ length: GROUPS }, (_, group) =>
  native("AddPlayerClass", 0, ...floats(homeOf(group), 0, 10, 0), 0, 0, 0, 0, 0, 0),
);
const publics = {
  OnGameModeInit: [...classes, ...Array.from({ length: NPCS }, (_, index) => walker(index)).flat(), returns(1)],
  OnNPCFinishMovePath: native("NPC_MoveByPath", arg(0), arg(1), WALK, float(-1), 0),
  OnPlayerUpdate: returns(1),
};
const files = { "gamemodes/main.amx": assemble({ publics }) };

async function measure(server) {
  const crowd = new Crowd({ port: server.port, players: PLAYERS, together: values.together });
  await crowd.gather();
  await sleep(WARM_UP_MS);
  const { cpu, rssMb, usPerRelay, dropped } = await crowd.measure(server.child.pid, Number(values.seconds));
  await crowd.leave();
  await server.stop();
  return { cpu, rssMb, syncsPerSecond: (1e6 * cpu) / usPerRelay, usPerSync: usPerRelay, dropped };
}

const own = await measure(await startServerProcess(["gamemodes/main.amx"], { files }));
const table = { Ganton: rounded(own) };
if (process.env.GANTON_OPEN_MP) {
  const theirs = await measure(
    await startOpenMp(process.env.GANTON_OPEN_MP, files, { max_players: 1000, max_bots: NPCS }),
  );
  table["open.mp"] = rounded(theirs);
  table.ratio = rounded(
    Object.fromEntries(["cpu", "rssMb", "syncsPerSecond", "usPerSync"].map((name) => [name, own[name] / theirs[name]])),
  );
} else console.log("skipped: open.mp, since GANTON_OPEN_MP is not set");
console.table(table);
