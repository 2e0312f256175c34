// What the game fixes, and the geometry to judge packets by.
export {
  BULLET_WEAPONS,
  HIT_TYPES,
  KEYS,
  NO_ID,
  NO_TEAM,
  passengerSeatsOf,
  SPAWN_OUTCOMES,
  STEPS_PER_SECOND,
  VEHICLE_EVENTS,
  WEAPON_SLOTS,
  weaponSlotOf,
} from "../protocol/constants.ts";
export { isSeatShared, runsOnRails } from "../protocol/vehicle-kinds.ts";
export { hasAmmo } from "../world/players/values.ts";
export { distance, flatDistanceSquared, isInWorld, lengthOf, ORIGIN } from "../world/space/geometry.ts";
export { componentFits } from "../world/vehicles/models/components.ts";
export { FULL_HEALTH as FULL_VEHICLE_HEALTH } from "../world/vehicles/vehicle.ts";
