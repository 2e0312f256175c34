// The `Streamer_` natives that count, find, place and switch items of any type.

import { Area } from "../../../../world/areas/area.ts";
import { areasModule } from "../../../../world/areas/module.ts";
import { WorldObject } from "../../../../world/objects/world-object.ts";
import type { Player } from "../../../../world/players/player.ts";
import { OnEntityStreamIn, OnEntityStreamOut } from "../../../../world/scenery/streamer-module.ts";
import { distance } from "../../../../world/space/geometry.ts";
import { Streamed } from "../../../../world/streaming/streamed.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { NO_ID } from "../../adapters/ids.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import {
  array,
  bool,
  caller,
  float,
  INVALID,
  int,
  mapped,
  optional,
  type Param,
  vector,
} from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { keepingMove } from "../../game/scenery/object-actions.ts";
import { place } from "../../game/scenery/place.ts";
import { fieldsOf } from "./fields.ts";
import { type Item, ItemType, itemsOf } from "./items.ts";
import { centreOf, outlineOf } from "./outline.ts";

const serverWide = optional(bool, true);
const exceptions = optional(array, []);
/** By type, in the natives that 2.7 replaced. */
const PLURALS = ["Objects", "Pickups", "CPs", "RaceCPs", "MapIcons", "3DTextLabels", "Areas"];

/** A flat area has the height `z`. */
const placeOf = (item: Item, z = 0): Vector3 => (item instanceof Area ? centreOf(item, z) : item.position);
const ownedBy = (list: Item[], script: PawnScript, isAll: boolean): Item[] =>
  isAll ? list : list.filter(({ owner }) => owner === script.owner);

function declareCounts(context: PawnContext): void {
  const { native } = context;
  const items = context.shared(itemsOf);
  const { tables, type } = items;
  const destroyAll = (list: Item[]): void => {
    for (const item of list) item.destroy();
  };
  const toggleAll = (id: number, type: ItemType, isIn: boolean, spared: Iterable<number>): void => {
    const sparedIds = new Set(spared);
    for (const item of tables[type].items())
      if (!sparedIds.has(tables[type].idOf(item))) items.setPlayer(item, id, isIn);
  };
  native("Streamer_GetUpperBound", [type], (type) => items.highestIdOf(type) + 1);
  native("Streamer_CountItems", [type, serverWide, caller], (type, isAll, script) =>
    isAll ? tables[type].size : ownedBy(tables[type].items(), script, false).length,
  );
  native("Streamer_DestroyAllItems", [type, serverWide, caller], (type, isAll, script) =>
    destroyAll(ownedBy(tables[type].items(), script, isAll)),
  );
  native("Streamer_ToggleItem", [int, items.item, bool], (id, item, isIn) => items.setPlayer(item, id, isIn));
  native("Streamer_IsToggleItem", [int, items.item], (id, item) => items.hasPlayer(item, id));
  native("Streamer_ToggleAllItems", [int, type, bool, exceptions], toggleAll);
  for (const [type, plural] of PLURALS.entries()) {
    native(`CountDynamic${plural}`, [], () => tables[type].size);
    native(`DestroyAllDynamic${plural}`, [], () => destroyAll(tables[type].items()));
    if (type !== ItemType.checkpoint && type !== ItemType.raceCheckpoint && type !== ItemType.area) continue;
    native(`TogglePlayerDynamic${plural.slice(0, -1)}`, [int, tables[type].param, bool], (id, item, isIn) =>
      items.setPlayer(item, id, isIn),
    );
    native(`TogglePlayerAllDynamic${plural}`, [int, bool, exceptions], (id, isIn, spared) =>
      toggleAll(id, type, isIn, spared),
    );
  }
}

function declareFinding(context: PawnContext): void {
  const { native, player, kernel } = context;
  const items = context.shared(itemsOf);
  const { tables, type } = items;
  const visibleTo = (self: Player, type: ItemType): Item[] => {
    const held: Item[] = items.layerOf(type)?.viewOf(self).items ?? kernel.get(areasModule).around(self);
    return held.filter((item) => tables[type].has(item));
  };
  /** Writes the ids of those within `range`, nearest first, and returns how many there are. */
  const list = (
    type: ItemType,
    found: Item[],
    from: Vector3,
    range: number,
    put: (ids: number[]) => unknown,
  ): number => {
    const ranked = found.map((item) => [distance(placeOf(item, from.z), from), tables[type].idOf(item)]);
    const within = ranked.filter(([metres]) => metres < range).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    put(within.map(([, id]) => id));
    return within.length;
  };
  /** Its id in the player's game. Checkpoints and areas have none there, and go by their own. */
  const internalIdOf = (self: Player, item: Item): number | undefined => {
    const type = items.typeOf(item) as ItemType;
    const id = item instanceof Area ? (item.has(self) ? 0 : undefined) : item.idFor(self);
    return id !== undefined && goesByOwnId(type) ? tables[type].idOf(item) : id;
  };
  const goesByOwnId = (type: ItemType): boolean =>
    type === ItemType.checkpoint || type === ItemType.raceCheckpoint || type === ItemType.area;

  native("Streamer_IsItemVisible", [player, items.item], (self, item) => internalIdOf(self, item) !== undefined);
  native(
    "Streamer_GetItemInternalID",
    [player, items.item],
    (self, item) =>
      internalIdOf(self, item) ?? [NO_ID, -1, -1, -1, -1, NO_ID, 0, NO_ID][items.typeOf(item) as ItemType],
    { failure: -1 },
  );
  native("Streamer_GetItemStreamerID", [player, type, int], (self, type, id) => {
    const item = goesByOwnId(type) ? tables[type].get(id) : items.layerOf(type)?.byId(self, id);
    return tables[type].has(item) && internalIdOf(self, item) !== undefined ? tables[type].idOf(item) : 0;
  });
  native(
    "Streamer_CountVisibleItems",
    [player, type, serverWide, caller],
    (self, type, isAll, script) => ownedBy(visibleTo(self, type), script, isAll).length,
  );
  native("Streamer_DestroyAllVisibleItems", [player, type, serverWide, caller], (self, type, isAll, script) => {
    const layer = items.layerOf(type);
    for (const item of ownedBy(visibleTo(self, type), script, isAll)) layer?.viewOf(self).hide(item as Streamed);
    layer?.invalidate(self);
  });
  native("Streamer_GetAllVisibleItems", [player, type, out.array], (self, type, put) =>
    list(type, visibleTo(self, type), self.position, Number.POSITIVE_INFINITY, put),
  );
  native(
    "Streamer_GetNearbyItems",
    [vector, type, out.array, optional(float, 300), optional(int, -1)],
    (centre, type, put, range, world) => {
      const layer = items.layerOf(type);
      const near: Item[] = layer ? [] : tables[type].items();
      layer?.visit(undefined, centre, range, (item) => void (tables[type].has(item) && near.push(item)));
      const isInWorld = (item: Item): boolean =>
        world < 0 || items.notesOf(item).worlds.length === 0 || items.notesOf(item).worlds.includes(world);
      return list(type, near.filter(isInWorld), centre, range, put);
    },
  );
}

function declarePlaces(context: PawnContext, streamed: Param<Streamed>): void {
  const { native, sdk } = context;
  const [items, fields] = [context.shared(itemsOf), context.shared(fieldsOf)];
  native("Streamer_GetItemPos", [items.item, out.vector], (item, put) => put(placeOf(item)));
  native("Streamer_SetItemPos", [items.item, place], (item, to) => {
    if (item instanceof WorldObject && !item.attachment)
      return keepingMove(sdk, item, () => sdk.worldObject.setPosition(item, to));
    if (item instanceof Streamed && !item.attachment) return sdk.streamedEntity.setPosition(item, to);
    if (item instanceof Area && outlineOf(item).figures.SIZE === undefined) return false;
    for (const name of ["X", "Y", "Z"] as const)
      fields.find(name, item)?.set?.(item, to[name.toLowerCase() as keyof Vector3]);
    return true;
  });
  native(
    "Streamer_GetDistanceToItem",
    [vector, items.item, out.float, optional(int, 3)],
    (from, item, put, dimensions) => {
      const to = placeOf(item, from.z);
      return (
        (dimensions === 2 || dimensions === 3) && put(distance(from, dimensions === 2 ? { ...to, z: from.z } : to))
      );
    },
  );
  native("Streamer_GetItemOffset", [streamed, out.vector], ({ streamOffset }, put) => put(streamOffset));
  native("Streamer_SetItemOffset", [streamed, vector], sdk.streamedEntity.setStreamOffset);
}

export function declareQueries(context: PawnContext): void {
  const { native, callback, sdk } = context;
  const items = context.shared(itemsOf);
  const streamed = mapped(items.item, (item) => (item instanceof Streamed ? item : INVALID));
  declareCounts(context);
  declareFinding(context);
  declarePlaces(context, streamed);
  for (const [words, note] of [
    [["ItemStatic", "StaticItem"], "isStatic"],
    [["ItemInvAreas", "ItemAntiAreas"], "isOutsideAreas"],
  ] as const) {
    native(
      words.map((word) => `Streamer_IsToggle${word}`),
      [streamed],
      (item) => items.notesOf(item)[note] === true,
    );
    native(
      words.map((word) => `Streamer_Toggle${word}`),
      [streamed, bool],
      (item, isOn) => {
        items.notesOf(item)[note] = isOn;
        items.apply(item);
      },
    );
  }
  native("Streamer_ToggleItemCallbacks", [streamed, bool], sdk.streamedEntity.setStreamCallbacks);
  native("Streamer_IsToggleItemCallbacks", [streamed], ({ streamCallbacks }) => streamCallbacks);
  const argsOf = (item: Streamed, viewer: Player): number[] | undefined => {
    const type = items.typeOf(item);
    return type === undefined ? undefined : [type, items.tables[type].idOf(item), viewer.id];
  };
  callback("Streamer_OnItemStreamIn", Order.all, OnEntityStreamIn, argsOf);
  callback("Streamer_OnItemStreamOut", Order.all, OnEntityStreamOut, argsOf);
}
