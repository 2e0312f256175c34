// Numbers that the game fixes, as read from the open.mp server (f8058db8) and its SDK (473b732b).

/** What a client sends as `version` in `Join`. */
export const VERSION_NUMBERS = { "0.3.7": 4057, "0.3DL": 4062 } as const;

/** The `serial` of `Join` is a multiple of this, in hexadecimal. */
export const SERIAL_DIVISOR = 1001;

/** No player, vehicle, object, actor or text draw. */
export const NO_ID = 65535;
export const NO_TEAM = 255;

export const JOIN_REFUSALS = { version: 1, name: 2, mod: 3, noSlot: 4 } as const;
export const LEAVE_REASONS = { timeout: 0, quit: 1, kick: 2 } as const;
export const SPAWN_OUTCOMES = { refused: 0, allowed: 1, forced: 2 } as const;
export const HIT_TYPES = { none: 0, player: 1, vehicle: 2, object: 3, playerObject: 4 } as const;
export const VEHICLE_EVENTS = { paintJob: 1, component: 2, colours: 3, modShop: 4 } as const;
export const BODY_PARTS = { torso: 3, groin: 4, leftArm: 5, rightArm: 6, leftLeg: 7, rightLeg: 8, head: 9 } as const;

/** The bits of `keys` in sync packets. */
export const KEYS = {
  action: 1,
  crouch: 2,
  fire: 4,
  sprint: 8,
  secondaryAttack: 16,
  jump: 32,
  lookRight: 64,
  aim: 128,
  lookLeft: 256,
  submission: 512,
  walk: 1024,
  analogUp: 2048,
  analogDown: 4096,
  analogLeft: 8192,
  analogRight: 16384,
} as const;

/** Velocities are in metres per step of the game. */
export const STEPS_PER_SECOND = 50;

/** Both ends are included. `objects` is for 0.3.7 and `objectsDl` for 0.3DL. */
export const ID_RANGES = {
  players: { first: 0, last: 999 },
  vehicles: { first: 1, last: 1999 },
  objects: { first: 1, last: 999 },
  objectsDl: { first: 1, last: 1999 },
  actors: { first: 0, last: 999 },
  classes: { first: 0, last: 319 },
  pickups: { first: 0, last: 4095 },
  gangZones: { first: 0, last: 1023 },
  menus: { first: 1, last: 127 },
  globalTextDraws: { first: 0, last: 2047 },
  playerTextDraws: { first: 2048, last: 2303 },
  globalLabels: { first: 0, last: 1023 },
  playerLabels: { first: 1024, last: 2047 },
  dialogs: { first: 0, last: 32767 },
  vehicleModels: { first: 400, last: 611 },
  customSkins: { first: 20001, last: 30000 },
  customObjects: { first: -30000, last: -1000 },
} as const;

/** What the game can hold. Lengths are in bytes. */
export const LIMITS = {
  nameMin: 3,
  nameMax: 24,
  nameSymbols: "[]()_$=@.",
  versionTextMax: 24,
  commandMax: 256,
  textDrawTextMax: 800,
  streamedPlayers: 200,
  streamedVehicles: 700,
  streamedActors: 50,
  weaponSlots: 13,
  skills: 11,
  skillMax: 999,
  attachedObjectSlots: 10,
  materialSlots: 16,
  menuRows: 12,
  menuText: 32,
  componentSlots: 16,
  componentSlotsInStreamIn: 14,
} as const;

/** The slot of each weapon id, or -1 where there is no such weapon. */
export const WEAPON_SLOTS: readonly number[] = [
  0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 10, 10, 10, 10, 10, 10, 8, 8, 8, -1, -1, -1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 5, 4, 6, 6, 7,
  7, 7, 7, 8, 12, 9, 9, 9, 11, 11, 11,
];

/** Weapons whose shots are reported by `BulletSync`. */
export const BULLET_WEAPONS: ReadonlySet<number> = new Set([22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 38]);

/** Camera modes that are safe to pass on to other games. */
export const RELAYED_CAMERA_MODES: ReadonlySet<number> = new Set([
  3, 4, 7, 8, 14, 15, 16, 18, 22, 29, 46, 47, 51, 53, 55, 56, 57, 58, 59, 62, 63, 64,
]);

const PASSENGER_SEATS: readonly number[] = [
  3, 1, 1, 1, 3, 3, 0, 1, 1, 3, 1, 1, 1, 3, 1, 1, 3, 1, 3, 1, 3, 3, 1, 1, 1, 0, 3, 3, 3, 1, 0, 8, 0, 1, 1, 0, 1, 8, 3,
  1, 3, 0, 1, 1, 1, 3, 0, 1, 0, 5, 0, 1, 0, 0, 0, 1, 1, 1, 3, 3, 1, 1, 1, 1, 1, 1, 3, 3, 1, 1, 3, 1, 0, 0, 1, 1, 0, 1,
  1, 3, 1, 0, 3, 2, 0, 0, 0, 3, 1, 1, 3, 1, 3, 0, 1, 1, 1, 3, 3, 1, 1, 1, 1, 1, 1, 1, 1, 3, 1, 0, 0, 1, 0, 0, 1, 1, 3,
  1, 1, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 3, 0, 0, 0, 1, 1, 1, 1, 5, 5, 0, 3, 1, 1, 1, 1, 1, 3, 3, 1, 1, 3, 3, 1, 0, 1, 1,
  1, 1, 1, 1, 3, 3, 1, 1, 0, 1, 3, 3, 0, 5, 5, 0, 0, 1, 0, 1, 1, 1, 1, 3, 3, 1, 3, 0, 0, 3, 1, 1, 1, 1, 5, 0, 1, 1, 1,
  0, 3, 3, 3, 1, 1, 1, 1, 1, 3, 1, 0, 0, 0, 3, 0, 0,
];

/** The slot that a weapon goes in, or -1 if there is no such weapon. */
export function weaponSlotOf(weapon: number): number {
  return WEAPON_SLOTS[weapon] ?? -1;
}

/** The seats of a vehicle model beside the one for its driver, or 0 if there is no such model. */
export function passengerSeatsOf(model: number): number {
  return PASSENGER_SEATS[model - ID_RANGES.vehicleModels.first] ?? 0;
}
