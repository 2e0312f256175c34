import type { CheatAction } from "../module-api/index.ts";

export interface CheckInfo {
  readonly action: CheatAction;
  /** Nex-AC's numbers for it. */
  readonly codes: readonly number[];
  readonly description: string;
}

const check = (action: CheatAction, codes: number[], description: string): CheckInfo => ({
  action,
  codes,
  description,
});

/** Each check with its default. One whose threshold is a guess only logs. */
export const CHECKS = {
  teleport: check("correct", [2], "On foot, farther from the last place than the time allows."),
  vehicleTeleport: check("correct", [3], "The same while driving."),
  firstJump: check("log", [2], "The first report after a player's first spawn is far from the spawn point."),
  interior: check("log", [2, 3], "An interior that nobody ordered, while the game's own doors are off."),
  speed: check("log", [9], "Too fast on foot."),
  vehicleSpeed: check("log", [10], "Too fast in a vehicle."),
  airbreak: check("log", [0], "On foot, covers far more ground than the reported velocity explains."),
  vehicleAirbreak: check("log", [1], "The same while driving."),
  fly: check("log", [7], "Climbs with a swimming, riding or parachute animation."),
  vehicleFly: check("log", [8], "Keeps climbing steeply, without slowing, in something that is no aircraft."),
  quickTurn: check("log", [25], "A vehicle turns right round at full speed between two reports."),
  vehicleWarp: check("correct", [4], "Takes a seat in a vehicle that is out of reach."),
  seatChange: check("log", [4, 50], "Changes seat or vehicle without getting out."),
  lockedVehicle: check("log", [4], "Takes a seat in a locked vehicle."),
  remoteEntry: check("drop", [5], "Begins to get into a vehicle that is out of reach."),
  trailerPull: check("correct", [5], "Reports a trailer far from its cab."),
  carShot: check("correct", [31], "Reports a driverless vehicle or a trailer faster than any vehicle goes."),
  vehicleRepair: check("correct", [11], "A vehicle's health rises by itself."),
  tuning: check("correct", [23], "A part or a paint job outside a mod shop."),
  health: check("correct", [12, 52], "More health than was given."),
  armour: check("correct", [13, 52], "More armour than was given."),
  money: check("correct", [14], "More money than was given."),
  weapon: check("correct", [15, 47, 52], "Holds, carries or fires a weapon that was not given."),
  ammo: check("correct", [16, 52], "More ammunition than was given."),
  endlessAmmo: check("correct", [17], "Fires more rounds than were given."),
  jetpack: check("correct", [18, 52], "A jetpack that was not given."),
  godMode: check("log", [19], "Loses nothing to hit after hit."),
  vehicleGodMode: check("log", [20], "Their vehicle loses nothing to hit after hit."),
  rapidFire: check("log", [26], "Fires faster than the weapon can."),
  shotOrigin: check("drop", [34], "A bullet starts far from the shooter."),
  shotRange: check("log", [], "Hits a player from far beyond the weapon's range."),
  silentAim: check("log", [29], "Keeps hitting players dead centre, or far from where they are."),
  fullAim: check("log", [35], "A driver has a passenger's aiming camera."),
  cjRun: check("log", [30], "Runs like CJ in another skin."),
  parkour: check("off", [24], "An animation that the game does not have."),
  fakeSpawn: check("drop", [27, 48], "Spawns while alive, with no order to."),
  fakeKill: check("log", [28], "Names a killer who is out of sight and did them no harm."),
  remotePickup: check("drop", [6], "Takes a pickup that is out of reach."),
  crasher: check("drop", [43, 44, 47], "A weapon, seat, part or place that can crash other games."),
  flood: check("log", [49], "Hundreds of requests of one kind in a few seconds."),
  highPing: check("off", [38], "A ping above `maxPingMs` for ten seconds."),
  ignoredTeleport: check("correct", [52], "Stays put after being ordered elsewhere."),
  ignoredEjection: check("log", [52], "Stays seated for ten seconds after being ordered out."),
} as const;

/** A check of the module `anticheat`. */
export type Check = keyof typeof CHECKS;
export const CHECK_NAMES = Object.keys(CHECKS) as Check[];
