// An honest game with physics of its own. Its figures are the game's, and it imports nothing from the anti-cheat.
import * as packets from "../../../src/protocol/index.ts";
import { obey } from "./obedience.ts";
import {
  accelerate,
  bodyAt,
  fall,
  GRAVITY,
  groundAt,
  INTERIOR_FLOOR,
  NONE,
  placeOf,
  SECONDS,
  TRAIN,
  velocityOf,
} from "./physics.ts";

const GAITS = [0, 0, 1.5, 6, 9.5];
/** An Infernus does 222 km/h and a Hydra 270. */
const ENGINES = {
  411: { top: 62, acceleration: 12 },
  520: { top: 75, acceleration: 20 },
  [TRAIN]: { top: 50, acceleration: 3 },
};
const SLOT_OF = { 24: 2, 31: 5, 46: 11 };
const SHOT_MS = { 24: 700, 31: 120 };
const CONTROLS = { leftRight: 0, upDown: 0, keys: 0, extraKey: 0 };

export class HonestGame {
  phase = "selecting";
  body = bodyAt(NONE);
  vehicles = new Map();
  vehicle;
  guns = new Map();
  held = 0;
  health = 100;
  armour = 0;
  money = 0;
  interior = 0;
  reportedInterior = 0;
  /** Where the way out of a shop leads. */
  street = { x: 0, y: 0, z: 100 };
  heading = 0;
  turn = 0;
  effort = 0;
  climb = 0;
  nowMs = 0;
  decideAtMs = 0;
  pausedUntilMs = 0;
  shootUntilMs = 0;
  shotAtMs = 0;
  reportedAtMs = 0;
  statsAtMs = 0;
  diedAtMs = 0;
  boarding;
  spawnInfo;
  inbox = [];

  /** `tally` counts what has happened, by name. */
  constructor(
    public random,
    public send,
    public tally,
  ) {}

  between(low, high) {
    return low + (high - low) * this.random();
  }

  frame(nowMs) {
    this.nowMs = nowMs;
    if (nowMs < this.pausedUntilMs) return;
    // Back from the menu, it reports once before it sees to the orders that have piled up.
    if (this.pausedUntilMs > 0 && this.phase === "playing") this.report();
    this.pausedUntilMs = 0;
    while (this.inbox.length > 0) obey(this, this.inbox.shift());
    this.reportInterior();
    if (this.phase === "dead" && nowMs - this.diedAtMs > 3500) this.spawn();
    if (this.phase === "dying" && nowMs - this.diedAtMs > 1500) this.die();
    if (this.phase === "playing" && this.health <= 0)
      Object.assign(this, { phase: "dying", diedAtMs: nowMs, effort: 0 });
    if (this.phase !== "playing" && this.phase !== "dying") return;
    if (this.phase === "playing" && nowMs >= this.decideAtMs) this.decide();
    this.heading += this.turn * SECONDS;
    if (this.vehicle) this.drive(this.vehicle);
    else this.walk();
    this.roll();
    this.shoot();
    const { vx, vy, vz } = this.vehicle ?? this.body;
    if (vx !== 0 || vy !== 0 || vz !== 0 || nowMs - this.reportedAtMs >= 1000) this.report();
  }

  decide() {
    const mover = this.vehicle ?? this.body;
    const chance = this.random();
    this.decideAtMs = this.nowMs + this.between(1000, 9000);
    this.turn = this.between(-0.4, 0.4);
    this.climb = this.between(-0.6, 0.9);
    if (Math.hypot(mover.x, mover.y) > 3000) this.heading = Math.atan2(-mover.y, -mover.x);
    this.effort = this.vehicle ? [0, 0.4, 1, 1][Math.floor(this.random() * 4)] : GAITS[Math.floor(this.random() * 5)];
    if (chance < 0.03) this.pause();
    else if (chance < 0.07) this.blast(mover);
    else if (chance < 0.08) mover.isInHole = true;
    else if (chance < 0.16 && this.vehicle) this.crash(this.vehicle);
    else if (chance < 0.24 && this.vehicle) this.leave();
    else if (chance < 0.3 && mover.isOnGround) mover.vz = this.vehicle ? this.between(5, 25) : 6;
    else if (chance < 0.42) this.shootUntilMs = this.nowMs + 3000;
    else if (chance < 0.47 && !this.vehicle && mover.isOnGround) this.useDoor();
    else if (chance < 0.7 && !this.vehicle) this.chooseVehicle();
  }

  pause() {
    this.tally("pauses");
    this.pausedUntilMs = this.nowMs + this.between(1000, 60_000);
  }

  useDoor() {
    const isInside = this.body.z >= INTERIOR_FLOOR;
    // A door always leads to another interior.
    if (isInside === (this.interior === 0)) return;
    this.tally("doors");
    if (!isInside) this.street = placeOf(this.body);
    const shop = { x: this.between(-500, 500), y: this.between(-500, 500), z: INTERIOR_FLOOR + 1 };
    Object.assign(this, {
      body: bodyAt(isInside ? this.street : shop),
      interior: isInside ? 0 : 6,
      boarding: undefined,
    });
  }

  /** Only when it has changed, so an order for the interior that it is in gets no answer. */
  reportInterior() {
    if (this.interior !== this.reportedInterior) this.send(packets.InteriorChanged, { interior: this.interior });
    this.reportedInterior = this.interior;
  }

  get isSkydiving() {
    return this.guns.has(46) && !this.vehicle && this.body.vz < -20;
  }

  /** Returns the speed of a landing. The game lifts what falls through the map to a road, wherever that is. */
  fall(mover) {
    const landing = fall(mover);
    if (mover.z >= -100) return landing;
    this.tally("fallsThroughTheMap");
    const metres = this.random() < 0.9 ? 50 : 400;
    const [x, y] = [mover.x, mover.y].map((at) => at + this.between(-metres, metres));
    Object.assign(mover, bodyAt({ x, y, z: groundAt(x, y, 0) + 20 }));
    return 0;
  }

  blast(mover) {
    this.tally("explosions");
    Object.assign(mover, {
      vx: mover.vx + this.between(-25, 25),
      vy: mover.vy + this.between(-25, 25),
      vz: this.between(5, 30),
    });
    if (this.vehicle) this.vehicle.health = Math.max(260, this.vehicle.health - this.between(0, 400));
    else this.hurt(this.between(5, 80));
  }

  crash(vehicle) {
    this.tally("crashes");
    Object.assign(vehicle, {
      vx: vehicle.vx * -0.2,
      vy: vehicle.vy * -0.2,
      health: Math.max(260, vehicle.health - 90),
    });
  }

  hurt(amount) {
    const absorbed = Math.min(this.armour, amount);
    this.armour -= absorbed;
    this.health = Math.max(0, this.health - amount + absorbed);
  }

  chooseVehicle() {
    const { x, y, z } = this.body;
    const near = [...this.vehicles.values()].find(
      (each) => each.model in ENGINES && Math.hypot(each.x - x, each.y - y, each.z - z) < 80,
    );
    if (near) this.boarding = { vehicle: near, seatedAtMs: undefined };
  }

  board({ vehicle, seatedAtMs }) {
    const { body } = this;
    const metres = Math.hypot(vehicle.x - body.x, vehicle.y - body.y, vehicle.z - body.z);
    this.heading = Math.atan2(vehicle.y - body.y, vehicle.x - body.x);
    this.effort = metres > 3 ? 6 : 0;
    if (metres > 100 || this.vehicles.get(vehicle.id) !== vehicle) this.boarding = undefined;
    else if (seatedAtMs === undefined && metres < 8) {
      this.send(packets.EnterVehicle, { vehicle: vehicle.id, asPassenger: false });
      this.boarding.seatedAtMs = this.nowMs + this.between(1200, 4000);
    } else if (this.nowMs >= seatedAtMs && metres < 4) this.sit(vehicle);
  }

  sit(vehicle) {
    this.tally(vehicle.model === TRAIN ? "trainDrives" : "drives");
    Object.assign(this, { vehicle, boarding: undefined });
  }

  leave() {
    const { x, y, z, vx, vy, vz, model } = this.vehicle;
    this.body = { ...bodyAt({ x: x + 1.5, y, z }), vx, vy, vz };
    this.vehicle = undefined;
    if (model === 520) this.guns.set(46, 1);
  }

  walk() {
    const { body } = this;
    if (this.boarding && this.phase === "playing") this.board(this.boarding);
    if (body.isOnGround) accelerate(body, this.heading, this.effort, 30);
    const landing = this.fall(body);
    if (landing > 18) this.tally("falls");
    if (landing > 18 && !this.guns.has(46)) this.health = Math.max(0, this.health - (landing - 18) * 2);
  }

  drive(vehicle) {
    const { top, acceleration } = ENGINES[vehicle.model];
    const flies = vehicle.model === 520 && this.effort > 0;
    const pitch = flies && vehicle.z < 800 ? this.climb : 0;
    if (vehicle.model === TRAIN) this.heading = Math.cos(this.heading) < 0 ? Math.PI : 0;
    if (vehicle.isOnGround || flies)
      accelerate(vehicle, this.heading, top * this.effort * Math.cos(pitch), acceleration);
    if (flies) vehicle.vz += GRAVITY * SECONDS + (top * Math.sin(pitch) - vehicle.vz) * SECONDS;
    this.fall(vehicle);
    if (vehicle.trailer)
      Object.assign(vehicle.trailer, bodyAt(vehicle), {
        x: vehicle.x - 8 * Math.cos(this.heading),
        y: vehicle.y - 8 * Math.sin(this.heading),
        isOnGround: true,
        settlesAtMs: 0,
      });
  }

  /** Vehicles with no driver roll on, and are reported while they are near. */
  roll() {
    const me = this.vehicle ?? this.body;
    for (const each of this.vehicles.values()) {
      const isAtRest = each.isOnGround && each.vx === 0 && each.vy === 0 && this.nowMs >= each.settlesAtMs;
      if (each === this.vehicle || each === this.vehicle?.trailer || isAtRest) continue;
      if (each.isOnGround) accelerate(each, this.heading, 0, 15);
      this.fall(each);
      if (each.model === TRAIN) continue;
      if (this.nowMs - each.reportedAtMs < 100 || Math.hypot(each.x - me.x, each.y - me.y, each.z - me.z) > 90)
        continue;
      each.reportedAtMs = this.nowMs;
      const axes = { right: { x: 1, y: 0, z: 0 }, forward: { x: 0, y: 1, z: 0 }, spin: NONE };
      const motion = { position: placeOf(each), velocity: velocityOf(each) };
      this.send(packets.UnoccupiedSync, { vehicle: each.id, seat: 0, ...axes, ...motion, vehicleHealth: each.health });
    }
  }

  shoot() {
    if (this.nowMs > this.shootUntilMs || this.vehicle || this.phase !== "playing") return;
    const weapon = [31, 24].find((gun) => this.guns.get(gun) > 0);
    if (weapon === undefined || this.nowMs - this.shotAtMs < SHOT_MS[weapon]) return;
    this.tally("shots");
    Object.assign(this, { held: weapon, shotAtMs: this.nowMs });
    this.guns.set(weapon, this.guns.get(weapon) - 1);
    const origin = placeOf(this.body);
    const hitPosition = { ...origin, x: origin.x + 30 };
    this.send(packets.BulletSync, { hitType: 0, hitId: 65535, origin, hitPosition, offset: hitPosition, weapon });
  }

  report() {
    const { vehicle, held: weapon, heading } = this;
    const { leftRight, upDown, keys, extraKey } = CONTROLS;
    const position = placeOf(vehicle ?? this.body);
    const velocity = velocityOf(vehicle ?? this.body);
    const rotation = { w: Math.cos(heading / 2), x: 0, y: 0, z: -Math.sin(heading / 2) };
    const health = Math.floor(this.health);
    const armour = Math.floor(this.armour);
    this.reportedAtMs = this.nowMs;
    // Written out, because spreading would take most of a long run's time.
    if (vehicle)
      this.send(packets.DriverSync, {
        leftRight,
        upDown,
        keys,
        extraKey,
        position,
        velocity,
        rotation,
        health,
        armour,
        weapon,
        vehicle: vehicle.id,
        vehicleHealth: Math.fround(vehicle.health),
        siren: false,
        landingGear: false,
        trailer: vehicle.trailer?.id ?? 0,
        special: 0,
      });
    else
      this.send(packets.OnFootSync, {
        leftRight,
        upDown,
        keys,
        extraKey,
        position,
        velocity,
        rotation,
        health,
        armour,
        weapon,
        specialAction: 0,
        surfId: 0,
        surfOffset: NONE,
        animation: this.isSkydiving ? 958 : 1189,
        animationFlags: 0,
      });
    if (vehicle?.trailer)
      this.send(packets.TrailerSync, {
        trailer: vehicle.trailer.id,
        position: placeOf(vehicle.trailer),
        rotation,
        velocity,
        spin: NONE,
      });
    if (this.nowMs - this.statsAtMs < 1000) return;
    this.statsAtMs = this.nowMs;
    this.send(packets.StatsSync, { money: this.money, drunkLevel: 0 });
    const slots = [...this.guns].map(([gun, ammo]) => ({ slot: SLOT_OF[gun], weapon: gun, ammo }));
    if (slots.length > 0) this.send(packets.WeaponsSync, { targetPlayer: 65535, targetActor: 65535, slots });
  }

  dieOfOrder() {
    this.tally("deathsByOrders");
    this.health = 0;
  }

  die() {
    this.tally("deaths");
    Object.assign(this, { phase: "dead", diedAtMs: this.nowMs, vehicle: undefined });
    this.send(packets.Death, { reason: 255, killer: 65535 });
  }

  spawn() {
    const { position, weapons, ammo } = this.spawnInfo;
    if (this.phase === "dead") this.money -= Math.min(100, Math.max(this.money, 0));
    // Health and armour outlast an ordered spawn, which kills one who is seated.
    if (this.phase !== "playing") Object.assign(this, { health: 100, armour: 0 });
    else if (this.vehicle) this.dieOfOrder();
    Object.assign(this, {
      phase: "playing",
      body: bodyAt(position),
      vehicle: undefined,
      boarding: undefined,
      held: 0,
    });
    this.guns = new Map(weapons.map((weapon, index) => [weapon, ammo[index]]).filter(([weapon]) => weapon in SLOT_OF));
    this.send(packets.Spawn, {});
  }
}
