// The player's own character: orders from the server, and what the game reports back.
import { bit, f32, flag8, flag32, i32, u8, u16, u32, vec3 } from "../numbers.ts";
import { rpc } from "../packet-type.ts";

export const Death = rpc.incoming("Death", 53, { reason: u8, killer: u16 });

/** The sender dealt the damage, unless `taken`. */
export const Damage = rpc.incoming("Damage", 115, {
  taken: bit,
  otherPlayer: u16,
  amount: f32,
  weapon: u32,
  bodyPart: u32,
});

/** Also the answer to `SetInterior`. */
export const InteriorChanged = rpc.incoming("InteriorChanged", 118, { interior: u8 });

/** For 0.3DL only. */
export const SetVirtualWorld = rpc.outgoing("SetVirtualWorld", 48, { world: i32 });

export const SetPosition = rpc.outgoing("SetPosition", 12, { position: vec3 });

export const SetPositionFindGround = rpc.outgoing("SetPositionFindGround", 13, { position: vec3 });

export const SetHealth = rpc.outgoing("SetHealth", 14, { health: f32 });

export const SetControllable = rpc.outgoing("SetControllable", 15, { on: flag8 });

export const SetWorldBounds = rpc.outgoing("SetWorldBounds", 17, { maxX: f32, minX: f32, maxY: f32, minY: f32 });

/** A difference, not a total. */
export const GiveMoney = rpc.outgoing("GiveMoney", 18, { amount: i32 });

export const SetFacing = rpc.outgoing("SetFacing", 19, { angle: f32 });

export const ResetMoney = rpc.outgoing("ResetMoney", 20, {});

export const ResetWeapons = rpc.outgoing("ResetWeapons", 21, {});

export const GiveWeapon = rpc.outgoing("GiveWeapon", 22, { weapon: u32, ammo: u32 });

export const SetDrunkLevel = rpc.outgoing("SetDrunkLevel", 35, { level: i32 });

export const SetArmour = rpc.outgoing("SetArmour", 66, { armour: f32 });

export const SetArmedWeapon = rpc.outgoing("SetArmedWeapon", 67, { weapon: u32 });

/** Seat 0 is the driver's. */
export const PutInVehicle = rpc.outgoing("PutInVehicle", 70, { vehicle: u16, seat: u8 });

export const RemoveFromVehicle = rpc.outgoing("RemoveFromVehicle", 71, {});

export const SetSpecialAction = rpc.outgoing("SetSpecialAction", 88, { action: u8 });

export const SetVelocity = rpc.outgoing("SetVelocity", 90, { velocity: vec3 });

export const SetStuntBonus = rpc.outgoing("SetStuntBonus", 104, { on: bit });

export const SetSpectating = rpc.outgoing("SetSpectating", 124, { on: flag32 });

/** `mode` is 1 for normal, 2 for fixed and 3 for the side view. */
export const SpectatePlayer = rpc.outgoing("SpectatePlayer", 126, { player: u16, mode: u8 });

export const SpectateVehicle = rpc.outgoing("SpectateVehicle", 127, { vehicle: u16, mode: u8 });

export const SetWantedLevel = rpc.outgoing("SetWantedLevel", 133, { level: u8 });

export const SetAmmo = rpc.outgoing("SetAmmo", 145, { weapon: u8, ammo: u16 });

export const SetInterior = rpc.outgoing("SetInterior", 156, { interior: u8 });
