// 500 players in groups, with the same `OnPlayerUpdate` in Pawn and in TypeScript.
import { setTimeout as sleep } from "node:timers/promises";
import { arg, assemble, compute, float, get, native, out } from "../pawn/assembler.ts";
import { startServerProcess } from "../support/server-process.ts";
import { Crowd } from "./load/crowd.ts";
import { rounded, startLoadServer } from "./load/server.ts";
import { median } from "./median.ts";

const [PLAYERS, WARM_UP_MS, SECONDS, TURNS] = [500, 5000, 8, 3];

const classOf = (group) => [
  0,
  float((group % 10) * 500 - 2250),
  float(Math.floor(group / 10) * 500 - 2250),
  float(10),
  0,
];
const amx = assemble({
  publics: {
    OnGameModeInit: Array.from({ length: 100 }, (_, group) => native("AddPlayerClass", ...classOf(group))),
    OnPlayerUpdate: [
      native("GetPlayerPos", arg(0), out("x"), out("y"), out("z")),
      compute("eq", native("floatcmp", get("z"), float(-100)), 1),
    ],
  },
});
const SERVERS = {
  pawn: () => startServerProcess(["game.amx"], { files: { "game.amx": amx } }),
  typeScript: () => startLoadServer(),
};

const turns = [];
for (let turn = 0; turn < TURNS; turn++) {
  const cores = {};
  for (const name of turn % 2 ? Object.keys(SERVERS).reverse() : Object.keys(SERVERS)) {
    const server = await SERVERS[name]();
    const crowd = new Crowd({ port: server.port, players: PLAYERS, together: false });
    await crowd.gather();
    await sleep(WARM_UP_MS);
    cores[name] = (await crowd.measure(server.child.pid, SECONDS)).cpu;
    await crowd.leave();
    await server.stop();
  }
  turns.push(rounded({ ...cores, ratio: cores.pawn / cores.typeScript }));
}
console.table(turns);
console.log(`Pawn's CPU against TypeScript's: ${median(turns.map(({ ratio }) => ratio))}`);
