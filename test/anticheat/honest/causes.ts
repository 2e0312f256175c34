// Honest play that looks like a cheat. With every check set to kick, each must raise nothing and leave Carl moving.
import * as assert from "uvu/assert";
import { CHECK_NAMES } from "../../../src/anticheat/checks.ts";
import * as packets from "../../../src/protocol/index.ts";
import { at } from "../../world/vehicles/stage.ts";
import { inScene, SEAT } from "../scene.ts";

export const STRICT = { anticheat: { checks: Object.fromEntries(CHECK_NAMES.map((name) => [name, "kick"])) } };
export const STILL = at(0, 0, 0);
export const HURT = "carl.setHealth(40);";
export const DENTED = `${SEAT} car.setHealth(400);`;
export const goTo = (x, y, z) => `carl.setPosition(at(${x}, ${y}, ${z}));`;
export const GUN_SHOP = goTo(296, -38, 1001);
export const pickupOf = (model) => `Pickup.create({ model: ${model}, position: at(8) });`;
export const times = (count, run) => Array.from({ length: count }, (_, index) => run(index + 1));
export const travel =
  (how, speed, changes = {}, claimed = speed) =>
  (scene) =>
    times(60, (n) => scene[how]({ ...scene.motion(speed, n / 10, claimed), ...changes }, 100));
export const order = (code, then) => (scene) => {
  scene.stage.act(code);
  then(scene);
};
export const shotAt =
  (how, hit, changes = () => ({})) =>
  (scene) => {
    times(10, () => scene.shoot(hit, 50, scene.ryder));
    times(40, (n) => scene[how](changes(n), 100));
  };
export const BODY = { hitType: 1, hitId: 0 };
export const RYDER_ARMED = "ryder.giveWeapon(31, 99);";
export const modShop = (scene, entered) =>
  scene.send(packets.VehicleEvent, { vehicle: 1, event: 4, arg1: entered, arg2: entered });

/** A script's orders that seat Carl in a new vehicle, number 5. */
export const seatIn = (model, seat = 0) =>
  `globalThis.mine = Vehicle.create({ model: ${model}, position: at(0) }); carl.putInVehicle(mine, ${seat});`;

/** `causes` has, by name: a script's earlier orders, what Carl's game then sends, and any more of the gamemode. */
export function testCauses(test, causes) {
  for (const [name, [given, play, source]] of Object.entries(causes)) {
    const check = (scene) => {
      const { stage, carl } = scene;
      scene.settle(given);
      scene.takeOver();
      stage.run(
        'globalThis.last = undefined; on("OnPlayerUpdate", (player) => void (player === carl && (last = player.position)))',
      );
      const { send } = carl;
      let lastSync;
      carl.send = (type, packet) => {
        if ([packets.OnFootSync, packets.DriverSync, packets.PassengerSync].includes(type)) lastSync = packet;
        send.call(carl, type, packet);
      };
      play(scene);
      stage.advance(300);
      assert.equal([scene.found(), carl.dropReason], [[], undefined]);
      if (lastSync?.seat) assert.equal(stage.read("[carl.state, carl.seat]"), ["passenger", lastSync.seat]);
      else if (lastSync)
        assert.ok(Math.abs(stage.read("last.x") - lastSync.position.x) < 0.01, "the last sync was taken");
    };
    test(name, inScene(check, { settings: STRICT, source }));
  }
}
