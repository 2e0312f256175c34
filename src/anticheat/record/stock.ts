// Where, and through what, the game gives things without asking the server. The figures were read from Nex-AC 1.9.68.
import { distance } from "../../module-api/index.ts";
import type { Vector3 } from "../../protocol/index.ts";

export interface Sites {
  readonly points: readonly Vector3[];
  /** Wide, because the report that shows the gift can be late. */
  readonly radius: number;
}

function points(text: string): Vector3[] {
  return text
    .trim()
    .split(/\s+/)
    .map((point) => {
      const [x, y, z] = point.split(",").map(Number);
      return { x, y, z };
    });
}

/** The game's interiors are in the sky, above this height. */
export const INTERIOR_HEIGHT = 900;

export const isAtSite = ({ points, radius }: Sites, position: Vector3): boolean =>
  points.some((point) => distance(point, position) <= radius);

export const PAY_N_SPRAYS: Sites = {
  radius: 30,
  points: points(`
  2064,-1831,16  -2426,1021,52  -1420,2584,58  487,-1742,14  1025,-1024,34  -1905,285,43  1976,2162,13
  2394,1491,13  720,-455,18  -100,1119,22
`),
};

export const VENDING_MACHINES: Sites = {
  radius: 15,
  points: points(`
  -2420,985,44  -2229,286,35  -2119,-424,35  -2097,-398,35  -2092,-490,35  -2069,-398,35  -2063,-490,35
  -2040,-398,35  -2034,-490,35  -2011,-398,35  -2006,-490,35  -1981,143,27  -1455,2592,55  -1350,492,11
  -863,1537,22  -254,2598,62  -76,1228,19  -36,-58,1004  -36,-140,1004  -34,-187,1004  -19,-58,1004
  -18,-92,1004  -17,-140,1004  -15,1175,19  201,-108,1  317,-140,999  331,178,1020  351,206,1008
  362,159,1008  372,178,1020  374,-178,1001  375,189,1008  379,-179,1001  496,-24,1001  501,-1,1001
  662,-552,16  1155,-1461,15  1278,373,19  1399,2223,10  1520,1055,10  1634,-2238,13  1659,1723,10
  1730,-1943,13  1789,-1369,15  1929,-1772,13  2060,-1898,13  2086,2071,10  2140,-1161,23  2153,-1016,62
  2156,1608,1000  2202,1617,1000  2209,1621,1000  2210,1607,1000  2222,1607,1000  2222,1603,1000  2225,-1153,1026
  2272,-76,26  2320,2533,10  2326,-1645,14  2352,-1357,24  2481,-1959,13  2503,1244,10  2577,-1284,1061
  2648,1130,10  2846,1295,11
`),
};

export const RESTAURANTS: Sites = { radius: 25, points: points("374,-120,1001  369,-7,1001  376,-68,1001") };

export const GUN_SHOPS: Sites = {
  radius: 25,
  points: points("297,-38,1001  296,-80,1001  290,-110,1001  313,-166,999  308,-141,999"),
};

export const CASINOS: Sites = {
  radius: 80,
  points: points(`
  2231,1617,1006  1962,1010,993  1125,1,1001
`),
};

/** The two ends of each door or lift that leads far without leading into the sky. */
export const LOW_DOORS: readonly (readonly Vector3[])[] = [
  // From Multi Theft Auto's list of the game's doors.
  "-225,1397,69  -225,1396,172",
  "2897,57,0  2980,76,0",
  "-1749,869,24  -1754,886,295",
  "-595,2018,60  -960,1956,8",
  "-89,1378,10  -229,1401,27",
  // The tallest tower of Los Santos, which that list lacks. These figures have not been checked.
  "1570,-1337,16  1548,-1364,326",
].map(points);

/** Objects that sell drinks and snacks wherever a script puts them. */
export const VENDING_MODELS: readonly number[] = [955, 956, 1209, 1302, 1775, 1776];

export const PICKUP_MODELS = { health: 1240, armour: 1242, jetpack: 370 } as const;

/** The model of each weapon's pickup, by weapon. */
export const WEAPON_MODELS: readonly number[] = [
  0, 331, 333, 334, 335, 336, 337, 338, 339, 341, 321, 322, 323, 324, 325, 326, 342, 343, 344, 345, 345, 345, 346, 347,
  348, 349, 350, 351, 352, 353, 355, 356, 372, 357, 358, 359, 360, 361, 362, 363, 364, 365, 366, 367, 368, 369, 371,
];

/** Planes and helicopters, with the toy ones, the hovercraft and the seaplane. */
export const AIRCRAFT: ReadonlySet<number> = new Set([
  417, 425, 447, 460, 464, 465, 469, 476, 487, 488, 497, 501, 511, 512, 513, 519, 520, 539, 548, 553, 563, 577, 592,
  593,
]);

/** Whoever leaves one of these is back where they took it. */
export const REMOTE_CONTROLLED: ReadonlySet<number> = new Set([441, 464, 465, 501, 564, 594]);
