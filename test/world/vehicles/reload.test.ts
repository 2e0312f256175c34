import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../../src/protocol/index.ts";
import { at, CAR, driving, RIG, received } from "./stage.ts";

const test = suite("vehicles through a reload");

const fleet = (
  count,
) => `globalThis.cars = Array.from({ length: ${count} }, (_, n) => Vehicle.create({ model: 411, position: at(3 + n * 9) }));
  globalThis.early = [cars.map(({ id }) => id), Vehicle.all.length];`;

test(
  "1,900 vehicles reload, and an occupied one stays until it is left",
  driving(fleet(1900), async (stage, carl, ryder) => {
    assert.match((await stage.reload(`${fleet(1900)} throw new Error("slip");`)).error, "slip");
    stage.errors.length = 0;
    assert.equal([stage.read("Vehicle.all.length"), received(ryder, packets.VehicleStreamOut)], [1900, []]);
    assert.not((await stage.reload(fleet(1900))).error);
    assert.ok(
      stage.read("early[1] === 1901 && cars.every(({ id }, n) => id === early[0][n] && Vehicle.byId(id) === cars[n])"),
    );
    assert.equal(
      [carl.character.vehicle.vehicle, stage.read('named("Carl").vehicle.id'), ryder.vehicles.get(2).position],
      [1, 1, at(3)],
    );
    carl.movement.exitVehicle();
    stage.advance(1500);
    assert.equal([stage.read("Vehicle.all.length"), ryder.vehicles.has(1)], [1900, false]);
  }),
);

test(
  "with no id to spare, a reload hands the occupied vehicle to the new script",
  driving(fleet(1999), async (stage, carl) => {
    assert.throws(() => stage.run(CAR), /room for 1999 vehicles/);
    assert.not((await stage.reload(fleet(1999))).error);
    assert.ok(stage.read('named("Carl").vehicle === cars[0]'));
    carl.movement.exitVehicle();
    stage.advance(1500);
    assert.is(stage.read("Vehicle.all.length"), 1999);
  }),
);

test(
  "a change of gamemode takes even an occupied vehicle",
  driving(CAR, async (stage) => {
    assert.not((await stage.reload(RIG, "changeGamemode")).error);
    assert.equal(stage.read('[Vehicle.all.map(({ model }) => model), named("Carl").vehicle]'), [[515, 435], undefined]);
  }),
);

test.run();
