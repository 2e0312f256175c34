// How long the command takes, start-up included. Build first, or it is the sources that are timed.
import { readFileSync } from "node:fs";
import { runCommand, startServerProcess } from "../support/server-process.ts";

const RUNS = 5;
const gamemode = readFileSync("gamemodes/starter/index.ts", "utf8");
const TIMERS = "let ticks = 0; for (const ms of [100, 1000, 60_000]) setInterval(() => ticks++, ms);";

async function timeTests(source, tests) {
  const files = { "index.ts": source, "index.test.ts": `import { assert, test } from "ganton/test"; ${tests}` };
  const startMs = performance.now();
  const { status, output } = await runCommand(["test"], { files });
  if (status !== 0) throw new Error(output);
  return performance.now() - startMs;
}

async function report(name, goalMs, measure) {
  const timesMs = [];
  for (let run = 0; run < RUNS; run++) timesMs.push(await measure());
  const medianMs = timesMs.sort((one, other) => one - other)[RUNS >> 1];
  console.log(
    `${name}: ${(medianMs / 1000).toFixed(2)} s, ${(medianMs / goalMs).toFixed(2)} of the ${goalMs / 1000} s goal`,
  );
}

await report("100 tests that join, spawn and type a command", 5000, () =>
  timeTests(
    gamemode,
    `for (let n = 0; n < 100; n++) test("car " + n, async ({ world }) => {
      const carl = await world.join("Carl");
      await carl.spawn();
      await carl.command("/car infernus");
      assert.is(await world.evaluate((sdk) => sdk.Vehicle.all.length), 1);
    });`,
  ),
);
await report("a virtual hour with timers of 0.1, 1 and 60 s", 2000, () =>
  timeTests(
    `${gamemode}${TIMERS} globalThis.ticks = () => ticks;`,
    `test("an hour", async ({ world }) => {
      await world.advance(3_600_000);
      assert.is(await world.evaluate(() => globalThis.ticks()), 39_660);
    });`,
  ),
);
await report("ganton run, until players can join", 1000, async () => {
  const startMs = performance.now();
  const server = await startServerProcess([], { files: { "index.ts": gamemode } });
  const tookMs = performance.now() - startMs;
  await server.stop();
  return tookMs;
});
