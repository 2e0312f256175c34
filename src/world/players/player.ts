import Type, { type Static } from "typebox";
import { defineEntityType, type Entities, type EntityType } from "../../core/entities/entity.ts";
import type { Owner } from "../../core/entities/owner.ts";
import { Peer } from "../../core/entities/player-data.ts";
import type { Connection } from "../../net/connection.ts";
import { LIMITS, NO_TEAM } from "../../protocol/constants.ts";
import type { Dialect } from "../../protocol/dialect.ts";
import type { Incoming, OnFootSync } from "../../protocol/index.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import { flatDistanceSquared, ORIGIN, type Quaternion } from "../space/geometry.ts";
import type { Move } from "../space/move.ts";
import { type Placed, PlacedType } from "../space/placed.ts";
import type { Vector3 } from "../values.ts";
import type { ModulePlayer } from "./module-player.ts";
import type { EarlyOrders } from "./sending/early-orders.ts";

declare module "../../core/entities/player-data.ts" {
  interface GameTypes {
    player: Player;
  }
}

export const PlayerType: EntityType<Player> = defineEntityType({
  name: "Player",
  description: "Someone who is connected. The object never stands for whoever takes their id next.",
  extends: PlacedType,
});

export const PlayerState = Type.Enum(["none", "onFoot", "driver", "passenger", "wasted", "spawned", "spectating"], {
  title: "PlayerState",
  description: "`none` is before the first spawn; `spawned` lasts until the first sync after one.",
});
export type PlayerState = Static<typeof PlayerState>;

/** What the client said of itself when it joined. None of it is proof. */
export interface Identity {
  readonly id: number;
  readonly name: string;
  readonly versionText: string;
  readonly serial: string;
  /** Sent by the game's own client, and by open.mp's as its version. */
  readonly extra: number | undefined;
}

/** What a `Player` leaves to the module. */
export interface PlayerServices {
  send<Out>(player: Player, type: PacketType<unknown, Out>, packet: Out): void;
  kick(player: Player): void;
  teleport(player: Player, position: Vector3): void;
}

const ORDERED = [
  ...(["position", "rotation", "health", "armour", "weapon", "money", "drunkLevel"] as const),
  ...(["skin", "team", "frozen", "animation"] as const),
];
/** What the server can set, and the client reports or changes by itself. */
export type Ordered = (typeof ORDERED)[number];

/** A game acknowledges an order before it acts on it, and a sync can be overtaken. So many may still be from before. */
const LATE_SYNCS = 3;
const LATE_SYNC_MS = 3000;
const SAME_PLACE_METRES = 30;
const isAt = (one: Vector3, other: Vector3): boolean => flatDistanceSquared(one, other) < SAME_PLACE_METRES ** 2;

const DEFAULT_FIGHT_STYLE = 4;
const SKYDIVING_ANIMATIONS = [958, 959, 960, 961, 962, 1134];

// The package's types keep this interface, and leave out the class.
export interface Player extends ModulePlayer {}

/** @internal */
export class Player extends Peer implements Placed {
  readonly id: number;
  name: string;
  readonly isNpc: boolean = false;
  /** The script that made an NPC. */
  maker: Owner | undefined = undefined;
  /** Whether players and vehicles are streamed to them. One who is no viewer is taken to have them all. */
  isViewer = true;
  /** From a kick until the disconnect is raised. Nothing more is taken from the player or sent to them. */
  leaving = false;
  /** False while the client restarts its game for a new gamemode. */
  inGame = true;
  state: PlayerState = "none";
  position: Vector3 = ORIGIN;
  rotation: Quaternion = { w: 1, x: 0, y: 0, z: 0 };
  velocity: Vector3 = ORIGIN;
  virtualWorld = 0;
  interior = 0;
  move: Move | undefined = undefined;
  health = 100;
  armour = 0;
  weapon = 0;
  /** The game's key bits, with Y, N and H above them. */
  keys = 0;
  leftRight = 0;
  upDown = 0;
  frozen = false;
  /** Told to spectate. The state follows with the next sync. */
  spectating = false;
  /** The player or vehicle that they watch. */
  watched: Placed | undefined = undefined;
  score = 0;
  team: number = NO_TEAM;
  skin = 0;
  fightStyle: number = DEFAULT_FIGHT_STYLE;
  skills: number[] = new Array<number>(LIMITS.skills).fill(LIMITS.skillMax);
  /** The colours in which this player alone sees others. */
  readonly markerColours = new Map<Player, number>();
  /** What their game gave them at their last spawn. */
  spawnWeapons: readonly { readonly weapon: number; readonly ammo: number }[] = [];
  /** Undefined unless they are on foot. */
  lastOnFoot: Incoming<typeof OnFootSync> | undefined = undefined;
  /** For their next view. */
  awaitsTurn = false;
  relocatedAtMs = 0;
  lastViewMs = Number.NEGATIVE_INFINITY;
  /** Until their first InitGame has gone. */
  earlyOrders: EarlyOrders | undefined = undefined;
  /** Spawns that they were ordered to make, and have yet to report. */
  spawnsOrdered = 0;
  /** What has been ordered since the last class offer, death, spawn or order to spawn. */
  readonly recentOrders = new Set<Ordered>();
  private readonly orders = Object.fromEntries(ORDERED.map((value) => [value, 0])) as Record<Ordered, number>;
  private formerPosition: Vector3 = ORIGIN;
  private lateSyncs = 0;

  constructor(
    entities: Entities,
    private readonly services: PlayerServices,
    readonly connection: Connection,
    readonly identity: Identity,
    public dialect: Dialect,
    public colour: number,
    type: EntityType = PlayerType,
  ) {
    super(entities, type);
    this.id = identity.id;
    this.name = identity.name;
  }

  get ip(): string {
    return this.connection.address.ip;
  }

  get isSpawned(): boolean {
    return this.state !== "none" && this.state !== "wasted" && this.state !== "spectating";
  }

  get isMoving(): boolean {
    return this.move !== undefined;
  }

  get specialAction(): number {
    return this.lastOnFoot?.specialAction ?? 0;
  }

  /** The game kills one who is teleported in this state while they have their parachute. */
  get isSkydiving(): boolean {
    return SKYDIVING_ANIMATIONS.includes(this.lastOnFoot?.animation ?? 0);
  }

  colourOf(other: Player): number {
    return this.markerColours.get(other) ?? other.colour;
  }

  send<Out>(type: PacketType<unknown, Out>, packet: NoInfer<Out>): void {
    this.services.send(this, type, packet);
  }

  /** An NPC gets here what would be sent to it. */
  obey(_type: PacketType, _packet: unknown): void {}

  kick(): void {
    this.services.kick(this);
  }

  placeAt(position: Vector3): void {
    this.services.teleport(this, position);
  }

  /** Call after sending an order. Until it has arrived, the client's reports of that value are out of date. */
  noteOrder(value: Ordered): void {
    this.orders[value] = this.connection.mark();
    this.recentOrders.add(value);
  }

  /** For a jump that the server has brought about. */
  leaveFor(position: Vector3): void {
    if (!isAt(this.position, position)) Object.assign(this, { formerPosition: this.position, lateSyncs: LATE_SYNCS });
    this.position = position;
  }

  /** Takes the position in a sync, unless that is from before the last jump. */
  takePosition(position: Vector3, nowMs: number): void {
    if (this.awaitsOrder("position")) return;
    if (this.lateSyncs > 0) {
      const isFromBefore = isAt(position, this.formerPosition) && !isAt(position, this.position);
      if (!isFromBefore || nowMs - this.relocatedAtMs > LATE_SYNC_MS) this.lateSyncs = 0;
      if (this.lateSyncs-- > 0) return;
    }
    this.position = position;
  }

  awaitsOrder(value: Ordered): boolean {
    return !this.connection.isDelivered && !this.connection.hasAcknowledged(this.orders[value]);
  }

  /** Forgets all that a gamemode has set, as the client does when its game restarts. */
  resetForRestart(): void {
    const kept = { state: "none", virtualWorld: 0, interior: 0, health: 100, armour: 0, weapon: 0, keys: 0 } as const;
    Object.assign(this, kept, {
      frozen: false,
      spectating: false,
      watched: undefined,
      score: 0,
      spawnsOrdered: 0,
      team: NO_TEAM,
      skin: 0,
    });
    this.fightStyle = DEFAULT_FIGHT_STYLE;
    this.skills.fill(LIMITS.skillMax);
    this.markerColours.clear();
    this.recentOrders.clear();
    this.lastOnFoot = undefined;
  }

  protected onDestroyed(): void {
    this.leaving = true;
  }
}
