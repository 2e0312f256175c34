import Type from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { KEYS, RELAYED_CAMERA_MODES, weaponSlotOf } from "../../protocol/constants.ts";
import { AimSync, type Incoming, OnFootSync, SpectatorSync } from "../../protocol/index.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import {
  distance,
  isInWorld,
  isSaneVelocity,
  lengthOf,
  normalise,
  ORIGIN,
  type Quaternion,
} from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";
import { LastSyncs } from "./last-syncs.ts";
import { playersModule } from "./module.ts";
import { type Player, type PlayerState, PlayerType } from "./player.ts";
import type { Players } from "./players.ts";

const Keys = Type.Integer({ description: "Bits of `Key`." });

export const OnPlayerUpdate = defineMessage({
  name: "OnPlayerUpdate",
  description: "A player's game has reported, about 30 times a second. `false` keeps this update from the others.",
  pawn: "OnPlayerUpdate",
  params: [["player", PlayerType]],
});

export const OnPlayerKeyStateChange = defineMessage({
  name: "OnPlayerKeyStateChange",
  description: "A player has pressed or let go of a key, other than those for direction.",
  pawn: "OnPlayerKeyStateChange",
  params: [
    ["player", PlayerType],
    ["newKeys", Keys],
    ["oldKeys", Keys],
  ],
  result: "none",
});

interface Controls {
  leftRight: number;
  upDown: number;
  keys: number;
  extraKey?: number;
  position: Vector3;
}

/** What the on-foot, driver and passenger syncs share. */
export interface MainSync extends Controls {
  health: number;
  armour: number;
  weapon: number;
  rotation?: Quaternion;
  velocity?: Vector3;
}

/** Says whether what a player claims to stand on is there. `surfId` is as in `OnFootSync`. */
export type SurfCheck = (player: Player, surfId: number, offset: Vector3) => boolean;

/** Gives a packet as each receiver must have it, or undefined if all can have it as it is. */
export type Translator<Packet> = (sender: Player, packet: Packet) => ((receiver: Player) => Packet) | undefined;

const EXTRA_KEY_BITS = [0, 65536, 131072, 262144];
const [DETONATOR, NIGHT_VISION, THERMAL_GOGGLES] = [40, 44, 45];
const STANDING = { specialAction: 0, velocity: ORIGIN, surfOffset: ORIGIN, animation: 0, animationFlags: 0 } as const;
const SAFE_CAMERA_MODE = 4;
/** A sync from a seat that is further from where the player was ordered is from before the order. */
const SAME_RIDE_METRES = 30;

/** Takes in what players report of themselves, and passes it on. */
export class Sync {
  /** Filled by the modules of vehicles and objects. */
  readonly surfChecks: SurfCheck[] = [];
  readonly lastSyncs: LastSyncs;
  private readonly translators = new Map<unknown, Translator<never>>();

  constructor(
    private readonly context: ModuleContext,
    private readonly players: Players,
  ) {
    this.lastSyncs = new LastSyncs(context, players, (sender, type, packet, viewer) => {
      const named = { ...(packet as object), player: sender.id };
      players.sendInOrder(viewer, type, this.translators.get(type)?.(sender, named as never)?.(viewer) ?? named);
    });
    this.lastSyncs.keep(OnFootSync, {
      of: ({ rotation }, vitals, last) => {
        const surfId = last?.position === vitals.position ? last.surfId : 0;
        return { ...(last ?? STANDING), ...vitals, rotation, surfId };
      },
    });
  }

  /** Whether a main sync can be taken: from a living player, and with nothing in it that crashes other games. */
  isAcceptable(player: Player, { position, velocity, weapon }: MainSync): boolean {
    if (!player.isSpawned || player.spectating || weaponSlotOf(weapon) < 0) return false;
    return isInWorld(position) && (velocity === undefined || isSaneVelocity(velocity));
  }

  /** Stores a main sync and raises its callbacks. Returns whether it is to be relayed. */
  apply(player: Player, state: PlayerState, packet: MainSync): boolean {
    if (packet.rotation) {
      normalise(packet.rotation);
      if (!player.awaitsOrder("rotation")) player.rotation = packet.rotation;
    }
    if (packet.velocity) player.velocity = packet.velocity;
    if (!player.awaitsOrder("health")) player.health = packet.health;
    if (!player.awaitsOrder("armour")) player.armour = packet.armour;
    if (!player.awaitsOrder("weapon")) player.weapon = packet.weapon;
    const relays = this.applyControls(player, state, packet);
    if (player.frozen) packet.keys = packet.leftRight = packet.upDown = 0;
    if (packet.position === player.position) return relays;
    // It is from before a teleport, and viewers may have streamed the player in at the new place.
    if (state !== "onFoot") return relays && distance(packet.position, player.position) <= SAME_RIDE_METRES;
    Object.assign(packet, { position: player.position, surfId: 0 });
    return relays;
  }

  applyControls(player: Player, state: PlayerState, packet: Controls): boolean {
    const { publish } = this.context;
    const oldKeys = player.keys;
    player.keys = packet.keys | EXTRA_KEY_BITS[packet.extraKey ?? 0];
    player.leftRight = packet.leftRight;
    player.upDown = packet.upDown;
    this.players.track(player, packet.position);
    const { keysBeforeState } = this.players.conventions;
    const oldState = player.state;
    if (!keysBeforeState) this.players.setState(player, state);
    if (player.keys !== oldKeys && !player.leaving) publish(OnPlayerKeyStateChange, player, player.keys, oldKeys);
    // A handler of the keys may have changed the state itself.
    if (keysBeforeState && player.state === oldState && !player.leaving) this.players.setState(player, state);
    return !player.leaving && publish(OnPlayerUpdate, player) && !player.leaving;
  }

  /** Passes a sync on under the sender's id, by default to those who have the sender streamed in. */
  relay<In, Out>(
    sender: Player,
    type: PacketType<In, Out>,
    packet: In,
    receivers: readonly Player[] = this.players.sight.viewersOf(sender),
  ): void {
    this.lastSyncs.note(sender, type, packet);
    if (receivers.length === 0) return;
    (packet as { player?: number }).player = sender.id;
    const translate = this.translators.get(type)?.(sender, packet as never);
    if (translate === undefined) this.players.relay(receivers, type, packet as unknown as Out);
    else for (const receiver of receivers) if (!receiver.leaving) receiver.send(type, translate(receiver) as Out);
  }

  /** For relayed packets that name something which each client knows by an id of its own. */
  translate<In>(type: PacketType<In, unknown>, translator: Translator<In>): void {
    this.translators.set(type, translator as unknown as Translator<never>);
  }
}

function makeSafe(sync: Sync, player: Player, packet: Incoming<typeof OnFootSync>): void {
  const { weapon, surfId, surfOffset } = packet;
  if (weapon === NIGHT_VISION || weapon === THERMAL_GOGGLES) packet.keys &= ~KEYS.fire;
  if (weapon === DETONATOR) packet.keys &= ~KEYS.aim;
  if (surfId !== 0 && !sync.surfChecks.some((check) => check(player, surfId, surfOffset))) packet.surfId = 0;
}

export const syncModule: ModuleDefinition<Sync> = defineModule({
  name: "sync",
  description: "Checks and relays what players on foot and spectators report.",
  essential: true,
  needs: { players: playersModule },
  setup(context): Sync {
    const { onIncoming, onAccepted, expose } = context;
    const sync = new Sync(context, context.needs.players);

    onIncoming(OnFootSync, (player, packet) => sync.isAcceptable(player, packet));
    onAccepted(OnFootSync, (player, packet) => {
      player.lastOnFoot = packet;
      if (!sync.apply(player, "onFoot", packet)) return;
      makeSafe(sync, player, packet);
      sync.relay(player, OnFootSync, packet);
    });

    onIncoming(AimSync, (player, { cameraFront, cameraPosition }) => {
      const length = lengthOf(cameraFront);
      return player.state !== "none" && length > 0 && length * length < 1.5 && isInWorld(cameraPosition);
    });
    onAccepted(AimSync, (player, packet) => {
      if (!player.isSpawned || player.spectating) return;
      const cameraMode = RELAYED_CAMERA_MODES.has(packet.cameraMode) ? packet.cameraMode : SAFE_CAMERA_MODE;
      sync.relay(player, AimSync, { ...packet, cameraMode });
    });

    onIncoming(SpectatorSync, (player, { position }) => player.spectating && isInWorld(position));
    onAccepted(SpectatorSync, (player, packet) => sync.applyControls(player, "spectating", packet));

    expose.messages(OnPlayerUpdate, OnPlayerKeyStateChange);
    return sync;
  },
});
