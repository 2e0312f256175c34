// `persistEntity`, as the players' games see it.
import { assert, test } from "ganton/test";
import { samplesOf } from "../support/doc-samples.ts";

const script = (body) => ({
  source: `import * as sdk from "ganton/sdk";
    const { addPlayerClass, db, on, persistEntity, sleep, Vehicle } = sdk;
    const position = { x: 5, y: 0, z: 3 };
    const car = (model) => persistEntity("car " + model, () => Vehicle.create({ model, position }));
    addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 3 } });
    ${body}`,
});
const refusal = (promise) => promise.then(() => "went through", String);
const modelsOn = async (world) => (await world.evaluate(({ Vehicle }) => Vehicle.all.map(({ model }) => model))).sort();

async function spawned(world) {
  const carl = await world.join("Carl");
  await carl.spawn();
  await world.advance(1500);
  return carl;
}

test("the manual's cars keep their drivers, and get no twins", { source: samplesOf("keeping-entities.md")[0] }, async ({
  world,
}) => {
  const carl = await spawned(world);
  await carl.command("/car");
  await world.advance(1500);
  const before = carl.vehicles.map(({ vehicle, model }) => [vehicle, model]);
  for (let time = 0; time < 2; time++) await world.reload();
  await world.advance(1500);
  assert.equal([carl.vehicles.map(({ vehicle, model }) => [vehicle, model]), carl.vehicle?.model], [before, 411]);
  await carl.exitVehicle();
  assert.equal(await modelsOn(world), [411, 420]);
  await carl.quit();
  assert.equal(await modelsOn(world), [420]);
});

const LONG_DRIVE = `
  const otto = sdk.Npc.create({ name: "Otto", position });
  otto.putInVehicle(car(431));
  await otto.driveTo({ x: 500, y: 0, z: 3 });
  console.log("arrived");`;

test(
  "a new NPC takes a kept bus over, and a long task at the top level refuses no reload",
  script(LONG_DRIVE),
  async ({ world }) => {
    await world.reload();
    const state = ({ Npc, Vehicle }) => [Npc.all.length, Vehicle.all.map(({ driver }) => driver === Npc.all[0])];
    assert.equal(await world.evaluate(state), [1, [true]]);
    await world.until(() => world.logs.includes("arrived"));
    const second = world.evaluate(({ Npc, Vehicle }) =>
      Npc.create({ name: "Rival", position: { x: 0, y: 0, z: 3 } }).putInVehicle(Vehicle.all[0]),
    );
    assert.match(await refusal(second), "Otto has seat 0");
    const stuck = script(`${LONG_DRIVE.replace("500", "490")} await new Promise(() => {});`);
    assert.match(await refusal(world.reload(stuck)), "still awaits something");
    const far = "{ x: 100, y: 0, z: 3 }";
    for (const task of [
      `sdk.WorldObject.create({ model: 980, position }).moveTo(${far}, { speed: 1 })`,
      `npc.shootAt(${far}, { shots: 30, intervalMs: 1000 })`,
    ]) {
      const armed = `const npc = sdk.Npc.create({ name: "Gunner", position }); npc.giveWeapon(24, 100);`;
      assert.is(await refusal(world.reload(script(`${armed} await ${task};`))), "went through");
    }
  },
);

const SCENERY = `
  const kinds = {
    Actor: { skin: 1, position }, Pickup: { model: 1240, position }, TextLabel: { text: "a", position },
    WorldObject: { model: 980, position }, MapIcon: { icon: 55, position }, Checkpoint: { position, radius: 2 },
    TextDraw: { text: "a", position: { x: 1, y: 1 } },
  };
  let made = 0;
  globalThis.kept = Object.entries(kinds).map(([kind, options]) => persistEntity(kind, () => ++made && sdk[kind].create(options)));
  console.log("made " + made);`;

test("other entities stay, and go once unclaimed", script(SCENERY), async ({ world }) => {
  const carl = await spawned(world);
  const seen = () => [carl.actors, carl.pickups, carl.labels, carl.objects, carl.mapIcons];
  const before = seen().flat();
  assert.is(before.length, 5);
  await world.reload();
  await world.advance(1500);
  assert.equal([seen().flat(), world.logs.filter((line) => /^made/.test(line))], [before, ["made 7", "made 0"]]);
  assert.ok(await world.evaluate(() => globalThis.kept.every(({ exists }) => exists)));
  await world.reload(script(""));
  await world.advance(1500);
  assert.equal([seen().flat(), carl.checkpoint], [[], undefined]);
});

test(
  "late claims count, and new vehicles keep their first ids",
  script("car(400); car(401); car(402); car(403);"),
  async ({ world }) => {
    await world.reload(
      script(`const fresh = Vehicle.create({ model: 410, position }); const firstId = fresh.id;
      on("OnGameModeInit", async () => {
        await db.query("select 1"); await db.query("select 2");
        persistEntity("car 401");
        console.log("ids " + [firstId, fresh.id]);
      });
      await sleep(200);
      persistEntity("car 400");`),
    );
    await world.advance(100);
    assert.equal([await modelsOn(world), world.logs.at(-1)], [[400, 401, 410], "ids 5,5"]);
  },
);

test("a failed reload, at any step, and a crash lose nothing", script(""), async ({ world }) => {
  const old = script(`car(400); car(401); on("OnGameModeExit", () => {});
    sdk.command("crash", {}, () => { for (const all = []; ; ) all.push(new Uint8Array(2 ** 24)); });`);
  await world.reload(old);
  const carl = await spawned(world);
  await world.evaluate(({ Vehicle }) => Vehicle.all.forEach((vehicle) => void vehicle.setHealth(777)));
  const state = () => world.evaluate(({ Vehicle }) => Vehicle.all.map(({ model, health }) => `${model} ${health}`));
  for (const failure of ["null.x;", 'on("OnGameModeInit", () => null.x);', "await sleep(10); null.x;"]) {
    assert.match(await refusal(world.reload(script(`car(400); car(402); ${failure}`))), "goes on running");
    await world.advance(100);
    assert.equal(await state(), ["400 777", "401 777"], failure);
  }
  await carl.command("/crash");
  await world.advance(1000);
  assert.match(world.takeErrors().join(), "memory");
  assert.equal(await state(), ["400 777", "401 777"]);

  await world.ask("", (scripts) => scripts.changeGamemode());
  assert.equal(await state(), ["400 1000", "401 1000"]);
});

test("keys are each script's own", {
  ...script("car(400);"),
  scripts: [{ ...script("car(400);"), name: "side" }],
}, async ({ world }) => {
  await world.ask("", (scripts) => scripts.reload("side"));
  assert.equal(await modelsOn(world), [400, 400]);
  const carl = await world.join("Carl");
  const theirs = world.evaluate(({ persistEntity, Vehicle }) => persistEntity("theirs", () => Vehicle.all[0]));
  assert.match(await refusal(theirs), 'the function for "theirs" must return an entity that this script made');
  assert.match(
    await refusal(world.evaluate((sdk, player) => sdk.persistEntity("p", () => player), carl)),
    "must return",
  );
  await world.ask("", (scripts) => scripts.unload("side"));
  assert.equal(await modelsOn(world), [400]);
});
