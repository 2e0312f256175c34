// Carl is the suspect, and Ryder looks on. Vehicle 1 is a car beside them, 2 a far one, 3 a trailer and 4 a jet.
import * as packets from "../../src/protocol/index.ts";
import { at, staged } from "../world/vehicles/stage.ts";

const SOURCE = `
  import { Pickup, WorldObject } from "ganton/sdk";
  const make = (model, x) => Vehicle.create({ model, position: at(x) });
  Object.assign(globalThis, { Pickup, WorldObject, car: make(560, 3), far: make(560, 150), box: make(435, 9), jet: make(520, -9), found: [] });
  Object.defineProperties(globalThis, { carl: { get: () => named("Carl") }, ryder: { get: () => named("Ryder") } });
  on("OnCheatDetected", (player, report) => void found.push({ name: player.name, ...report }));`;

/** For a script: two M4 magazines. */
export const GUN = "carl.giveWeapon(31, 100);";
export const SEAT = "carl.putInVehicle(car);";

class Scene {
  constructor(public stage) {
    this.carl = stage.join("Carl");
    this.ryder = stage.join("Ryder");
  }

  /** Runs a script's orders, and waits until the game has no excuse left. */
  settle(code = "") {
    this.stage.act(code);
    this.stage.advance(3000);
  }

  found() {
    return this.stage.read("found.splice(0)");
  }

  /** Stops Carl's own syncs, so that only the test's go out. */
  takeOver() {
    this.stage.advance(100);
    this.carl.reports.sendMainSync();
    this.carl.pause();
    this.stage.advance(30);
  }

  send(type, packet, thenMs = 30) {
    this.carl.send(type, packet);
    this.stage.advance(thenMs);
  }

  foot(changes = {}, thenMs = 30) {
    this.send(packets.OnFootSync, { ...this.carl.reports.onFoot(), ...changes }, thenMs);
  }

  drive(changes = {}, thenMs = 30) {
    this.send(packets.DriverSync, { ...this.carl.reports.driver(), ...changes }, thenMs);
  }

  ride(changes = {}) {
    this.send(packets.PassengerSync, { ...this.carl.reports.passenger(), ...changes });
  }

  shoot(changes = {}, thenMs = 30, from = this.carl) {
    const bullet = { hitType: 0, hitId: 65535, origin: at(0), hitPosition: at(1), offset: at(0.1, 0, 0.2), weapon: 31 };
    from.send(packets.BulletSync, { ...bullet, ...changes });
    this.stage.advance(thenMs);
  }

  carry(weapon, ammo, slot = 5) {
    this.send(packets.WeaponsSync, { targetPlayer: 65535, targetActor: 65535, slots: [{ slot, weapon, ammo }] });
  }

  money(money) {
    this.send(packets.StatsSync, { money, drunkLevel: 0 });
  }

  /** The sync of one who has gone `seconds` at `speed`, in metres a second, and reports `claimed` as their velocity. */
  motion(speed, seconds, claimed = speed) {
    const position = at(speed.x * seconds, speed.y * seconds, 10 + speed.z * seconds);
    return { position, velocity: at(claimed.x / 50, claimed.y / 50, claimed.z / 50) };
  }
}

export const inScene = (play, { settings = {}, source = "", modules = [] } = {}) =>
  staged(SOURCE + source, (stage) => play(new Scene(stage)), { settings, modules });
