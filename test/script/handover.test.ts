// What the old code saves, the new code loads: through reloads, restarts, unloads, crashes and shutdowns.
import { Deferred, defineModule } from "ganton";
import { assert, test } from "ganton/test";
import Type from "typebox";
import { GameModeRestart } from "../../src/protocol/index.ts";
import { saveInlineScript } from "../../src/testing/inline-script.ts";

const script = (body, name = undefined) => ({
  ...(name && { name }),
  source: `import { addPlayerClass, command, db, fetch, on, passwords, persist, server, sleep, Vehicle, WorldObject } from "ganton/sdk";
    void db.query("create table if not exists t as select 0 as n");
    const read = async () => (await db.query("select n from t")).rows[0].n;
    const write = (n) => db.query("update t set n = ?", [n]);
    ${body}`,
});
const http = { settings: { modules: { http: { allowedHosts: ["stats.example"] } } } };
const story = (world, pattern) => world.logs.filter((line) => pattern.test(line));
const refusal = (promise) => promise.then(() => "went through", String);
const restart = (world, next = undefined) =>
  world.ask("", (scripts) => scripts.changeGamemode(next && saveInlineScript("other", next.source)));

const SAVES = {
  "one query": "write(n)",
  "a transaction":
    "db.transaction(async ({ sql, query }) => { await sql`update t set n = -1`; await query('update t set n = ?', [n]); })",
  "several steps": "(async () => { await read(); await read(); await write(n); })()",
  "a hash first": 'passwords.hash("secret").then(() => write(n))',
  "a request first": 'fetch("https://stats.example/").then(() => write(n))',
  "pauses between":
    "(async () => { await sleep(300); await new Promise((go) => setTimeout(go, 300)); await write(n); })()",
};
const counter = (save, callback, load) =>
  script(`let n = 0; ${load};
    on("${callback}", () => void ${save});
    setInterval(() => n === 0 && void write(0), 100);
    command("add", {}, (player) => player.message("n=" + ++n));`);

test("the old code's saves end before the new code loads", { ...script(""), ...http }, async ({ world }) => {
  world.stubHttp("https://stats.example/", { body: "" });
  const carl = await world.join("Carl");
  const ways = [
    ["OnGameModeExit", 'on("OnGameModeInit", async () => { n = await read(); })'],
    ["OnPlayerDisconnect", 'on("OnPlayerConnect", async () => { n = await read(); })'],
    ["OnPlayerDisconnect", "void read().then((saved) => { n = saved; })"],
    ["OnGameModeExit", "n = await read()"],
  ];
  let expected = 0;
  for (const [index, [what, save]] of Object.entries(SAVES).entries()) {
    for (const [callback, load] of [ways[index % 4], ways[(index + 1) % 4]]) {
      await world.reload(counter(save, callback, load));
      await carl.command("/add");
      assert.is(carl.messages.at(-1), `n=${++expected}`, `before ${what} in ${callback}`);
    }
  }
  await restart(world);
  await world.until(() => carl.phase === "selecting");
  await carl.command("/add");
  assert.is(carl.messages.at(-1), `n=${++expected}`);
  assert.equal(story(world, /dropped/), []);
});

const life = (label, more = "") =>
  script(`const kept = persist("kept", () => ({ exits: 0 }));
    addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 5 } });
    Vehicle.create({ model: 400, position: { x: 5, y: 0, z: 5 } });
    on("OnGameModeInit", () => console.log("${label} init", kept.exits));
    on("OnGameModeExit", async () => { kept.exits++; console.log("${label} exit"); await sleep(2000); });
    on("OnPlayerConnect", (player, why) => console.log("${label} connect", player.name, why));
    on("OnPlayerDisconnect", (player, why) => console.log("${label} disconnect", player.name, why));
    on("OnPlayerDeath", (player) => console.log("${label} death", player.name));
    on("OnPlayerText", () => false);
    command("ping", {}, (player) => player.message("${label} pong"));
    ${more}`);
const lifeStory = (world) => world.logs.splice(0).filter((line) => /^(old|new) /.test(line));

test("players who join, leave or act while the old code saves are not lost", life("old"), async ({ world }) => {
  const [carl, ryder] = [await world.join("Carl"), await world.join("Ryder")];
  await carl.spawn();
  lifeStory(world);
  const reloaded = [];
  const ask = (scripts) => scripts.reload(undefined, saveInlineScript("game", life("new").source));
  await world.ask("", (scripts) => {
    ask(scripts).onSettled((outcome) => reloaded.push(outcome));
    return scripts.gamemode.lastChange;
  });
  await carl.chat("muted");
  await carl.command("/ping");
  await carl.die();
  await ryder.quit();
  assert.equal([reloaded, carl.messages], [[], []]);
  const sweet = await world.join("Sweet");
  await world.until(() => reloaded.length > 0 && carl.messages.length > 0);
  assert.equal(lifeStory(world), [
    ...["old disconnect Carl reload", "old disconnect Ryder reload", "old exit", "new init 1"],
    ...["new connect Carl reload", "new connect Sweet join", "new death Carl"],
  ]);
  assert.equal([carl.messages, sweet.phase], [["new pong"], "selecting"]);

  await restart(world, life("old"));
  assert.equal(lifeStory(world), [
    "new disconnect Carl restart",
    "new disconnect Sweet restart",
    "new exit",
    "old init 0",
  ]);
});

test("new code that fails late leaves the old code running, with its state", life("old"), async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  const failures = [
    ['await db.query("select * from typo");', /start-up threw Error: query: .*typo.* at game\.ts:15/],
    ["await sleep(50); null.x;", /start-up threw TypeError/],
    ['on("OnGameModeInit", () => null.x);', /OnGameModeInit threw TypeError/],
    ['await read(); JSON.parse("[".repeat(1e6));', /overflowed/],
    ["await new Promise(() => {});", /top-level code still awaits something after 10000 ms/],
  ];
  for (const [index, [more, complaint]] of failures.entries()) {
    lifeStory(world);
    const message = await refusal(world.reload(life("new", more)));
    assert.match(message, complaint);
    assert.match(message, "The old game goes on running: it was started again");
    await carl.command("/ping");
    assert.equal(lifeStory(world).slice(-2), [`old init ${index + 1}`, "old connect Carl reload"]);
    assert.equal([carl.messages.at(-1), carl.vehicles.length], ["old pong", 1]);
  }
  assert.match(await refusal(restart(world, life("new", failures[2][0]))), "The old game goes on running");
  assert.equal([lifeStory(world).at(-2), carl.received(GameModeRestart).length], ["old init 6", 0]);
  assert.match(await refusal(world.reload(life("new", "null.x;"))), /goes on running$/);
  assert.equal(lifeStory(world), []);
});

test("top-level await is waited for, script by script", {
  ...script('await read(); await server.runCommand("players"); on("OnGameModeInit", () => console.log("game init"));'),
  scripts: [script('await sleep(500); await read(); on("OnGameModeInit", () => console.log("side init"));', "side")],
}, async ({ world }) => {
  assert.equal(await world.query("select n from t"), [{ n: 0 }]);
  assert.equal(story(world, / init$/), ["game init", "side init"]);

  const carl = await world.join("Carl");
  const ping = 'command("ping", {}, (player) => player.message("pong"));';
  await world.reload(script(`${ping} for (;;) { await read(); await sleep(200); }`));
  await carl.command("/ping");
  assert.equal([carl.messages, story(world, /still awaits.*It starts now/).length], [["pong"], 1]);

  const before = world.now;
  await world.reload(
    script('void db.query("typo").then(); await sleep(15_000); on("OnGameModeInit", () => console.log("late init"));'),
  );
  assert.ok(world.now - before < 11_000, "the loop was not waited for");
  assert.match(world.takeErrors().join(), /left a promise rejected/);
  await world.advance(5000);
  assert.equal(story(world, /late init|dropped/), ["late init"]);
});

test(
  "a first start that throws after an await stops the script",
  script("await read(); null.x;"),
  async ({ world }) => {
    assert.match(world.takeErrors().join(), /start-up threw TypeError.*STOPPED/s);
    await world.reload(script(""));
    assert.equal(await world.query("select n from t"), [{ n: 0 }]);
  },
);

const slowStore = defineModule({
  name: "slowStore",
  setup({ expose, clock }) {
    const declaration = { description: "Takes 25 s.", resolves: Type.Integer() };
    expose.function("server.slowRead", declaration, () => {
      const result = new Deferred();
      clock.after(25_000, () => result.resolve(1));
      return result;
    });
  },
});

test("a slow load is waited for beyond the start budget, and a slow save is not beyond its limit", {
  ...script(`await server.slowRead();
    on("OnPlayerRequestClass", () => console.log("asked"));
    on("OnGameModeExit", () => server.slowRead().then(() => console.log("too late")));`),
  modules: [slowStore],
}, async ({ world }) => {
  await world.join("Carl");
  await world.until(() => world.logs.includes("asked"));
  const beforeMs = world.now;
  await world.reload(script(""));
  assert.is(Math.floor((world.now - beforeMs) / 1000), 10);
  await world.advance(30_000);
  assert.match(
    story(world, /dropped|too late|still awaits/).join("\n"),
    /^game: .* 1 × server.slowRead were dropped.*$/,
  );
});

const spin = "for (let n = 0; n < 2e6; ) n = n + 1;";

test("what init does after an await has the start's budget, and other callbacks do not", {
  ...script(`on("OnGameModeInit", async () => {
      const { rows } = await db.query("with recursive items(n) as (select 1 union all select n + 1 from items where n < 7000) select n from items");
      for (const { n } of rows) WorldObject.create({ model: 1705, position: { x: n % 80, y: n / 80, z: 1000 }, virtualWorld: n % 50 });
      await sleep(100);
      ${spin}
      console.log("furnished");
      setTimeout(async () => { await read(); for (let n = 0; ; ) n = n + 1; }, 100);
    });`),
  settings: { modules: { scripts: { budgetMs: 10 } } },
}, async ({ world }) => {
  await world.advance(5000);
  assert.equal(
    [story(world, /furnished/).length, await world.evaluate((sdk) => sdk.WorldObject.all.length)],
    [1, 7000],
  );
  assert.match(world.takeErrors().join(), /^game: timer ran over its budget of 10 ms[^,]*$/);
});

test("unloading, crashing and stopping finish a save or say that they did not", {
  ...script(`on("OnPlayerText", () => { void read().then(() => write(-1)); JSON.parse("[".repeat(1e6)); });
    on("OnGameModeExit", () => db.transaction(async ({ sql }) => { await sleep(1500); await sql\`update t set n = n + 10\`; }));`),
  scripts: [
    script(`let n = 0; on("OnFilterScriptExit", () => { n = 7; void ${SAVES["pauses between"]}; });`, "saver"),
    script('on("OnFilterScriptExit", async () => { await sleep(60_000); await write(-1); });', "slow"),
  ],
}, async ({ world }) => {
  for (const name of ["saver", "slow"]) await world.ask("", (scripts) => scripts.unload(name));
  await (await world.join("Carl")).chat("crash");
  await world.advance(60_000);
  world.takeErrors();
  assert.equal(story(world, /dropped/), [
    "slow: the steps that follow 1 × timer were dropped, because they did not end within 10000 ms (modules.scripts.saveMs). A save may be incomplete",
    "game: the steps that follow 1 × query were dropped, because it crashed. A save may be incomplete",
  ]);
  const other = await world.addServer(script(""));
  await world.stop();
  assert.equal(await other.query("select n from t"), [{ n: 17 }]);
});

test(
  "an exit waits for the load before it, and a save that is under way is finished",
  script("await read(); await write(5);"),
  async ({ world }) => {
    const slowLoad = script(`let n = 0;
    on("OnGameModeInit", async () => { await read(); await sleep(900); await read(); await sleep(900); n = await read(); });
    on("OnGameModeExit", () => void write(n + 1));`);
    await world.reload(slowLoad);
    await world.reload(
      script(
        'void read().then(() => console.log("read")); command("gmx", {}, () => void server.runCommand("reload"));',
      ),
    );
    assert.equal(await world.query("select n from t"), [{ n: 6 }]);
    await (await world.join("Carl")).command("/gmx");
    await world.advance(100);
    assert.equal(story(world, /^read$|dropped/), ["read", "read"]);
  },
);
