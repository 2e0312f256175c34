// The samples of docs/modules.md, loaded as a user's files are.
import { scryptSync } from "node:crypto";
import { join } from "node:path";
import { DriverSync } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { loadOutsideModules } from "../../src/config/outside-modules.ts";
import { OUT, pawnConsole, pawnMode } from "../pawn/console.ts";
import { saveModuleSamples } from "../support/doc-samples.ts";
import { tempFolder } from "../support/server-process.ts";

const folder = tempFolder();
saveModuleSamples(folder);
const load = (name) => loadOutsideModules(join(folder, name), folder, "the test");

const SOURCE = `import { on, Vehicle } from "ganton/sdk";
  Object.assign(globalThis, { car: Vehicle.create({ model: 411, position: { x: 2, y: 0, z: 3 } }), found: [], pardons: false });
  on("OnCheatDetected", (_player, report) => (found.push(report), !pardons));`;

async function seatedDriver(world, options?) {
  const carl = await world.join("Carl", options);
  await carl.spawn();
  await world.evaluate((_sdk, player) => player.putInVehicle(car), carl);
  await world.advance(4000);
  await world.evaluate(() => void found.splice(0));
  return carl;
}

/** Returns the findings, and whether the packet got through. */
async function warp(world, carl) {
  await world.advance(1100);
  const updates = world.watch("OnPlayerUpdate");
  const honest = carl.client.reports.driver();
  carl.client.pause();
  await world.advance(50);
  updates.length = 0;
  await carl.send(DriverSync, { ...honest, position: { ...honest.position, x: honest.position.x + 600 } });
  const passed = updates.length > 0;
  await carl.send(DriverSync, honest);
  return { found: await world.evaluate(() => found.splice(0)), passed };
}

const FOUND = { check: "carWarp", evidence: { metres: 600 }, action: "drop" };
const WITHOUT_BUILT_IN = { modules: { anticheat: { enabled: false } } };

test("carWarp's finding comes ahead of the built-in one, reaches scripts and the log, and drops the packet", {
  source: SOURCE,
  modules: await load("car-warp.ts"),
}, async ({ world }) => {
  assert.equal(await warp(world, await seatedDriver(world)), { found: [FOUND], passed: false });
  assert.ok(world.logs.some((line) => line.includes('Carl failed the check "carWarp": drop')));
});

test("a pardon and an exemption each let the packet through", {
  source: SOURCE,
  modules: await load("car-warp.ts"),
  settings: WITHOUT_BUILT_IN,
}, async ({ world }) => {
  const carl = await seatedDriver(world);
  await world.evaluate(() => void Object.assign(globalThis, { pardons: true }));
  assert.equal(await warp(world, carl), { found: [FOUND], passed: true });
  await world.evaluate((_sdk, player) => player.setExempt("carWarp"), carl);
  assert.equal(await warp(world, carl), { found: [], passed: true });
  assert.not.ok(world.logs.some((line) => line.includes("carWarp")));
  const refusal = await world.evaluate((_sdk, player) => player.setExempt("carWrap"), carl).catch(String);
  assert.match(refusal, /did you mean "?carWarp/i);
});

for (const [file, findings] of [
  ["car-warp.ts", ["carWarp"]],
  ["fair-car-warp.ts", []],
]) {
  test(`${file} has ${findings.length} findings for a script's teleport on a slow line, and catches a warp after it`, {
    source: SOURCE,
    modules: await load(file),
  }, async ({ world }) => {
    const carl = await seatedDriver(world, { network: { latencyMs: 600 } });
    await world.evaluate(() => car.setPosition({ x: 900, y: 0, z: 3 }));
    await world.advance(8000);
    assert.equal(await world.evaluate(() => [...new Set(found.splice(0).map(({ check }) => check))]), findings);
    assert.equal((await warp(world, carl)).found, [FOUND]);
  });
}

test("karma's native and callback, and a digest from a thread", {
  source: "",
  modules: [...(await load("karma.ts")), ...(await load("proof.ts"))],
  live: [],
}, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  const praised = world.watch("OnPlayerPraised");
  const praise = () => world.evaluate((_sdk, player) => player.praise(), carl);
  assert.equal([await praise(), await praise(), praised.length], [1, 2, 2]);
  await carl.die();
  assert.is(await praise(), 1);
  assert.is(await world.evaluate((sdk) => sdk.slowDigest("hi")), scryptSync("hi", "proof", 8).toString("hex"));
});

const mode = pawnMode({ modules: await load("odometer.ts"), natives: ["GetDistanceToVehicle"] });
test("odometer's native is Pawn's to call", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await world.join("Carl");
  await carl.spawn();
  await world.evaluate(({ Vehicle }, player) => {
    Vehicle.create({ model: 411, position: { ...player.position, y: player.position.y + 32 } });
  }, carl);
  assert.equal(await pawn.GetDistanceToVehicle(0, 1, OUT.float), [1, 32]);
  assert.is((await pawn.GetDistanceToVehicle(0, 9, OUT.float))[0], 0);
});
