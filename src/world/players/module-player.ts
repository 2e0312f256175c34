import type { Peer } from "../../core/entities/player-data.ts";
import type { Quaternion, Vector3 } from "../../protocol/numbers.ts";
import type { PacketType } from "../../protocol/packet-type.ts";

/** What the package promises of a player to modules. Values are as last reported or ordered. */
export interface ModulePlayer extends Peer {
  readonly id: number;
  readonly name: string;
  /** Played by the server. Its packets skip the incoming filters, and what is sent to it goes nowhere. */
  readonly isNpc: boolean;
  /** Their IPv4 address. */
  readonly ip: string;
  /** Alive and in the game: on foot, in a vehicle, or just spawned. */
  readonly isSpawned: boolean;
  readonly position: Readonly<Vector3>;
  readonly rotation: Readonly<Quaternion>;
  /** In metres for each 1/50 s. */
  readonly velocity: Readonly<Vector3>;
  readonly virtualWorld: number;
  readonly interior: number;
  readonly health: number;
  readonly armour: number;
  readonly weapon: number;
  /** `none` is before the first spawn; `spawned` lasts until the first sync after one. */
  readonly state: "none" | "onFoot" | "driver" | "passenger" | "wasted" | "spawned" | "spectating";
  readonly skin: number;
  readonly team: number;
  readonly specialAction: number;
  readonly frozen: boolean;
  /** Told to spectate. The state follows with the next sync. */
  readonly spectating: boolean;
  /** From a kick until the disconnect. Nothing more is taken from them or sent to them. */
  readonly leaving: boolean;
  /** Whether a script's `moveTo` is carrying them along. */
  readonly isMoving: boolean;
  /** The game kills one who is teleported in this state while they have their parachute. */
  readonly isSkydiving: boolean;
  readonly connection: {
    readonly pingMs: number;
    /** From 0 to 1. */
    readonly loss: number;
    /** Whether someone may be forging their address, so that what they seem to have sent is no ground for a ban. */
    readonly mayBeForged: boolean;
    /** Stands for all the orders that have been sent so far. */
    mark(): number;
    hasAcknowledged(mark: number): boolean;
  };
  /** Sends a packet, through the outgoing filters. */
  send<Out>(type: PacketType<unknown, Out>, packet: NoInfer<Out>): void;
  /** Delivers what was sent so far, then the goodbye. `OnPlayerDisconnect` follows when the present handler is done. */
  kick(): void;
}
