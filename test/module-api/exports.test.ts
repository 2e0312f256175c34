import * as ganton from "ganton";
import { OnFootSync, SetHealth } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { surfaceOf } from "../../src/script/host/api-surface.ts";
import { assemble } from "../../src/server/assemble.ts";

const { defineModule, findingsModule, ordersModule, playersModule, Priority, vehiclesModule } = ganton;

test("every callback is exported as its message, and every entity type as its schema", () => {
  const { api } = assemble();
  const byName = { ...ganton };
  const callbacks = [...api.messages.keys()].filter((name) => byName[name]?.name !== name);
  assert.equal(callbacks, [], "Export these from src/module-api/callbacks.ts");
  const exported = Object.values(ganton).map((value) => value.entity?.name);
  const types = [...surfaceOf(api).entityTypes.keys()].filter((name) => !exported.includes(name));
  assert.equal(types, [], "Export these from src/module-api/entities.ts");
});

test("a check that is wrongly declared is refused by name", () => {
  const declaring = (check) => () => {
    const setup = ({ needs }) => needs.findings.defineCheck({ name: "mine", description: "", action: "log", ...check });
    assemble({ modules: [defineModule({ name: "m", needs: { findings: findingsModule }, setup })] });
  };
  assert.throws(declaring({ name: "teleport" }), /There is a check "teleport" already/);
  assert.throws(declaring({ name: 'a"b' }), /needs a name/);
  assert.throws(declaring({ action: "punish" }), /The action of the check "mine" must be one of off, log/);
  declaring({})();
  declaring({})();
});

const probe = defineModule({
  name: "probe",
  needs: { players: playersModule, vehicles: vehiclesModule, findings: findingsModule, orders: ordersModule },
  setup({ needs, subscribe, onIncoming }) {
    const heard = [];
    for (const message of [ganton.OnGameModeInit, ganton.OnGameModeExit, ganton.OnCheatDetected])
      subscribe(message, () => void heard.push(message.name));
    onIncoming(OnFootSync, (_player, { weapon }) => void (weapon === 20 && heard.push("High")), Priority.High);
    const check = needs.findings.defineCheck({ name: "mine", description: "", action: "kick" });
    return { ...needs, heard, check, healths: needs.orders.watch(SetHealth) };
  },
});

test("what the services hand over", { source: "", modules: [probe] }, async ({ world }) => {
  const { players, vehicles, findings, heard, check, healths } = world.kernel.get(probe);
  const carl = await world.join("Carl");
  await carl.spawn();
  const player = players.named("CARL");
  assert.ok(players.get(0) === player && players.all()[0] === player && players.get(1) === undefined);

  await carl.send(OnFootSync, { ...carl.client.reports.onFoot(), weapon: 20 });
  await world.reload();
  assert.equal(heard, ["OnGameModeInit", "High", "OnCheatDetected", "OnGameModeExit", "OnGameModeInit"]);

  // An order stays pending for as long as the game is paused.
  carl.client.pause();
  await world.evaluate((_sdk, him) => him.setHealth(40), carl);
  await world.advance(6000);
  assert.equal(healths.pendingFor(player), [{ health: 40 }]);
  carl.client.resume();
  await world.advance(6000);
  assert.equal(healths.pendingFor(player), []);

  await world.evaluate(
    ({ Vehicle }, him) => him.putInVehicle(Vehicle.create({ model: 411, position: him.position }), 1),
    carl,
  );
  const { vehicle, seat } = vehicles.riderOf(player);
  assert.ok(vehicle === vehicles.get(1) && vehicles.all()[0] === vehicle && vehicles.sees(player, vehicle));
  assert.equal([seat, vehicle.model, vehicle.health, vehicle.isLockedFor(player)], [1, 411, 1000, false]);

  assert.throws(() => findings.defineCheck({ name: "late", description: "", action: "log" }), /in setup/);
  const report = (...args) => world.kernel.door.visit(() => check.report(player, ...args));
  assert.throws(() => report({ why: "text" }), /The evidence "why" of the check "mine"/);
  assert.is(report({}, { action: "off" }), false);
  assert.is(report({ at: [1, 2] }), true);
  await world.advance(100);
  assert.equal([players.all(), report(), check.isExempt(player)], [[], false, false]);
});
