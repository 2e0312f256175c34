import {
  type AttachOptions,
  type BuildingRemoval,
  removeBuilding,
  WorldObject,
  type WorldObjectOptions,
} from "./api.generated.js";

/** What importing a map file gives. */
export interface GameMap {
  readonly objects: readonly WorldObjectOptions[];
  readonly removals: readonly BuildingRemoval[];
  /** How many there were of each thing in the file that is not loaded, such as vehicles. */
  readonly skipped: Readonly<Record<string, number>>;
  /** Objects that others carry. `object` and `carrier` are places in `objects`. */
  readonly attachments?: readonly (AttachOptions & { readonly object: number; readonly carrier: number })[];
  /** The objects and materials that are skipped for a fault, each as `file:line: why`. */
  readonly warnings?: readonly string[];
}

const MOST_WARNINGS_LOGGED = 10;

function logWarnings(warnings: readonly string[]): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS_LOGGED)) console.warn(`Skipped ${warning}`);
  const more = warnings.length - MOST_WARNINGS_LOGGED;
  if (more > 0) console.warn(`Skipped ${more} more lines of that map, which \`ganton check\` lists`);
}

/** Makes a map's objects and removes its buildings. `overrides` apply to every object, such as a `virtualWorld`. */
export function loadMap(map: GameMap, overrides: Partial<WorldObjectOptions> = {}): WorldObject[] {
  if (typeof map === "string")
    throw new TypeError('loadMap was given text: import the file `with { type: "map" }`, or rename it to .pwn');
  if (!Array.isArray(map?.objects)) throw new TypeError('loadMap takes a map, as from `import map from "./town.map"`');
  logWarnings(map.warnings ?? []);
  for (const removal of map.removals) removeBuilding(removal);
  const objects = map.objects.map((options) => WorldObject.create({ ...options, ...overrides }));
  for (const { object, carrier, ...options } of map.attachments ?? []) {
    try {
      objects[object].attachTo(objects[carrier], options);
    } catch (error) {
      console.warn(`The map's object ${object} stays where it was made: ${(error as Error).message}`);
    }
  }
  return objects;
}
