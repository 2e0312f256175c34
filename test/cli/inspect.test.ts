import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { attachDebugger } from "../support/debugger-client.ts";
import { runCommand, startCommand, startServerProcess } from "../support/server-process.ts";
import { spawnOverUdp, until } from "../support/udp-players.ts";

const test = suite("--inspect");
const gamemode = `import { on } from "ganton/sdk";
interface Unused { line: number }
const factor: number = 2;
console.log("started");
on("OnPlayerSpawn", (player) => {
  const doubled: number = player.name.length * factor;
  player.message(\`doubled \${doubled}\`);
  console.log("greeted");
});
`;
const urlOf = (run) => pathToFileURL(join(run.folder, "my game/index.ts")).href;
const limits = { scripts: { budgetMs: 20, startBudgetMs: 100, deadlineMs: 40 }, network: { timeoutMs: 2000 } };
const files = { "my game/index.ts": gamemode, "ganton.json": JSON.stringify({ gamemode: "my game", modules: limits }) };

test("a test stops on a line of the gamemode, shows a local, steps and goes on", async () => {
  const tests = `import { assert, test } from "ganton/test";
    for (const name of ["Carl", "Sweet"]) test(name, async ({ world }) => {
      const player = await world.join(name);
      await player.spawn();
      assert.equal(player.messages, ["doubled " + 2 * name.length]);
    });`;
  const run = startCommand(["test", "--inspect=0"], { files: { ...files, "my game/index.test.ts": tests } });
  const client = await attachDebugger(run, { [urlOf(run)]: [4, 7] });
  for (const name of ["Carl", "Sweet"]) {
    const atStart = await client.paused();
    assert.equal([atStart.source, atStart.line, atStart.locals.factor], [urlOf(run), 4, 2]);
    await sleep(150);
    await client.send("Debugger.resume");
    const { line, locals, evaluate } = await client.paused();
    assert.equal([line, locals.doubled, await evaluate("player.name")], [7, 2 * name.length, name]);
    await client.send("Debugger.stepOver");
    assert.is((await client.paused()).line, 8);
    await client.send("Debugger.resume");
  }
  assert.is(await run.exited, 0, run.output);
  assert.match(run.output, /NO SANDBOX.*Passed: +2\n/s);
});

test("a server keeps its players through a pause, and stops in reloaded code", async () => {
  const flags = ["--inspect-wait", "--inspect-port", "0", "--watch", "--bind", "127.0.0.1", "--port", "0"];
  const run = startCommand(["run", ...flags], { files });
  const breakpoints = { [urlOf(run)]: [4, 7] };
  const client = await attachDebugger(run, breakpoints);
  assert.is((await client.paused()).line, 4);
  await client.send("Debugger.resume");
  const [, port] = await run.waitFor(/listening on [\d.]+:(\d+)"/);
  const joining = spawnOverUdp(Number(port), "Carl");
  assert.is((await client.paused()).locals.doubled, 8);
  const carl = await joining;
  carl.movement.walkTo({ ...carl.character.position, x: carl.character.position.x + 100 }, 8);
  // Longer than a game waits for an answer.
  await sleep(12_000);
  await client.send("Debugger.resume");
  await run.waitFor(/greeted/);

  breakpoints[urlOf(run)] = [12];
  const more = `on("OnPlayerConnect", (player, reason) => {\n  const who = player.name + " " + reason;\n  console.log(who);\n});`;
  writeFileSync(join(run.folder, "my game/index.ts"), gamemode + more);
  assert.is((await client.paused()).locals.who, "Carl reload");
  await client.send("Debugger.resume");
  await run.waitFor(/reloaded/);
  assert.is(carl.dropReason, undefined);
  await client.send("Debugger.disable");
  const latecomer = await attachDebugger(run, { [urlOf(run)]: [7] });
  const second = spawnOverUdp(Number(port), "Sweet");
  assert.is((await latecomer.paused()).locals.doubled, 10);
  await latecomer.send("Debugger.resume");
  (await second).abort();
  assert.is(await run.stop(), 0, run.output);
  await until(() => carl.dropReason);
  carl.abort();
  assert.match(run.output, "NO SANDBOX");
  assert.not.match(run.output, /budget|deadline|timeout|teleport|speed/i, run.output);
});

test("a port in use and a journal are refused", async () => {
  const taken = createServer().listen(0, "127.0.0.1");
  await once(taken, "listening");
  const run = (...flags) => runCommand(["run", "--bind", "127.0.0.1", "--port", "0", ...flags], { files });
  const busy = await run(`--inspect=${taken.address().port}`);
  taken.close();
  assert.equal([busy.status, /error: Cannot listen for a debugger/.test(busy.output)], [1, true], busy.output);
  assert.match((await run("--inspect=0", "--record")).output, "error: --inspect cannot record");
});

test("nothing but the flag takes a script out of its sandbox, not even Node's own inspector", async () => {
  const run = await startServerProcess(["index.ts"], {
    files: { "index.ts": `console.log("engine: " + typeof InternalError);` },
    env: { GANTON_INSPECT: "true", NODE_OPTIONS: "--inspect=127.0.0.1:0" },
  });
  await run.waitFor(/"Ganton [^"]* listening/);
  await run.stop();
  assert.match(run.output, "engine: function");
  assert.not.match(run.output, "NO SANDBOX");
});

test.run();
