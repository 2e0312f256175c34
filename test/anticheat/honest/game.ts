// An honest game with physics of its own. Its figures are the game's, and it imports nothing from the anti-cheat.
import * as packets from "../../../src/protocol/index.ts";

export const FRAME_MS = 33;
const SECONDS = FRAME_MS / 1000;
/** The default gravity, 0.008 per step, at 50 steps a second. */
const GRAVITY = 20;
const TERMINAL_SPEED = 60;
const GAITS = [0, 0, 1.5, 6, 9.5];
/** An Infernus does 222 km/h and a Hydra 270. */
const ENGINES = { 411: { top: 62, acceleration: 12 }, 520: { top: 75, acceleration: 20 } };
const SLOT_OF = { 24: 2, 31: 5, 46: 11 };
const SHOT_MS = { 24: 700, 31: 120 };
const NONE = { x: 0, y: 0, z: 0 };
const CONTROLS = { leftRight: 0, upDown: 0, keys: 0, extraKey: 0 };

const groundAt = (x, y) => 10 + 80 * (Math.sin(x / 350) * Math.cos(y / 430)) ** 2;
const bodyAt = ({ x, y, z }) => ({ x, y, z, vx: 0, vy: 0, vz: 0, isOnGround: false, isInHole: false });
const placeOf = ({ x, y, z }) => ({ x, y, z });
const velocityOf = ({ vx, vy, vz }) => ({ x: vx / 50, y: vy / 50, z: vz / 50 });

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
    private random,
    private send,
    private tally,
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
    while (this.inbox.length > 0) this.obey(this.inbox.shift());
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
    else if (chance < 0.7 && !this.vehicle) this.chooseVehicle();
  }

  pause() {
    this.tally("pauses");
    this.pausedUntilMs = this.nowMs + this.between(1000, 60_000);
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
    const near = [...this.vehicles.values()].find((each) => Math.hypot(each.x - x, each.y - y, each.z - z) < 80);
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
    this.tally("drives");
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
    if (body.isOnGround) this.accelerate(body, this.effort, 30);
    const landing = this.fall(body);
    if (landing > 18) this.tally("falls");
    if (landing > 18 && !this.guns.has(46)) this.health = Math.max(0, this.health - (landing - 18) * 2);
  }

  drive(vehicle) {
    const { top, acceleration } = ENGINES[vehicle.model];
    const flies = vehicle.model === 520 && this.effort > 0;
    const pitch = flies && vehicle.z < 800 ? this.climb : 0;
    if (vehicle.isOnGround || flies) this.accelerate(vehicle, top * this.effort * Math.cos(pitch), acceleration);
    if (flies) vehicle.vz += GRAVITY * SECONDS + (top * Math.sin(pitch) - vehicle.vz) * SECONDS;
    this.fall(vehicle);
  }

  accelerate(mover, speed, acceleration) {
    const dx = speed * Math.cos(this.heading) - mover.vx;
    const dy = speed * Math.sin(this.heading) - mover.vy;
    const share = Math.min(1, (acceleration * SECONDS) / Math.sqrt(dx * dx + dy * dy));
    mover.vx += dx * share;
    mover.vy += dy * share;
  }

  /** Returns the speed of a landing. */
  fall(mover) {
    const wasOnGround = mover.isOnGround && mover.vz <= 0;
    mover.vz = Math.max(mover.vz - GRAVITY * SECONDS, -TERMINAL_SPEED);
    mover.x += mover.vx * SECONDS;
    mover.y += mover.vy * SECONDS;
    mover.z += mover.vz * SECONDS;
    const ground = groundAt(mover.x, mover.y);
    if (mover.z < -100) {
      this.tally("fallsThroughTheMap");
      Object.assign(
        mover,
        bodyAt({ x: mover.x + this.between(-50, 50), y: mover.y + this.between(-50, 50), z: ground + 20 }),
      );
    }
    mover.isOnGround = !mover.isInHole && mover.z <= ground + (wasOnGround ? 0.3 : 0);
    if (!mover.isOnGround) return 0;
    const landing = -mover.vz;
    mover.z = ground;
    mover.vz = 0;
    return landing;
  }

  /** Vehicles with no driver roll on, and are reported while they are near. */
  roll() {
    const me = this.vehicle ?? this.body;
    for (const each of this.vehicles.values()) {
      if (each === this.vehicle || (each.isOnGround && each.vx === 0 && each.vy === 0)) continue;
      if (each.isOnGround) this.accelerate(each, 0, 15);
      this.fall(each);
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
        trailer: 0,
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
        animation: 1189,
        animationFlags: 0,
      });
    if (this.nowMs - this.statsAtMs < 1000) return;
    this.statsAtMs = this.nowMs;
    this.send(packets.StatsSync, { money: this.money, drunkLevel: 0 });
    const slots = [...this.guns].map(([gun, ammo]) => ({ slot: SLOT_OF[gun], weapon: gun, ammo }));
    if (slots.length > 0) this.send(packets.WeaponsSync, { targetPlayer: 65535, targetActor: 65535, slots });
  }

  die() {
    this.tally("deaths");
    Object.assign(this, { phase: "dead", diedAtMs: this.nowMs, vehicle: undefined });
    this.send(packets.Death, { reason: 255, killer: 65535 });
  }

  spawn() {
    const { position, weapons, ammo } = this.spawnInfo;
    if (this.phase === "dead") this.money -= Math.min(100, Math.max(this.money, 0));
    if (this.phase !== "playing") Object.assign(this, { health: 100, armour: 0 });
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

  obey({ type, packet }) {
    const named = this.vehicles.get(packet.vehicle);
    const isAlive = this.phase === "playing";
    const push = (mover, { x, y, z }) =>
      mover && Object.assign(mover, { vx: x * 50, vy: y * 50, vz: z * 50, isOnGround: false });
    switch (type) {
      case packets.InitGame:
        return this.send(packets.RequestClass, { classId: 0 });
      case packets.ClassReply:
        this.spawnInfo = packet;
        return this.send(packets.RequestSpawn, {});
      case packets.SetSpawnInfo:
        return Object.assign(this, { spawnInfo: packet });
      case packets.SpawnReply:
        return this.spawn();
      case packets.SetPosition:
        this.tally("teleports");
        return Object.assign(this, { vehicle: undefined, boarding: undefined, body: bodyAt(packet.position) });
      case packets.SetVehiclePosition:
        return named && Object.assign(named, bodyAt(packet.position));
      case packets.VehicleStreamIn:
        return this.vehicles.set(packet.vehicle, {
          ...bodyAt(packet.position),
          id: packet.vehicle,
          model: packet.model,
          health: packet.health,
          reportedAtMs: 0,
        });
      case packets.VehicleStreamOut:
        if (named && named === this.vehicle) this.leave();
        return this.vehicles.delete(packet.vehicle);
      case packets.PutInVehicle:
        return named && isAlive && this.sit(named);
      case packets.RemoveFromVehicle:
        return this.vehicle && this.leave();
      case packets.SetVehicleHealth:
        return named && Object.assign(named, { health: packet.health });
      case packets.SetVelocity:
        return push(this.vehicle ? undefined : this.body, packet.velocity);
      case packets.SetVehicleVelocity:
        return push(this.vehicle, packet.velocity);
      case packets.SetInterior:
        if (packet.interior !== this.interior) this.send(packets.InteriorChanged, packet);
        return Object.assign(this, packet);
      case packets.SetHealth:
      case packets.SetArmour:
        return isAlive && Object.assign(this, packet);
      case packets.GiveMoney:
        return Object.assign(this, { money: this.money + packet.amount });
      case packets.ResetMoney:
        return Object.assign(this, { money: 0 });
      case packets.GiveWeapon:
        this.held = packet.weapon;
        return this.guns.set(packet.weapon, (this.guns.get(packet.weapon) ?? 0) + packet.ammo);
      case packets.SetAmmo:
        return this.guns.has(packet.weapon) && this.guns.set(packet.weapon, packet.ammo);
      case packets.ResetWeapons:
        this.held = 0;
        return this.guns.clear();
    }
  }
}
