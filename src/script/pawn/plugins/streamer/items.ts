// The plugin's items: their ids, and the lists by which scripts say who gets each.
import type { Entity } from "../../../../core/entities/entity.ts";
import { ID_RANGES } from "../../../../protocol/constants.ts";
import type { Actor } from "../../../../world/actors/actor.ts";
import { Area } from "../../../../world/areas/area.ts";
import { areasModule } from "../../../../world/areas/module.ts";
import type { Checkpoint, RaceCheckpoint } from "../../../../world/markers/checkpoint.ts";
import type { TextLabel } from "../../../../world/markers/labels.ts";
import type { MapIcon } from "../../../../world/markers/map-icons.ts";
import type { Pickup } from "../../../../world/markers/pickups.ts";
import type { WorldObject } from "../../../../world/objects/world-object.ts";
import { type KindName, layerNamed } from "../../../../world/scenery/player-natives.ts";
import { streamerModule } from "../../../../world/scenery/streamer-module.ts";
import { EVERY } from "../../../../world/space/realm.ts";
import type { Layer } from "../../../../world/streaming/layer.ts";
import type { Streamed } from "../../../../world/streaming/streamed.ts";
import { ANY_DISTANCE, HIGHEST_PRIORITY } from "../../../../world/streaming/values.ts";
import type { IdTable } from "../../adapters/ids.ts";
import type { PawnContext, Raise } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { cellAt, INVALID, int, mapped, type Param, param } from "../../adapters/params.ts";
import { IdAudience } from "./id-audience.ts";

export type Item = Streamed | Area;

export const enum ItemType {
  object,
  pickup,
  checkpoint,
  raceCheckpoint,
  mapIcon,
  label,
  area,
  actor,
}

/** By type. An area is not streamed. */
export const KIND_NAMES: readonly (KindName | undefined)[] = [
  ...(["WorldObject", "Pickup", "Checkpoint", "RaceCheckpoint", "MapIcon", "TextLabel", undefined, "Actor"] as const),
];

/** Who gets an item, as the script said it. An empty list of worlds, interiors or areas stands for all. */
export interface Filter {
  worlds: readonly number[];
  interiors: readonly number[];
  areas: readonly number[];
  priority: number;
  /** Below 0 for any distance. */
  streamDistance: number;
}

export interface Notes extends Filter {
  isOutsideAreas?: boolean;
  isStatic?: boolean;
  /** Numbers that the script keeps with the item, by their key. */
  extras?: Map<number, number[]>;
}

const LEAST_DISTANCE = 0.001;
const IDS = { first: 1, last: 2 ** 31 - 2, none: 0 };
/** A game reports its interior in one byte. */
const interiorOf = (cell: number): number => cell & 0xff;

/** What the SDK's `create` takes of a filter. */
export function placementOf({ worlds, interiors, priority, streamDistance }: Filter): {
  [Key in "virtualWorld" | "interior" | "priority" | "streamDistance"]: number;
} {
  return {
    virtualWorld: worlds.length === 1 ? worlds[0] : EVERY,
    interior: interiors.length === 1 ? interiorOf(interiors[0]) : EVERY,
    // The server's own objects, labels and icons have the highest.
    priority: Math.max(-HIGHEST_PRIORITY, Math.min(priority, HIGHEST_PRIORITY - 1)),
    streamDistance: streamDistance < 0 ? ANY_DISTANCE : Math.min(streamDistance || LEAST_DISTANCE, ANY_DISTANCE),
  };
}

export class Items {
  readonly tables: readonly IdTable<Item>[];
  /** By type. */
  readonly mostItems = KIND_NAMES.map(() => Number.POSITIVE_INFINITY);
  raisesErrors = false;
  /** Reads a type. */
  readonly type: Param<ItemType> = mapped(int, (cell) => (cell in this.tables ? cell : this.fail("Invalid type")));
  /** Reads a type and an id. */
  readonly item: Param<Item> = param(2, (call, at) => {
    const type = this.type.read(call, at);
    return type === INVALID ? INVALID : (this.tables[type].get(cellAt(call, at + 1)) ?? this.fail("Invalid ID"));
  });
  /** By type and id. */
  private readonly notes: Notes[][] = KIND_NAMES.map(() => []);
  private readonly highestIds = KIND_NAMES.map(() => 0);
  private readonly raiseError: Raise;

  constructor(private readonly context: PawnContext) {
    this.tables = KIND_NAMES.map(() => context.ids<Item>(IDS));
    this.raiseError = context.raisable("Streamer_OnPluginError", Order.all);
  }

  table<Type extends ItemType>(type: Type): IdTable<ItemsByType[Type]> {
    return this.tables[type] as IdTable<ItemsByType[Type]>;
  }

  typeOf(item: Entity): ItemType | undefined {
    const type = this.tables.findIndex((table) => table.has(item));
    return type < 0 ? undefined : type;
  }

  notesOf(item: Item): Notes {
    const type = this.typeOf(item) as ItemType;
    return this.notes[type][this.tables[type].idOf(item)];
  }

  layerOf(type: ItemType): Layer | undefined {
    const name = KIND_NAMES[type];
    return name && layerNamed(this.context.kernel.get(streamerModule), name);
  }

  highestIdOf(type: ItemType): number {
    while (this.highestIds[type] > 0 && !this.tables[type].get(this.highestIds[type])) this.highestIds[type]--;
    return this.highestIds[type];
  }

  /** `make` must give the item `placementOf(filter)`. Returns its id. */
  create(type: ItemType, filter: Filter, players: readonly number[], make: () => Entity): number {
    const table = this.tables[type];
    if (table.size >= this.mostItems[type]) return table.none;
    const id = table.create(make as () => Item);
    const item = table.get(id) as Item;
    this.highestIds[type] = Math.max(this.highestIds[type], id);
    this.notes[type][id] = filter;
    if (!players.some((player) => player < 0)) item.audience = new IdAudience(players);
    const hasLists = filter.worlds.length > 1 || filter.interiors.length > 1 || filter.areas.length > 0;
    if (item.audience || hasLists || filter.streamDistance < 0) this.apply(item);
    return id;
  }

  /** Brings the world in line with an item's notes and audience. */
  apply(item: Item): void {
    const notes = this.notesOf(item);
    const { streamDistance, ...placement } = placementOf(notes);
    const areas = notes.areas.flatMap((id) => this.table(ItemType.area).get(id) ?? []);
    const scope = {
      ...(notes.worlds.length > 1 && { virtualWorlds: [...notes.worlds] }),
      ...(notes.interiors.length > 1 && { interiors: notes.interiors.map(interiorOf) }),
      ...(notes.areas.length > 0 && (notes.isOutsideAreas ? { outsideAreas: areas } : { insideAreas: areas })),
    };
    const { area, streamedEntity } = this.context.sdk;
    Object.assign(item, placement);
    if (!(item instanceof Area))
      Object.assign(item, { streamDistance, everywhere: notes.isStatic || notes.streamDistance < 0 });
    (item instanceof Area ? area : streamedEntity).setScope(item, Object.keys(scope).length > 0 ? scope : undefined);
  }

  /** One that is not the plugin's kind is replaced, as TypeScript may have set it. */
  audienceOf(item: Item): IdAudience {
    if (!(item.audience instanceof IdAudience)) item.audience = new IdAudience([-1]);
    return item.audience as IdAudience;
  }

  hasPlayer({ audience }: Item, id: number): boolean {
    return audience instanceof IdAudience ? audience.hasId(id) : id <= ID_RANGES.players.last;
  }

  setPlayer(item: Item, id: number, isIn: boolean): boolean {
    if (id < 0 || this.hasPlayer(item, id) !== isIn) {
      this.audienceOf(item).setId(id, isIn);
      if (item instanceof Area) this.context.kernel.get(areasModule).refile(item);
      else item.layer.refile(item);
    }
    return id >= 0 && id <= ID_RANGES.players.last;
  }

  /** Tells the scripts that asked for errors. */
  fail(what: string): typeof INVALID {
    if (this.raisesErrors) this.raiseError(`${what} specified.`);
    return INVALID;
  }
}

interface ItemsByType {
  [ItemType.object]: WorldObject;
  [ItemType.pickup]: Pickup;
  [ItemType.checkpoint]: Checkpoint;
  [ItemType.raceCheckpoint]: RaceCheckpoint;
  [ItemType.mapIcon]: MapIcon;
  [ItemType.label]: TextLabel;
  [ItemType.area]: Area;
  [ItemType.actor]: Actor;
}

/** For `context.shared`. */
export const itemsOf = (context: PawnContext): Items => new Items(context);
