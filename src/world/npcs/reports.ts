// Makes up the packets that an NPC's game would send. They skip the filters, and so the anti-cheat.
import type { Kernel } from "../../core/modules/kernel.ts";
import * as packets from "../../protocol/index.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import type { MainSync, Sync } from "../players/sync.ts";
import { HYDRA } from "../vehicles/models/model.ts";
import { Vehicle } from "../vehicles/vehicle.ts";
import type { Vehicles } from "../vehicles/vehicles.ts";
import type { Npc } from "./npc.ts";

/** A game takes a player who is silent for much longer to have paused. */
export const REPEAT_MS = 500;
export const HOVERING_NOZZLES = 5000;
/** A Hydra's `special` holds its angle twice. */
export const BOTH_NOZZLES = 0x10001;

export const specialOfTrain = (speed: number): number => new Uint32Array(Float32Array.of(speed).buffer)[0];

function onFootSyncOf(npc: Npc): packets.Incoming<typeof packets.OnFootSync> {
  const { doing, held, surf } = npc;
  return {
    position: npc.position,
    rotation: npc.rotation,
    velocity: npc.velocity,
    leftRight: doing.leftRight || held.leftRight,
    upDown: doing.upDown || held.upDown,
    keys: doing.keys | held.keys | npc.fightKeys,
    health: npc.health,
    armour: npc.armour,
    extraKey: 0,
    weapon: npc.weapon,
    specialAction: doing.specialAction ?? held.specialAction ?? 0,
    surfOffset: surf.offset,
    surfId: surf.on instanceof Vehicle ? surf.on.id : 0,
    animation: doing.animation ?? held.animation ?? 0,
    animationFlags: doing.animationFlags ?? held.animationFlags ?? 0,
  };
}

function seatedSyncOf(npc: Npc, vehicle: Vehicle): Omit<MainSync, "rotation"> & { vehicle: number; extraKey: number } {
  const { position, leftRight, upDown, keys, health, armour, extraKey, weapon } = onFootSyncOf(npc);
  return { position, leftRight, upDown, keys, health, armour, extraKey, weapon, vehicle: vehicle.id };
}

function driverSyncOf(npc: Npc, vehicle: Vehicle): packets.Incoming<typeof packets.DriverSync> {
  const { doing, held, rotation, velocity } = npc;
  const { condition } = vehicle;
  return Object.assign(seatedSyncOf(npc, vehicle), {
    rotation,
    velocity,
    vehicleHealth: condition.health,
    siren: doing.siren ?? held.siren ?? false,
    landingGear: doing.landingGear ?? held.landingGear ?? false,
    trailer: vehicle.trailer?.id ?? 0,
    special: doing.special ?? held.special ?? (vehicle.model === HYDRA ? HOVERING_NOZZLES : 0),
  });
}

/** Positions and rotations are replaced when they change, so they are compared as they are. */
function isSame(packet: object, last: object | undefined): boolean {
  if (last === undefined) return false;
  for (const key in packet) if (packet[key as keyof object] !== last[key as keyof object]) return false;
  return true;
}

export class Reports {
  constructor(
    private readonly kernel: Kernel,
    private readonly sync: Sync,
    private readonly vehicles: Vehicles,
  ) {}

  /** Scripts run, and may kick the NPC. */
  send<In>(npc: Npc, type: PacketType<In, unknown>, packet: NoInfer<In>): void {
    if (npc.leaving) return;
    this.vehicles.riders.of(npc).forgetOrders();
    this.kernel.packets.accepted.passes(type, npc, packet);
  }

  /** Sends its on-foot, driver or passenger sync, if that has changed or is due again. */
  sendSync(npc: Npc): void {
    if (npc.leaving) return;
    const { vehicle, seat } = this.vehicles.riders.of(npc);
    if (vehicle === undefined) this.sendIfDue(npc, packets.OnFootSync, onFootSyncOf(npc));
    else if (seat === 0) this.sendIfDue(npc, packets.DriverSync, driverSyncOf(npc, vehicle));
    else {
      const packet = Object.assign(seatedSyncOf(npc, vehicle), { seat, cuffed: false, driveBy: false });
      this.sendIfDue(npc, packets.PassengerSync, packet);
    }
  }

  private sendIfDue<In extends MainSync>(npc: Npc, type: PacketType<In, unknown>, packet: In): void {
    const nowMs = this.kernel.door.clock.now();
    const isRepeat = npc.state !== "spawned" && isSame(packet, npc.lastReport);
    if ((isRepeat && nowMs - npc.reportedAtMs < REPEAT_MS) || !this.sync.isAcceptable(npc, packet)) return;
    npc.lastReport = packet;
    npc.reportedAtMs = nowMs;
    this.send(npc, type, packet);
  }
}
