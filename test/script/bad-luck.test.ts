import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { assert, test } from "ganton/test";
import { SourceWatcher } from "../../src/script/host/reload/watcher.ts";
import { bundleScript } from "../../src/script/javascript/bundler.ts";

test("garbage in cycles is collected, whatever it is made of and however full the memory is", {
  source: 'import "ganton/sdk";',
  settings: { modules: { scripts: { memoryMb: 48, budgetMs: 20_000, deadlineMs: 40_000 } } },
}, async ({ world }) => {
  const churn = (_, kind, rounds, given) => {
    const makers = {
      text: (n) => `${n}`.padEnd(500_000, "x"),
      bytes: () => new Uint8Array(500_000),
      list: () => new Array(30_000).fill(0),
      given: () => given,
    };
    for (let round = 0; round < rounds; round++) {
      const match = { scores: makers[kind](round), referee: {} };
      match.referee = { match };
    }
  };
  for (const kind of ["text", "bytes", "list"]) await world.evaluate(churn, kind, 250);
  for (let round = 0; round < 40; round++) await world.evaluate(churn, "given", 1, new Uint8Array(2_000_000));
  await world.evaluate(() => {
    globalThis.kept = Array.from({ length: 33 }, () => new Uint8Array(1_000_000));
  });
  await world.evaluate(churn, "bytes", 250);
  assert.is(await world.evaluate(() => kept.length), 33);
});

test("scripts' dates follow a jump of the wall clock, and their timers do not", {
  source: 'setTimeout(() => console.log("due"), 60_000);',
}, async ({ world }) => {
  const date = () => world.evaluate(() => Date.now());
  for (const jumpMs of [8 * 3_600_000, -3_600_000]) {
    const [before, beforeMs] = [await date(), world.now];
    world.simulation.timeline.epochMs += jumpMs;
    await world.advance(1000);
    const driftMs = (await date()) - before - jumpMs - (world.now - beforeMs);
    assert.ok(Math.abs(driftMs) < 100, `${driftMs} ms off`);
  }
  assert.not.ok(world.logs.includes("due"));
});

async function inProject(files, run) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ganton-watch-")));
  const path = (name) => join(folder, "mode", name);
  const save = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  for (const [name, text] of Object.entries(files)) save(name, text);
  const build = () =>
    bundleScript({
      path: path("game.ts"),
      apiNames: ["removeBuilding", "WorldObject"],
      hiddenPaths: [],
      encoding: "cp1252",
    });
  try {
    await run({ path, save, build });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("a build works after esbuild's child has died", () =>
  inProject({ "game.ts": "console.log(1);" }, async ({ build }) => {
    if (process.platform === "win32") return console.log("skipped: it needs ps");
    assert.is((await build()).error, undefined);
    for (let round = 0; round < 2; round++) {
      const processes = execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" });
      const children = [...processes.matchAll(new RegExp(`^ *(\\d+) +${process.pid} .*esbuild.*--service`, "gm"))];
      assert.ok(children.length > 0);
      for (const [, pid] of children) process.kill(Number(pid), "SIGKILL");
      // Once it is known to be dead, and once it is not.
      if (round === 0) await delay(100);
      for (const { error } of await Promise.all([build(), build()])) assert.is(error, undefined);
    }
  }));

test("--watch follows folders that are made again, and imports in another letter case", () => {
  const game = 'import "./lib/deep/Rules.ts"; import "./Lib/Jobs"; import "./lib/JOBS.js";';
  const files = { "game.ts": game, "lib/deep/Rules.ts": 'console.log("first");', "lib/jobs.ts": "" };
  return inProject(files, async ({ path, save, build }) => {
    let last;
    let building = Promise.resolve();
    const rebuild = () => {
      building = building.then(async () => {
        const result = await build();
        watcher.follow(result.files, "error" in result);
        last = result.error ?? result.bundle.code;
      });
    };
    const errors = [];
    const watcher = new SourceWatcher(rebuild, (error) => errors.push(error));
    const built = async (pattern) => {
      for (let turn = 0; turn < 1500 && !pattern.test(last); turn++) await delay(10);
      assert.match(last, pattern);
    };
    const edit = (name, word) => {
      save(name, `console.log("${word}");`);
      return built(new RegExp(`"${word}"`));
    };
    try {
      rebuild();
      await built(/"first"/);
      await edit("lib/jobs.ts", "other case");
      assert.is(last.match(/"other case"/g).length, 1);
      rmSync(path("lib/deep"), { recursive: true });
      await built(/Could not resolve/);
      await edit("lib/deep/Rules.ts", "made again");
      renameSync(path("lib/deep"), path("lib/aside"));
      await edit("lib/deep/Rules.ts", "replaced at once");
      await edit("lib/deep/Rules.ts", "still followed");
      rmSync(path(""), { recursive: true });
      await built(/There is no script/);
      for (const [name, text] of Object.entries(files)) save(name, text);
      await built(/"first"/);
      save("game.ts", 'import "./new/part.ts";');
      await built(/Could not resolve/);
      await edit("new/part.ts", "in a new folder");
      assert.equal(errors, []);
    } finally {
      await building;
      watcher.close();
    }
  });
});
