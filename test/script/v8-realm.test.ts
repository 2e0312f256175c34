// One script is run in the sandbox and on V8, where it must see and do the same.
import { assert, test } from "ganton/test";
import { v8Module } from "../../src/script/inspector/inspector.ts";

const source = `import { db, on, persist, sleep, Vehicle } from "ganton/sdk";
const kept = persist("kept", () => ({ starts: 0, seen: new Map() }));
await sleep(5);
console.log("start", ++kept.starts, kept.seen, Math.random(), Math.random(), typeof import.meta);
on("OnPlayerText", (player, text) => {
  kept.seen.set(text, new Date());
  if (text === "throw") throw new RangeError("thrown");
  if (text === "reject") void sleep(1).then(() => Promise.reject(new Error("left")));
  if (text === "catch") void (async () => { try { await Promise.all([db.query("nonsense")]); } catch { console.log("caught"); } })();
  if (text === "await") void (async () => { await 0; await { then: (go) => go() }; throw new Error("awaited"); })();
  if (text === "quiet") void (async () => { await 0; throw 1; })().finally(() => {}).catch(() => {});
  if (text === "loop") void (async () => { try { for await (const _ of (async function* () { yield 1; throw 1; })()); } catch {} })();
  if (text === "loop") void Promise.allSettled([Promise.any([Promise.reject(1)]), (async () => Promise.reject(2))()]);
  if (text === "native") player.setHealth("much");
  Promise.resolve().then(() => console.log("job of", text));
  return text !== "veto";
});`;

function probe({ Vehicle, Player, publish }, player) {
  const complaintOf = (run) => {
    try {
      return run();
    } catch (error) {
      return [error instanceof Error, String(error)];
    }
  };
  const car = Vehicle.create({ model: 411, position: { x: 1, y: 2, z: 3 } });
  const { position } = car;
  car.destroy();
  const deep = Array.from({ length: 200 }).reduce((inner) => [inner], []);
  const odd = [
    Symbol(),
    () => 1,
    /x/,
    new Float32Array(1),
    Object.defineProperty({}, "a", { get: () => 1, enumerable: true }),
  ];
  return {
    classes: [player instanceof Player, position instanceof Object, Player.all.constructor === Array, car.exists],
    complaints: [() => car.position, () => new Player(), () => player.message.call({}, "hi")].map(complaintOf),
    refusals: [...odd, deep, "x".repeat(5e6)].map((value) => complaintOf(() => publish("odd", { list: [value] }))),
    time: [Date.now(), new Date().getHours(), new Date(0).getTimezoneOffset(), new Date() instanceof Date],
    local: [(1234.5).toLocaleString("de"), new Date().toLocaleString("ru")],
  };
}

async function storyOf(world) {
  await world.advance(10);
  const carl = await world.join("Carl");
  for (const text of ["throw", "reject", "catch", "await", "quiet", "loop", "native", "veto"]) await carl.chat(text);
  await world.reload();
  const refusals = [];
  for (const start of ["", "await 0;", "await new Promise((done) => setTimeout(done, 5));"])
    await world.reload({ source: `${start}\nthrow new Error("late");` }).catch(({ message }) => refusals.push(message));
  const withoutColumns = (text) => text.replace(/(\.ts:\d+):\d+/g, "$1").split("\n")[0];
  return {
    probed: await world.evaluate(probe, carl),
    globals: await world.evaluate(() => Object.getOwnPropertyNames(globalThis).sort()),
    refusals: refusals.map(withoutColumns),
    errors: world.takeErrors().map(withoutColumns),
    logs: world.logs.map(withoutColumns),
  };
}

const settings = { modules: { scripts: { budgetMs: 5000, timeZone: "Europe/Warsaw" } } };
const { TZ } = process.env;
let expected;

test("the sandbox's story", { source, settings }, async ({ world }) => {
  expected = await storyOf(world);
  assert.is(expected.errors.length, 4);
  assert.match(expected.refusals[2], "start-up threw Error: late at game.ts:2");
  assert.ok(expected.globals.includes("InternalError"));
});

test("V8 tells the same", { source, settings, modules: [v8Module] }, async ({ world }) => {
  const { globals, ...story } = await storyOf(world);
  const { globals: sandboxGlobals, ...sandboxStory } = expected;
  assert.equal(story, sandboxStory);
  assert.not.ok(globals.includes("InternalError"));
  assert.equal(
    globals.filter((name) => !sandboxGlobals.includes(name)),
    [],
  );
  if (TZ === undefined) delete process.env.TZ;
  else process.env.TZ = TZ;
});
