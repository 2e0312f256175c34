import { NO_ID, NO_TEAM } from "../protocol/constants.ts";
import type { Animation, Outgoing, PacketType, Vector3 } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import type { AnimationLibraries } from "./animations.ts";
import { ZERO } from "./geometry.ts";
import { Inventory } from "./inventory.ts";
import type { StreamedVehicle } from "./seen/vehicles.ts";
import type { Wire } from "./wire.ts";

/** `joining` lasts until the game is set up, and again during a restart of the game mode. */
export type Phase = "joining" | "selecting" | "playing" | "dead" | "spectating" | "dropped";

export interface Controls {
  keys: number;
  /** 0 for none, 1 for Y, 2 for N and 3 for H. */
  extraKey: number;
  leftRight: number;
  upDown: number;
}

export const NO_CONTROLS: Readonly<Controls> = Object.freeze({ keys: 0, extraKey: 0, leftRight: 0, upDown: 0 });

const PHASE_TEXTS: Record<Exclude<Phase, "playing">, string> = {
  joining: "the player has not joined yet",
  selecting: "the player has not spawned",
  dead: "the player is dead",
  spectating: "the player is spectating",
  dropped: "the player has left the server",
};

const JETPACK = 2;
const PARACHUTE = 46;
/** The index of the game's animation for it. */
export const FREE_FALL = 958;

const ORDERS_THAT_SYNCS_ECHO: readonly PacketType[] = [
  packets.SetHealth,
  packets.SetArmour,
  packets.GiveMoney,
  packets.ResetMoney,
  packets.SetDrunkLevel,
  packets.SetSpecialAction,
  packets.SetFacing,
  packets.GiveWeapon,
  packets.SetAmmo,
  packets.SetArmedWeapon,
  packets.ResetWeapons,
  packets.SpectatePlayer,
  packets.SpectateVehicle,
];

/** The player's own state. What is written here, by an order or by a cheat, goes out with the next sync. */
export class Character {
  id = NO_ID;
  name: string;
  phase: Phase = "joining";
  /** Set while the game is in its menu: it sends no syncs, and orders show once it is back. */
  paused = false;
  colour = 0;
  score = 0;
  team = NO_TEAM;
  skin = 0;
  customSkin = 0;
  health = 100;
  armour = 0;
  money = 0;
  drunkLevel = 0;
  wantedLevel = 0;
  interior = 0;
  /** Only 0.3DL is told. */
  virtualWorld = 0;
  specialAction = 0;
  frozen = false;
  /** The ordered one that is playing. */
  animation: Animation | undefined;
  isSkydiving = false;
  /** It outlasts the jetpack, until the animations are cleared. */
  hearsJetpack = false;
  /** By slot. */
  readonly attachedObjects = new Map<number, NonNullable<Outgoing<typeof packets.SetAttachedObject>["object"]>>();
  worldBounds: Outgoing<typeof packets.SetWorldBounds> | undefined;
  controls: Readonly<Controls> = NO_CONTROLS;
  /** In metres per step of the game. */
  velocity: Vector3 = ZERO;
  vehicle: StreamedVehicle | undefined;
  /** 0 is the driver's. It means nothing on foot. */
  seat = 0;
  watching: Outgoing<typeof packets.SpectatePlayer | typeof packets.SpectateVehicle> | undefined;
  readonly inventory: Inventory;
  /** Whether something has changed that the server should hear of before the next idle sync. */
  unreported = false;
  private readonly onFoot: { position: Vector3; angle: number } = { position: ZERO, angle: 0 };
  private reportedInterior = 0;
  private readonly wire: Wire;

  constructor(wire: Wire, name: string, libraries: AnimationLibraries) {
    this.wire = wire;
    this.name = name;
    this.inventory = new Inventory(wire);
    this.followOrders();
    this.followLooks(libraries);
    this.followSideEffects();
  }

  /** In a vehicle, the position and the angle are the vehicle's. */
  get position(): Vector3 {
    return (this.vehicle ?? this.onFoot).position;
  }

  set position(position: Vector3) {
    (this.vehicle ?? this.onFoot).position = position;
  }

  get angle(): number {
    return (this.vehicle ?? this.onFoot).angle;
  }

  set angle(angle: number) {
    (this.vehicle ?? this.onFoot).angle = angle;
  }

  get driving(): boolean {
    return this.vehicle !== undefined && this.seat === 0;
  }

  /** Has the change that was just made sent soon. */
  changed(): void {
    this.unreported = true;
    this.wire.wake();
  }

  sit(vehicle: StreamedVehicle, seat: number): void {
    this.vehicle = vehicle;
    this.seat = seat;
    this.animation = undefined;
    this.changed();
  }

  leaveVehicle(): void {
    Object.assign(this.onFoot, { position: this.position, angle: this.angle });
    this.vehicle = undefined;
    this.changed();
  }

  /** Once a frame. An order for the interior that the player is in, or one undone at once, gets no answer. */
  reportInterior(): void {
    if (this.interior === this.reportedInterior || this.phase === "joining") return;
    this.reportedInterior = this.interior;
    this.wire.send(packets.InteriorChanged, { interior: this.interior });
  }

  /** The error for something that an honest game would not let the player do. */
  cannot(action: string, why: string): Error {
    return new Error(`${this.name} cannot ${action}: ${why}`);
  }

  assertInControl(action: string): void {
    if (this.phase !== "playing") throw this.cannot(action, PHASE_TEXTS[this.phase]);
    if (this.paused) throw this.cannot(action, "the game is paused");
    if (this.frozen) throw this.cannot(action, "the server has frozen the player");
  }

  private followOrders(): void {
    const set = this.wire.setterOf<Character>(this);
    set(packets.SetHealth, (packet) => packet);
    set(packets.SetArmour, (packet) => packet);
    set(packets.GiveMoney, ({ amount }) => ({ money: (this.money + amount) | 0 }));
    set(packets.ResetMoney, () => ({ money: 0 }));
    set(packets.SetDrunkLevel, ({ level }) => ({ drunkLevel: level }));
    set(packets.SetWantedLevel, ({ level }) => ({ wantedLevel: level }));
    set(packets.SetSpecialAction, ({ action }) => ({ specialAction: action }));
    set(packets.SetControllable, ({ on }) => ({ frozen: !on }));
    set(packets.SetVirtualWorld, ({ world }) => ({ virtualWorld: world }));
    set(packets.SpectatePlayer, (watching) => ({ watching }));
    set(packets.SpectateVehicle, (watching) => ({ watching }));
    this.wire.on(packets.SetFacing, ({ angle }) => {
      this.onFoot.angle = angle;
    });
    set(packets.SetInterior, (packet) => packet);
    set(packets.SetWorldBounds, (worldBounds) => ({ worldBounds }));
    for (const type of ORDERS_THAT_SYNCS_ECHO) this.wire.on(type, () => this.changed());
  }

  private followSideEffects(): void {
    const { wire } = this;
    wire.on(packets.SetSpecialAction, ({ action }) => {
      this.hearsJetpack ||= action === JETPACK;
    });
    for (const type of [packets.SetPosition, packets.SetPositionFindGround]) {
      wire.on(type, () => {
        if (this.isSkydiving && this.inventory.ammoOf(PARACHUTE) > 0) this.health = 0;
        this.isSkydiving = false;
      });
    }
  }

  /** An order that names the player before InitGame has told them their id is lost. */
  private followLooks(libraries: AnimationLibraries): void {
    const set = this.wire.setterOf<Character>(this);
    const setOwn = <P extends { player: number }>(
      type: PacketType<unknown, P>,
      changesOf: (packet: P) => Partial<Character>,
    ): void => set(type, (packet) => (packet.player === this.id ? changesOf(packet) : {}));
    set(packets.InitGame, ({ player }) => ({ id: player, worldBounds: undefined }));
    setOwn(packets.SetName, ({ name }) => ({ name }));
    setOwn(packets.SetColour, ({ colour }) => ({ colour }));
    setOwn(packets.SetTeam, ({ team }) => ({ team }));
    setOwn(packets.SetSkin, ({ skin, customSkin }) => ({ skin, customSkin }));
    setOwn(packets.ApplyAnimation, (animation) => (libraries.plays(animation) ? { animation } : {}));
    setOwn(packets.ClearAnimations, () => ({ animation: undefined, hearsJetpack: false }));
    this.wire.on(packets.SetAttachedObject, ({ player, slot, object }) => {
      if (player !== this.id) return;
      if (object) this.attachedObjects.set(slot, object);
      else this.attachedObjects.delete(slot);
    });
    set(packets.Scores, ({ scores }) => ({
      score: scores.find(({ player }) => player === this.id)?.score ?? this.score,
    }));
  }
}
