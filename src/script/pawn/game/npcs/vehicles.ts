// NPCs in vehicles, and standing on them and on objects.
import type { Entity } from "../../../../core/entities/entity.ts";
import type { Npc } from "../../../../world/npcs/npc.ts";
import { HOVERING_NOZZLES } from "../../../../world/npcs/reports.ts";
import { checkSeat } from "../../../../world/npcs/seating.ts";
import { Entry, Exit } from "../../../../world/npcs/tasks/doors.ts";
import { GAITS } from "../../../../world/npcs/tasks/travel.ts";
import { distance, ORIGIN } from "../../../../world/space/geometry.ts";
import { Vehicle } from "../../../../world/vehicles/vehicle.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, float, INVALID, int, mapped, optional, vector } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { sceneryIds } from "../scenery/ids.ts";
import { footGaitOf, type NpcContext, place } from "./params.ts";

const NO_SEAT = -1;
const FARTHEST_DOOR_METRES = 30;

function declareSeats({ native, npcs, npc, vehicle }: NpcContext): void {
  const { seating, reports } = npcs;
  const entryOf = ({ task }: Npc): Entry | undefined => (task instanceof Entry ? task : undefined);
  const noVehicle = { failure: NO_ID };
  native("NPC_PutInVehicle", [npc, vehicle, int], (self, ride, seat) => {
    checkSeat(ride, seat);
    if (!self.isSpawned) npcs.spawn(self);
    if (self.leaving || !ride.exists) return false;
    seating.seat(self, ride, seat);
    return reports.sendSync(self);
  });
  native("NPC_RemoveFromVehicle", [npc], (self) => seating.unseat(self) && reports.sendSync(self));
  native("NPC_EnterVehicle", [npc, vehicle, int, optional(int, 0)], (self, ride, seat, type) => {
    const gait = footGaitOf(type);
    const entry = new Entry(self, npcs, { gait, speed: GAITS[gait].speed }, ride, seat);
    const isInReach = distance(self.position, entry.destination) <= FARTHEST_DOOR_METRES;
    if (isInReach && self.isSpawned && !seating.vehicleOf(self)) npcs.begin(self, entry);
  });
  native("NPC_ExitVehicle", [npc], (self) => void (seating.vehicleOf(self) && npcs.begin(self, new Exit(self, npcs))));
  native(["NPC_GetVehicle", "NPC_GetVehicleID"], [npc], (self) => seating.vehicleOf(self)?.id ?? NO_ID, noVehicle);
  native("NPC_GetVehicleSeat", [npc], (self) => seating.seatOf(self) ?? NO_SEAT);
  native("NPC_IsEnteringVehicle", [npc], (self) => entryOf(self) !== undefined);
  const entering = ["NPC_GetEnteringVehicle", "NPC_GetEnteringVehicleID"];
  native(entering, [npc], (self) => entryOf(self)?.target.id ?? NO_ID, noVehicle);
  native("NPC_GetEnteringVehicleSeat", [npc], (self) => entryOf(self)?.seat ?? NO_SEAT);
}

function declareSwitches({ native, sdk, npcs: { seating }, npc }: NpcContext): void {
  const ride = mapped(npc, (self) => seating.vehicleOf(self) ?? INVALID);
  const rider = mapped(npc, (self) => (seating.vehicleOf(self) ? self : INVALID));
  const { setControls } = sdk.npc;
  native("NPC_SetVehiclePos", [ride, place], sdk.vehicle.setPosition);
  native("NPC_SetVehicleHealth", [ride, float], sdk.vehicle.setHealth);
  native("NPC_GetVehicleHealth", [ride], ({ condition }) => cellOfFloat(condition.health));
  native("NPC_UseVehicleSiren", [rider, optional(bool, true)], (self, siren) => setControls(self, { siren }));
  native("NPC_IsVehicleSirenUsed", [rider], ({ doing, held }) => doing.siren ?? held.siren ?? false);
  native("NPC_SetVehicleGearState", [rider, bool], (self, landingGearUp) => setControls(self, { landingGearUp }));
  native("NPC_GetVehicleGearState", [rider], ({ doing, held }) => doing.landingGear ?? held.landingGear ?? false);
  const special = mapped(rider, ({ doing, held }) => doing.special ?? held.special);
  native("NPC_SetVehicleHydraThrusters", [rider, int], (self, angle) =>
    setControls(self, { thrustAngle: angle & 0xffff }),
  );
  native("NPC_GetVehicleHydraThrusters", [special], (bits = HOVERING_NOZZLES) => bits & 0xffff);
  native("NPC_SetVehicleTrainSpeed", [rider, float], (self, trainSpeed) => setControls(self, { trainSpeed }));
  native("NPC_GetVehicleTrainSpeed", [special], (bits = 0) => bits);
}

function declareSurfing({ native, shared, sdk, npc, vehicle }: NpcContext): void {
  const { objects, playerObjects } = shared(sceneryIds);
  const standOn = (self: Npc, carrier: Entity | undefined): boolean | undefined =>
    carrier !== undefined && void sdk.npc.standOn(self, carrier, self.surf.offset);
  const none = { failure: NO_ID };
  native("NPC_SetSurfingOffsets", [npc, vector], (self, offset) => sdk.npc.standOn(self, self.surf.on, offset));
  native("NPC_GetSurfingOffsets", [npc, out.vector], ({ surf }, put) => put(surf.offset));
  native("NPC_SetSurfingVehicle", [npc, vehicle], standOn);
  native("NPC_GetSurfingVehicle", [npc], ({ surf: { on } }) => (on instanceof Vehicle ? on.id : NO_ID), none);
  native("NPC_SetSurfingObject", [npc, objects.param], standOn);
  native("NPC_GetSurfingObject", [npc], ({ surf }) => objects.idOf(surf.on), none);
  native("NPC_SetSurfingPlayerObject", [npc, int], (self, id) => standOn(self, playerObjects.of(self).get(id)));
  native("NPC_GetSurfingPlayerObject", [npc], (self) => playerObjects.of(self).idOf(self.surf.on), none);
  native("NPC_ResetSurfingData", [npc], (self) => sdk.npc.standOn(self, undefined, ORIGIN));
}

export function declareVehicles(context: NpcContext): void {
  for (const declare of [declareSeats, declareSwitches, declareSurfing]) declare(context);
}
