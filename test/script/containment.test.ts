import { assert, test } from "ganton/test";
import { OnFootSync } from "../../src/protocol/index.ts";
import { scriptsModule } from "../../src/script/module.ts";
import { budgetMsFor, HAZARD_GAMEMODE, HAZARDS } from "./hazards.ts";

const scripts = (options) => ({ modules: { scripts: options } });
const stateOf = (world) => world.kernel.get(scriptsModule).report().at(-1).state;

for (const [index, [name, [, complaint, lost]]] of Object.entries(HAZARDS).entries()) {
  test(`"${name}" costs ${lost ? "the instance" : "one callback"}, and play goes on`, {
    source: HAZARD_GAMEMODE,
    settings: scripts({ budgetMs: budgetMsFor(name) }),
  }, async ({ world }) => {
    const [carl, ryder] = [await world.join("Carl"), await world.join("Ryder")];
    for (const player of [carl, ryder]) await player.spawn();
    await carl.command(`/${name}`);
    const errors = world.takeErrors();
    assert.is(errors.length, 1, errors.join("\n"));
    for (const part of ["game: OnPlayerCommandText ", complaint, ` at game.ts:${index + 3}:`])
      assert.match(errors[0], part);
    assert.is(stateOf(world), lost ? "restarting" : "running");
    await carl.walkTo({ x: 2, y: 0, z: 5 });
    assert.is(ryder.received(OnFootSync).at(-1).position.x, 2);
    await carl.command("/ping");
    assert.equal([carl.messages.at(-1), carl.dropReason], ["pong", undefined]);
  });
}

for (const links of [0, 3, 8]) {
  const chain = `const again = () => Promise.resolve()${".then()".repeat(links)}.then(again); again();`;
  test(`an endless chain with ${links} empty links is placed, wherever in it time runs out`, {
    source: `import { on } from "ganton/sdk";\non("OnPlayerText", (_, text) => { for (const _ of text); ${chain} });`,
    settings: scripts({ budgetMs: 5 }),
  }, async ({ world }) => {
    const carl = await world.join("Carl");
    for (let length = 1; length <= 30; length++) {
      await carl.chat("x".repeat(length));
      await world.advance(61_000);
      assert.match(world.takeErrors().join(), "ran over its budget of 5 ms at game.ts:2:");
    }
  });
}

const throwing = `import { on, sleep } from "ganton/sdk";
function explode(text: string): never {
  throw new RangeError(text);
}
on("OnPlayerText", (_, text) => text === "throw" ? explode("now") : undefined);
on("OnPlayerText", async (_, text) => { if (text === "later") { await sleep(5); explode("later"); } });
on("OnPlayerText", (_, text) => { if (text === "float") Promise.resolve().then(() => explode("afloat")); });
on("OnPlayerText", (_, text) => { if (text === "caught") Promise.reject(1).catch(() => {}); });
on("OnPlayerText", (_, text) => { if (text === "odd") throw { get stack() { throw 1; } }; });`;

test("a throw or a rejection is logged with its line, and counts as no verdict", { source: throwing }, async ({
  world,
}) => {
  const carl = await world.join("Carl");
  const said = ["throw", "later", "float", "caught", "odd"];
  for (const text of said) await carl.chat(text);
  await world.advance(10);
  const errors = world.takeErrors();
  assert.equal(
    errors.map((error) => error.replace(/:\d+(\n.*)*$/, "")),
    [
      "game: OnPlayerText threw RangeError: now at game.ts:3",
      "game: timer left a promise rejected with RangeError: later at game.ts:3",
      "game: OnPlayerText left a promise rejected with RangeError: afloat at game.ts:3",
      "game: OnPlayerText threw a value that cannot be shown",
    ],
  );
  assert.match(errors[0], /\n {4}at .*game\.ts:5:/);
  assert.equal(
    carl.chatLines,
    said.map((text) => `Carl: ${text}`),
  );
});

test("repeats of an error are folded", { source: throwing }, async ({ world }) => {
  const carl = await world.join("Carl");
  for (let round = 0; round < 4; round++) await carl.chat("throw");
  await world.advance(10_000);
  assert.is(world.takeErrors().length, 1);
  assert.match(world.logs.at(-1), "(3 more in 10 s)");
});

test("a script that keeps crashing is restarted ever later, then stopped", {
  source: HAZARD_GAMEMODE,
  settings: scripts({ maxCrashes: 4 }),
}, async ({ world }) => {
  const carl = await world.join("Carl");
  for (let round = 0; round < 4; round++) {
    await carl.command("/json");
    await world.advance(1000);
  }
  assert.equal(
    world.logs.flatMap((line) => /restarting in (\d+)/.exec(line)?.[1] ?? []),
    ["100", "200", "400"],
  );
  assert.match(world.takeErrors().at(-1), "game is STOPPED: it crashed 4 times");
  await carl.chat("still here");
  assert.equal([stateOf(world), carl.chatLines], ["stopped", ["Carl: still here"]]);
  await world.reload();
  await carl.command("/ping");
  assert.is(carl.messages.at(-1), "pong");
});

test("a script that keeps overrunning is stopped", {
  source: "setInterval(() => { for (;;); }, 100);",
  settings: scripts({ maxOverruns: 3, budgetMs: 10 }),
}, async ({ world }) => {
  await world.advance(1000);
  assert.match(world.takeErrors().at(-1), "STOPPED: it overran its budget 3 times");
});

test("many callbacks at once, each within its budget, cannot hold the server up", {
  source: "for (let n = 0; n < 40000; n++) setTimeout(() => { for (let i = 0; i < 1e5; i++); }, 1000);",
}, async ({ world }) => {
  await world.advance(1050);
  assert.match(world.takeErrors()[0], "timer held the server up");
});

test("what a script makes the host hold is bounded", {
  settings: scripts({
    maxTimers: 5,
    maxSubscriptions: 50,
    maxEntities: 10,
    maxPending: 1,
    maxValueKb: 1,
    maxLogLines: 3,
  }),
}, async ({ world }) => {
  const carl = await world.join("Carl");
  const refusals = await world.evaluate((sdk, player) => {
    const position = { x: 0, y: 0, z: 0 };
    const attempts = [
      () => setTimeout(() => {}, 1000),
      () => sdk.on("OnPlayerText", () => {}),
      () => sdk.Vehicle.create({ model: 400, position }),
      () => player.moveTo({ x: 9, y: 9, z: 9 }, { speed: 1 }),
      () => sdk.publish("OnBig", "x".repeat(2000)),
    ];
    for (let line = 0; line < 10; line++) console.log("line");
    console.warn("heard all the same");
    return attempts.map((attempt) => {
      try {
        for (let round = 0; round < 100; round++) attempt();
      } catch (error) {
        return error.message.replace(/.*\(|\)$/g, "");
      }
      return "unbounded";
    });
  }, carl);
  const settings = ["maxTimers", "maxSubscriptions", "maxEntities", "maxPending"].map(
    (name) => `modules.scripts.${name}`,
  );
  assert.equal(refusals, [...settings, "publish: args is larger than the 1024 bytes allowed"]);
  await world.advance(1000);
  assert.is(world.logs.filter((line) => line === "line").length, 3);
  assert.match(world.logs.at(-1), "7 more lines in one second were left out");
  assert.ok(world.logs.includes("heard all the same"));
});

test("a script reaches nothing of Node's", async ({ world }) => {
  const found = await world.evaluate(async () => {
    const global = new Function("return this")();
    const names = ["process", "require", "Buffer", "WebAssembly", "std", "os", "XMLHttpRequest"].filter(
      (name) => name in global,
    );
    return [
      ...names,
      await new Function('return import("node:fs")')().then(
        () => "imported",
        () => "refused",
      ),
    ];
  });
  assert.equal(found, ["refused"]);
});

test("tampering with prototypes harms only that script", {
  source: `import { on, Player } from "ganton/sdk";
    on("OnPlayerConnect", (player) => {
      Object.defineProperty(Player.prototype, "name", { get: () => "Nobody" });
      Object.defineProperty(Object.prototype, "x", { set() { throw 1; }, get: () => 7 });
      Object.prototype.toJSON = Array.prototype.push = globalThis.Error = globalThis.Promise = undefined;
      try { player.setPosition({ y: 1, z: 1 }); } catch (error) { player.message(error.message); }
    });`,
  scripts: [
    { source: 'import { on } from "ganton/sdk"; on("OnPlayerText", (p) => p.message(p.name + " " + ({}).x));' },
  ],
}, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.chat("hi");
  assert.match(carl.messages[0], "player.setPosition: position.x is missing");
  assert.is(carl.messages[1], "Carl undefined");
  assert.is({}.x, undefined);
});

test("the cost of each callback and the memory in use are reported", { source: HAZARD_GAMEMODE }, async ({ world }) => {
  const carl = await world.join("Carl");
  const report = () => world.kernel.get(scriptsModule).report()[0];
  const before = report().memoryBytes;
  await carl.command("/ping");
  await carl.command("/loop");
  await world.evaluate(() => void Object.assign(globalThis, { big: new ArrayBuffer(2e6) }));
  const { calls, totalMs, worstMs } = report().callbacks.find(({ callback }) => callback === "OnPlayerCommandText");
  assert.ok(calls >= 2 && worstMs >= 100 && totalMs > worstMs);
  assert.is(Math.round((report().memoryBytes - before) / 1e6), 2);
  world.takeErrors();
});
