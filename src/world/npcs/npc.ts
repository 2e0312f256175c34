import type { Deferred } from "../../core/door/deferred.ts";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import { SPAWN_OUTCOMES } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import { Player, PlayerType } from "../players/player.ts";
import { ORIGIN } from "../space/geometry.ts";
import type { Placed } from "../space/placed.ts";
import type { Vector3 } from "../values.ts";
import { Arms } from "./fighting/arms.ts";

export const NpcType: EntityType<Npc> = defineEntityType({
  name: "Npc",
  description: "A player whom the server plays. It takes a player's slot, and obeys all orders for players.",
  extends: PlayerType,
});

/** What an NPC does over time. It does one at once. */
export interface Task {
  readonly kind: "moving" | "following" | "entering" | "leaving" | "playing";
  /** True when it is carried out; false if it was stopped or replaced, or the NPC has died or gone. */
  readonly done: Deferred<boolean>;
  readonly destination?: Vector3;
  readonly target?: Placed;
  /** Returns its outcome once it has one. It may run scripts. */
  step(elapsedMs: number): boolean | undefined;
}

/** The fields of a sync that tell what a body is doing. */
export interface Controls {
  keys: number;
  upDown: number;
  leftRight: number;
  specialAction?: number;
  animation?: number;
  animationFlags?: number;
  siren?: boolean;
  landingGear?: boolean;
  /** As in `DriverSync`. */
  special?: number;
}

/** The script of an NPC that thinks for itself. */
export interface Mind {
  /** Gets all that is sent to the NPC, in the middle of the sending. */
  hear(type: PacketType, packet: unknown): void;
  step(): void;
}

// A step's time goes on cache misses, so what most NPCs have in common is shared.
const AT_REST: Readonly<Controls> = { keys: 0, upDown: 0, leftRight: 0 };
const ON_THE_GROUND = { on: undefined, offset: ORIGIN };

// The package's types keep this interface, and leave out the class.
export interface Npc extends Player {
  invulnerable: boolean;
}

/** @internal Natives for players write its fields, and its syncs are made from them. That is how it obeys most orders. */
export class Npc extends Player {
  override readonly isNpc = true;
  override isViewer = false;
  /** Its syncs have open.mp's stick and velocity, its tasks outlast teleports, and it ends with the gamemode. */
  followsOpenMp = false;
  mind: Mind | undefined = undefined;
  task: Task | undefined = undefined;
  isPaused = false;
  steppedAtMs = 0;
  /** What its task has it do. */
  doing: Readonly<Controls> = AT_REST;
  /** What a script has it do besides. */
  held: Readonly<Controls> = AT_REST;
  surf: { readonly on: Placed | undefined; readonly offset: Vector3 } = ON_THE_GROUND;
  /** The keys of its aiming and striking. */
  fightKeys = 0;
  /** When its arms are next looked at. */
  armsDueMs = 0;
  readonly arms = new Arms(this);
  invulnerable = false;
  lastHurt: { readonly issuer: Player | undefined; readonly cause: number } | undefined = undefined;
  isOrderedOut = false;
  lastReport: object | undefined = undefined;
  reportedAtMs = 0;

  /** Takes the place of the task under way. With undefined, only ends that. */
  begin(task: Task | undefined, nowMs: number, outcome = false): void {
    const old = this.task;
    Object.assign(this, { task, isPaused: false, steppedAtMs: nowMs });
    if (old) this.halt();
    old?.done.resolve(outcome);
  }

  end(outcome = false): void {
    this.begin(undefined, this.steppedAtMs, outcome);
  }

  hold(changes: Partial<Controls>): void {
    this.held = { ...this.held, ...changes };
  }

  halt(): void {
    this.doing = AT_REST;
    this.velocity = ORIGIN;
  }

  override obey(type: PacketType, packet: unknown): void {
    const as = <Out>(other: PacketType<unknown, Out>): Out | undefined =>
      type === other ? (packet as Out) : undefined;
    const isMoved =
      type === packets.SetPosition ||
      type === packets.SetPositionFindGround ||
      as(packets.SpawnReply)?.outcome === SPAWN_OUTCOMES.forced;
    if (isMoved && !this.followsOpenMp) this.end();
    if (type === packets.RemoveFromVehicle || type === packets.PutInVehicle)
      this.isOrderedOut = type === packets.RemoveFromVehicle;
    const specialAction = as(packets.SetSpecialAction)?.action;
    if (specialAction !== undefined) this.hold({ specialAction });
    this.mind?.hear(type, packet);
  }
}
