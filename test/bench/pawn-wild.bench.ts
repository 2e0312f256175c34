// Calls every Pawn native, the game's and the plugins', with wild arguments, among players: [CALLS] [SEED]
import { randomStream } from "../../src/core/door/random.ts";
import { pawnRuntimeModule } from "../../src/script/pawn/module.ts";
import { runInWorld } from "../../src/testing/test.ts";
import { f, OUT, pawnConsole, pawnMode } from "../pawn/console.ts";

const [calls = 100_000, seed = 1] = process.argv.slice(2).map(Number);
const CALLS_PER_WORLD = 10_000;
/** These end the script, which leaves nothing to call. */
const LEFT_OUT = /^GameModeExit$/;
const PLAUSIBLE = [0, 0, 0, 0, 1, 1, 1, 2, 3, 24, 411, 1240, f(1), f(10), OUT.text, OUT.text];
const WILD = [-1, 255, 65535, 2 ** 31 - 1, -(2 ** 31), f(Number.NaN), f(Number.POSITIVE_INFINITY), f(-1e30), 2 ** 20];
const TEXTS = ["", "a", "%s%*d", "isa", "a/../b", "\xff~k~%", "x".repeat(300)];

const random = randomStream(String(seed), "wild natives");
const pick = (list) => list[Math.floor(random() * list.length)];
const faults = new Map();
let slowest = { name: "", ms: 0 };

async function play({ world }) {
  const pawn = pawnConsole(world).now;
  const script = world.kernel.get(pawnRuntimeModule).running.gamemode;
  const names = [...script.imports].filter((name) => !LEFT_OUT.test(name));
  let player;
  for (let turn = 0; turn < CALLS_PER_WORLD; turn++) {
    if (turn % 500 === 0) {
      await world.advance(100);
      if (!player || player.dropReason) player = await world.join(`Player${turn}`);
    }
    const name = pick(names);
    const args = Array.from({ length: 20 * random() }, () =>
      pick(pick([PLAUSIBLE, PLAUSIBLE, PLAUSIBLE, WILD, TEXTS])),
    );
    const startMs = performance.now();
    pawn[name](...args);
    if (performance.now() - startMs > slowest.ms) slowest = { name, ms: performance.now() - startMs };
    // A Pawn error is an answer. One that has a cause is an exception of ours.
    const isAnswer = (error) => error.includes("run-time error") && script.machine.fault?.error.cause === undefined;
    for (const error of world.takeErrors()) if (!isAnswer(error)) faults.set(name, error.split("\n")[0]);
  }
  await world.advance(1000);
  for (const error of world.takeErrors()) faults.set("afterwards", error.split("\n")[0]);
}

const settings = { modules: { scripts: { maxLogLines: 1_000_000, deadlineMs: 60_000 } } };
for (let done = 0; done < calls; done += CALLS_PER_WORLD) {
  await runInWorld(pawnMode({ settings }), import.meta.filename, play).catch((error) =>
    faults.set(done, error.stack || error.message),
  );
}
for (const [name, error] of faults) console.log(`${name}: ${error}`);
console.log(`${calls} calls, ${faults.size} faults; the slowest was ${slowest.name}, at ${slowest.ms.toFixed(0)} ms`);
process.exitCode = faults.size > 0 ? 1 : 0;
