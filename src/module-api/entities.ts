// Each kind of entity: its interface, and the schema for a native's or a message's parameter.
export { type Actor, ActorType } from "../world/actors/actor.ts";
export { type Area, AreaType } from "../world/areas/area.ts";
export {
  type Checkpoint,
  CheckpointType,
  type RaceCheckpoint,
  RaceCheckpointType,
} from "../world/markers/checkpoint.ts";
export { type TextLabel, TextLabelType } from "../world/markers/labels.ts";
export { type MapIcon, MapIconType } from "../world/markers/map-icons.ts";
export { type Pickup, PickupType } from "../world/markers/pickups.ts";
export { type Npc, NpcType } from "../world/npcs/npc.ts";
export { type WorldObject, WorldObjectType } from "../world/objects/world-object.ts";
export { type Player, PlayerType } from "../world/players/player.ts";
export { type Menu, MenuType } from "../world/screen/menus.ts";
export { type TextDraw, TextDrawType } from "../world/screen/text-draws.ts";
export { type Zone as GangZone, ZoneType as GangZoneType } from "../world/screen/zones.ts";
export { type Placed, PlacedType } from "../world/space/placed.ts";
export { type Streamed, StreamedType } from "../world/streaming/streamed.ts";
export { type Vehicle, VehicleType } from "../world/vehicles/vehicle.ts";
