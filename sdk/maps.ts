import { type BuildingRemoval, removeBuilding, WorldObject, type WorldObjectOptions } from "./api.generated.js";

/** What importing a `.map` or `.pwn` file gives. */
export interface GameMap {
  readonly objects: readonly WorldObjectOptions[];
  readonly removals: readonly BuildingRemoval[];
  /** How many there were of each thing in the file that is not loaded, such as vehicles. */
  readonly skipped: Readonly<Record<string, number>>;
}

/** Makes a map's objects and removes its buildings. `overrides` apply to every object, such as a `virtualWorld`. */
export function loadMap(map: GameMap, overrides: Partial<WorldObjectOptions> = {}): WorldObject[] {
  if (!Array.isArray(map?.objects)) throw new TypeError('loadMap takes a map, as from `import map from "./town.map"`');
  for (const removal of map.removals) removeBuilding(removal);
  return map.objects.map((options) => WorldObject.create({ ...options, ...overrides }));
}
