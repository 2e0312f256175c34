// How each weapon behaves in an NPC's hands. The figures are those of open.mp's NPCs.

export interface Handling {
  /** The chance of a hit, from 0 to 1. */
  accuracy: number;
  clipSize: number;
  /** From one shot or blow to the next. */
  shotMs: number;
  reloadMs: number;
}

export interface WeaponFacts extends Readonly<Handling> {
  readonly rangeMetres: number;
  /** Of one shot or blow, to another NPC. */
  readonly damage: number;
}

type Row = readonly [rangeMetres: number, clipSize: number, shotMs: number, reloadMs: number, damage: number];

const MELEE: Row = [1.6, 0, 250, 0, 5];
const THROWN: Row = [40, 1, 500, 0, 5];
const ROCKET: Row = [55, 1, 1050, 0, 5];
const MACHINE_PISTOL: Row = [35, 50, 110, 1500, 6.6];
const GOGGLES: Row = [200, 0, 1500, 0, 0];
const ROWS: Readonly<Record<number, Row>> = {
  ...{ 9: [1.6, 0, 30, 0, 5], 16: THROWN, 17: THROWN, 18: THROWN },
  ...{ 22: [35, 17, 350, 1300, 8.25], 23: [35, 17, 450, 1300, 13.2], 24: [35, 7, 950, 1300, 46.2] },
  ...{ 25: [40, 1, 1100, 0, 30], 26: [35, 2, 300, 1300, 30], 27: [40, 7, 400, 1500, 30] },
  ...{ 28: MACHINE_PISTOL, 29: [45, 30, 95, 1650, 8.25], 32: MACHINE_PISTOL },
  ...{ 30: [70, 30, 120, 1900, 9.9], 31: [90, 50, 120, 1900, 9.9] },
  ...{ 33: [100, 1, 1050, 0, 24.8], 34: [100, 1, 1050, 0, 41.3] },
  ...{ 35: ROCKET, 36: ROCKET, 37: [5.1, 500, 500, 500, 5], 38: [75, 500, 20, 200, 46.2] },
  ...{ 39: THROWN, 40: [25, 1, 500, 0, 5], 41: [6.1, 500, 10, 200, 5], 42: [10.1, 500, 10, 200, 5] },
  ...{ 43: [100, 1, 1200, 0, 0], 44: GOGGLES, 45: GOGGLES, 46: [1.6, 1, 1500, 0, 0] },
};

/** By weapon. */
export const WEAPON_FACTS: readonly WeaponFacts[] = Array.from({ length: 47 }, (_, weapon) => {
  const [rangeMetres, clipSize, shotMs, reloadMs, damage] = ROWS[weapon] ?? MELEE;
  return { accuracy: 1, rangeMetres, clipSize, shotMs, reloadMs, damage };
});

const CAMERA_MODES: Readonly<Record<number, number>> = { 34: 7, 35: 8, 36: 51, 43: 46 };
export const RESTING_CAMERA = 4;
const GUN_CAMERA = 53;
const LAST_MELEE_WEAPON = 15;

export const isMelee = (weapon: number): boolean => weapon <= LAST_MELEE_WEAPON;

export const aimingCameraOf = (weapon: number): number =>
  CAMERA_MODES[weapon] ?? (isMelee(weapon) ? RESTING_CAMERA : GUN_CAMERA);
