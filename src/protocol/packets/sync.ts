// What a player's game reports many times a second. A relayed value is the reported one plus `player`.
import { type Field, type Layout, struct } from "../layout.ts";
import {
  bit,
  clamped16,
  f32,
  flag8,
  i16,
  i32,
  packedHealth,
  packedQuat,
  packedVelocity,
  quat,
  u2,
  u6,
  u8,
  u16,
  u32,
  vec3,
} from "../numbers.ts";
import { packet } from "../packet-type.ts";
import { counted, flagged, optional, unlessZero, untilEnd } from "../shapes.ts";

const controls = { leftRight: i16, upDown: i16, keys: u16 };
/** `extraKey` is 0 for none, 1 for Y, 2 for N and 3 for H. */
const hands = { extraKey: u2, weapon: u6 };
const LAST_SURF_ID = 3999;

/** `surfId` is what the player stands on: 1-1999 a vehicle, 2000-3999 an object's id plus 2000, else nothing. */
export const OnFootSync = packet.twoWay("OnFootSync", 207, {
  incoming: {
    ...controls,
    position: vec3,
    rotation: quat,
    health: u8,
    armour: u8,
    ...hands,
    specialAction: u8,
    velocity: vec3,
    surfOffset: vec3,
    surfId: u16,
    animation: u16,
    animationFlags: u16,
  },
  outgoing: {
    player: u16,
    leftRight: unlessZero(i16),
    upDown: unlessZero(i16),
    keys: u16,
    position: vec3,
    rotation: packedQuat,
    health: packedHealth,
    armour: packedHealth,
    ...hands,
    specialAction: u8,
    velocity: packedVelocity,
    surfing: flagged(
      { surfId: u16, surfOffset: vec3 },
      ({ surfId }) => surfId > 0 && surfId <= LAST_SURF_ID,
      () => ({ surfId: 0, surfOffset: { x: 0, y: 0, z: 0 } }),
    ),
    animated: flagged(
      { animation: u16, animationFlags: u16 },
      ({ animation }) => animation !== 0,
      () => ({ animation: 0, animationFlags: 0 }),
    ),
  },
});

/** `trailer` is 0 for none. `special` is the Hydra's thrust angle, or the bits of a train's speed as a float. */
export const DriverSync = packet.twoWay("DriverSync", 200, {
  incoming: {
    vehicle: u16,
    ...controls,
    rotation: quat,
    position: vec3,
    velocity: vec3,
    vehicleHealth: f32,
    health: u8,
    armour: u8,
    ...hands,
    siren: flag8,
    landingGear: flag8,
    trailer: u16,
    special: u32,
  },
  outgoing: {
    player: u16,
    vehicle: u16,
    ...controls,
    rotation: packedQuat,
    position: vec3,
    velocity: packedVelocity,
    vehicleHealth: clamped16,
    health: packedHealth,
    armour: packedHealth,
    ...hands,
    siren: bit,
    landingGear: bit,
    special: unlessZero(u32),
    trailer: unlessZero(u16),
  },
});

function relayed<L extends Layout>(layout: L): { incoming: L; outgoing: { player: Field<number> } & L } {
  return { incoming: layout, outgoing: { player: u16, ...layout } };
}

export const PassengerSync = packet.twoWay(
  "PassengerSync",
  211,
  relayed({
    vehicle: u16,
    cuffed: bit,
    driveBy: bit,
    seat: u6,
    ...hands,
    health: u8,
    armour: u8,
    ...controls,
    position: vec3,
  }),
);

/** `weaponState` is 0 for empty, 1 for the last bullet, 2 for more and 3 while reloading. */
export const AimSync = packet.twoWay(
  "AimSync",
  203,
  relayed({
    cameraMode: u8,
    cameraFront: vec3,
    cameraPosition: vec3,
    aimZ: f32,
    weaponState: u2,
    zoom: u6,
    aspect: u8,
  }),
);

/** `hitType` is 0 for nothing, 1 a player, 2 a vehicle, 3 an object, 4 a per-player one. `offset` is from what was hit. */
export const BulletSync = packet.twoWay(
  "BulletSync",
  206,
  relayed({ hitType: u8, hitId: u16, origin: vec3, hitPosition: vec3, offset: vec3, weapon: u8 }),
);

/** A vehicle that moves with no driver. `seat` is 0 if the sender is outside. `right` and `forward` are unit axes. */
export const UnoccupiedSync = packet.twoWay(
  "UnoccupiedSync",
  209,
  relayed({
    vehicle: u16,
    seat: u8,
    right: vec3,
    forward: vec3,
    position: vec3,
    velocity: vec3,
    spin: vec3,
    vehicleHealth: f32,
  }),
);

export const TrailerSync = packet.twoWay(
  "TrailerSync",
  210,
  relayed({ trailer: u16, position: vec3, rotation: quat, velocity: vec3, spin: vec3 }),
);

export const SpectatorSync = packet.incoming("SpectatorSync", 212, { ...controls, position: vec3 });

/** Whom the player aims at, and the weapon slots that have changed. */
export const WeaponsSync = packet.incoming("WeaponsSync", 204, {
  targetPlayer: u16,
  targetActor: u16,
  slots: untilEnd(struct({ slot: u8, weapon: u8, ammo: u16 })),
});

export const StatsSync = packet.incoming("StatsSync", 205, { money: i32, drunkLevel: i32 });

/** Radar blips, in whole metres. One with no `position` is hidden. */
export const MarkersSync = packet.outgoing("MarkersSync", 208, {
  markers: counted(u32, struct({ player: u16, position: optional(struct({ x: i16, y: i16, z: i16 })) })),
});
