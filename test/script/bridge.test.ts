import fc from "fast-check";
import { Deferred, defineMessage, defineModule } from "ganton";
import { assert, test } from "ganton/test";
import Type from "typebox";
import { viewOf } from "../../src/core/schemas/schema.ts";

test("values cross the bridge whole, both ways", { settings: { modules: { scripts: { budgetMs: 5000 } } } }, async ({
  world,
}) => {
  const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true, withUnicodeString: true };
  const extras = [
    "\0a\0",
    "é€𝄞",
    2n ** 70n,
    -(2n ** 63n),
    -0,
    2 ** 31,
    1e-320,
    new Uint8Array([0, 255]),
    "x".repeat(20_000),
  ];
  const values = fc.sample(fc.anything({ ...kinds, key: fc.string({ unit: "grapheme" }) }), { seed: 4, numRuns: 300 });
  for (const value of [...extras, values]) assert.equal(await world.evaluate((_, given) => given, value), value);
});

test("odd shapes of objects are read rightly", async ({ world }) => {
  const read = await world.evaluate(() => {
    let rope = "";
    for (let index = 0; index < 3000; index++) rope += index % 2 ? "abcdé" : "€";
    const pruned = { a: 1, b: 2, [Symbol("hidden")]: 3, 7: 4 };
    delete pruned.a;
    const map = new Map([
      [1, 2],
      [3, 4],
    ]);
    map.delete(1);
    const holed = [1];
    holed[3] = 2;
    return [rope, pruned, Object.freeze([1, 2]), [...holed], map, new Uint8Array([1, 2, 3]).subarray(1)];
  });
  assert.equal(read, [
    "€abcdé".repeat(1500),
    { b: 2, 7: 4 },
    [1, 2],
    [1, undefined, undefined, 2],
    new Map([[3, 4]]),
    new Uint8Array([2, 3]),
  ]);
});

test("an error names the native and the argument", async ({ world }) => {
  const carl = await world.join("Carl");
  const errors = await world.evaluate((sdk, player) => {
    const position = { x: 0, y: 0, z: 0 };
    const car = sdk.Vehicle.create({ model: 400, position });
    const cyclic = { ...position };
    cyclic.x = cyclic;
    car.destroy();
    sdk.Vehicle.create({ model: 401, position });
    return [
      () => player.setPosition({ ...position, y: Number.NaN }),
      () => player.setPosition(cyclic),
      () => player.setPosition(new Proxy(position, {})),
      () => player.message(5),
      () => player.message(() => {}),
      () => sdk.addPlayerClass({ skin: 74, position }),
      () => sdk.addPlayerClass({ skin: 0, position, angel: 1 }),
      () => player.distanceTo(car),
      () => car.position,
      () => player.message.call({}, "x"),
      () => Object.create(sdk.Player.prototype).setScore(1),
      () => new sdk.Player(),
    ].map((misuse) => {
      try {
        return misuse();
      } catch (error) {
        return String(error);
      }
    });
  }, carl);
  assert.equal(errors, [
    "TypeError: player.setPosition: position.y must be a finite number from -20000 to 20000, not NaN",
    "TypeError: player.setPosition: position.x must be a finite number from -20000 to 20000, not an object",
    "TypeError: player.setPosition: position is a kind of object that cannot leave the script",
    "TypeError: player.message: text must be text of at most 4096 characters, not 5",
    "TypeError: player.message: text is a function, which cannot leave the script",
    "TypeError: addPlayerClass: playerClass.skin must not be 74, which crashes the game",
    'TypeError: addPlayerClass: playerClass.angel is not known; did you mean "angle"?',
    "TypeError: entity.distanceTo: target no longer exists: it was destroyed, or has left",
    "Error: entity.position: this Vehicle no longer exists: it was destroyed, or has left",
    "TypeError: player.message: must be used on a Player",
    "Error: player.setScore: this Player no longer exists: it was destroyed, or has left",
    "TypeError: Player cannot be made with new",
  ]);
});

test("no native takes NaN, and none breaks on rubbish", async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  const takesNumber = ([, type]) => ["number", "integer"].includes(viewOf(type).type);
  const natives = [...world.kernel.api.natives.values()]
    .filter(
      ({ holder, name, self, params }) =>
        params.length > 0 &&
        holder !== "internal" &&
        name !== "ban" &&
        (!self || ["Player", "Vehicle"].includes(holder)),
    )
    .map(({ holder, name, self, params }) => ({ holder, name, isMember: !!self, isNumeric: params.some(takesNumber) }));
  const escapes = [];
  for (const native of natives) {
    const result = await world.evaluate(
      (sdk, player, { holder, name, isMember, isNumeric }) => {
        const car = sdk.Vehicle.create({ model: 400, position: { x: 0, y: 0, z: 0 } });
        const target = isMember ? (holder === "Player" ? player : car) : holder ? sdk[holder] : sdk;
        const found = [];
        for (const rubbish of [Number.NaN, null, {}, [], car, { x: Number.NaN, y: 0, z: 0 }, 1e30]) {
          try {
            target[name](...new Array(8).fill(rubbish))?.catch?.(() => {});
            if (isNumeric && Number.isNaN(rubbish)) found.push(`${holder}.${name} took NaN`);
          } catch (error) {
            if (/Cannot read|is not (a function|iterable)/.test(error.message)) found.push(error.message);
          }
        }
        if (car.exists) car.destroy();
        return found;
      },
      carl,
      native,
    );
    escapes.push(...result);
  }
  assert.ok(natives.length > 20);
  assert.equal(escapes, []);
});

test("a departed player's object never reaches whoever takes their id", async ({ world }) => {
  const carl = await world.join("Carl");
  await world.evaluate((_, player) => void Object.assign(globalThis, { first: player }), carl);
  await carl.quit();
  const ryder = await world.join("Ryder");
  assert.is(ryder.id, carl.id);
  const facts = await world.evaluate(
    (sdk, player) => [first.exists, first === player, sdk.Player.all[0] === player],
    ryder,
  );
  assert.equal(facts, [false, false, true]);
  assert.match(await world.evaluate(() => first.setScore(1)).catch(String), "this Player no longer exists");
  await world.evaluate(() => first.kick());
  assert.is(ryder.dropReason, undefined);
});

const OnPayday = defineMessage({
  name: "OnPayday",
  description: "Wages are due.",
  params: [["amount", Type.Integer()]],
});
const bank = defineModule({
  name: "bank",
  setup({ expose, publish, clock }) {
    expose.messages(OnPayday);
    const params = [["amount", Type.Integer({ default: 5 })]];
    expose.function("bank.pay", { description: "", params, returns: Type.Boolean() }, (amount) =>
      publish(OnPayday, amount),
    );
    expose.function("bank.balance", { description: "", resolves: Type.Integer() }, async () => 12);
    expose.function("bank.rob", { description: "", resolves: Type.Integer() }, () => {
      const result = new Deferred();
      clock.after(100, () => result.reject("the police came"));
      return result;
    });
  },
});

test("a module's natives and messages reach scripts", {
  modules: [bank],
  source: `import { bank, on } from "ganton/sdk";
    on("OnPayday", (amount) => amount < 10);
    on("OnPlayerConnect", () => bank.rob());`,
}, async ({ world }) => {
  assert.equal(await world.evaluate(async (sdk) => [sdk.bank.pay(), sdk.bank.pay(50), await sdk.bank.balance()]), [
    true,
    false,
    12,
  ]);
  await world.join("Carl");
  await world.advance(100);
  assert.match(
    world.takeErrors()[0],
    /OnPlayerConnect left a promise rejected with Error: bank.rob: the police came at game.ts:3:/,
  );
});

test("timers, Date and Math.random follow the virtual clock and the seed", { seed: 7 }, async ({ world }) => {
  const events = await world.evaluate(async ({ sleep }) => {
    const [startMs, seen] = [Date.now(), []];
    const note = (what) => seen.push(`${what} ${Date.now() - startMs}`);
    const ticking = setInterval(note, 400, "tick");
    clearTimeout(setTimeout(note, 100, "cancelled"));
    queueMicrotask(() => note("job"));
    await sleep(1000);
    clearInterval(ticking);
    await sleep(1000);
    return [...seen, new Date().getUTCFullYear()];
  });
  assert.equal(events, ["job 0", "tick 400", "tick 800", 2025]);
});

test("console shows values readably", async ({ world }) => {
  const carl = await world.join("Carl");
  await world.evaluate((_, player) => console.log("a", 1n, [player, { b: new Map([[1, "x"]]) }]), carl);
  assert.is(world.logs.at(-1), 'a 1n [ Player(Carl), { b: Map { 1 => "x" } } ]');
});
