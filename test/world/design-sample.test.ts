// The sample gamemode whose names are promised, unchanged.
import { fileURLToPath } from "node:url";
import { assert, test } from "ganton/test";
import { checkProject } from "../../src/cli/check.ts";
import { at, push } from "./handlers/triggers.ts";

const gamemode = fileURLToPath(new URL("../fixtures/design/index.ts", import.meta.url));
const PARKED = at(1958, 1343, 15.4);

async function spawned(world, name) {
  const player = await world.join(name);
  await player.spawn();
  return player;
}

test("the sample type-checks", async () => {
  assert.equal(await checkProject({ folder: process.cwd(), modules: [], settings: { gamemode } }), []);
});

test("the sample greets, filters chat and opens its gate", { gamemode }, async ({ world }) => {
  const carl = await spawned(world, "Carl");
  for (const text of ["spam", "hello"]) await carl.chat(text);
  await carl.command("/gate");
  await world.advance(2000);
  assert.equal([carl.messages, carl.chatLines], [["Welcome, Carl", "The gate is open"], ["Carl: hello"]]);
  assert.equal(carl.position, at(1970, 1343, 11));
});

test("the sample stores its cars, and counts them across a reload", { gamemode }, async ({ world }) => {
  const carl = await spawned(world, "Carl");
  await carl.command("/car infernus");
  await world.reload();
  await carl.command("/car 432");
  assert.equal(await world.query("select owner, model from cars"), [
    { owner: "Carl", model: 411 },
    { owner: "Carl", model: 432 },
  ]);
  assert.equal(await world.evaluate(({ persist }) => persist("stats", () => ({}))), { cars: 2 });
});

test("the sample keeps its tank still, and logs a cheat", { gamemode }, async ({ world }) => {
  const carl = await spawned(world, "Carl");
  for (const model of [432, 411, 411, 411, 411]) await carl.command(`/car ${model}`);
  await world.advance(1000);
  for (const vehicle of carl.vehicles) await push(carl, vehicle, { ...PARKED, x: 1960 });
  assert.equal(
    await world.evaluate(({ Vehicle }) => Vehicle.all.map(({ position }) => position.x)),
    [1958, 1960, 1960, 1960, 1960],
  );
  await world.advance(10_000);
  for (const vehicle of carl.vehicles) await push(carl, vehicle, at(0));
  assert.ok(world.logs.includes("Carl unoccupiedVehicles"));
  assert.is(carl.phase, "dropped");
});
