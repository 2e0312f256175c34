import type { Entity } from "../../../../core/entities/entity.ts";
import type { Area } from "../../../../world/areas/area.ts";
import { OnPlayerEnterArea, OnPlayerLeaveArea } from "../../../../world/areas/areas.ts";
import { areasModule } from "../../../../world/areas/module.ts";
import { playersModule } from "../../../../world/players/module.ts";
import type { Player } from "../../../../world/players/player.ts";
import { distance, ORIGIN } from "../../../../world/space/geometry.ts";
import type { Vector3 } from "../../../../world/values.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, cellAt, float, int, maybe, optional, type Param, param, vector } from "../../adapters/params.ts";
import { sceneryIds } from "../../game/scenery/ids.ts";
import { isStaying } from "../../game/scenery/markers.ts";
import { cellOfFloat, floatOfCell } from "../../machine/memory.ts";
import { declareCreation } from "./creation.ts";
import { ItemType, itemsOf } from "./items.ts";
import { AreaKind, centreOf, type Figure, type Outline, outlineOf, shapeOf, withOutline } from "./outline.ts";
import { playerSettings } from "./settings.ts";

const [GLOBAL_OBJECT, PLAYER_OBJECT, DYNAMIC_OBJECT] = [0, 1, 2];
const MOST_POINTS = 20_000;

const SHAPES: readonly [AreaKind, words: string[], figures: Figure[]][] = [
  [AreaKind.circle, ["Circle"], ["X", "Y", "SIZE"]],
  [AreaKind.cylinder, ["Cylinder"], ["X", "Y", "MIN_Z", "MAX_Z", "SIZE"]],
  [AreaKind.sphere, ["Sphere"], ["X", "Y", "Z", "SIZE"]],
  [AreaKind.rectangle, ["Rectangle"], ["MIN_X", "MIN_Y", "MAX_X", "MAX_Y"]],
  [AreaKind.cuboid, ["Cuboid", "Cube"], ["MIN_X", "MIN_Y", "MIN_Z", "MAX_X", "MAX_Y", "MAX_Z"]],
];

/** The points, the two heights and the count of numbers. */
const polygonOutline: Param<Outline> = param(4, (call, at) => ({
  kind: AreaKind.polygon,
  figures: { MIN_Z: floatOfCell(cellAt(call, at + 1)), MAX_Z: floatOfCell(cellAt(call, at + 2)) },
  points: Array.from(call.memory.array(cellAt(call, at), Math.min(cellAt(call, at + 3), MOST_POINTS)), floatOfCell),
}));

function declareShapes(context: PawnContext): void {
  const areas = context.kernel.get(areasModule);
  const make = (placement: { virtualWorld: number; interior: number; priority: number }, outline: Outline): Area =>
    withOutline(areas.create(shapeOf(outline), { ...placement, spectators: true, leaveOnDestroy: true }), outline);
  for (const [kind, words, names] of SHAPES) {
    declareCreation(
      context,
      ItemType.area,
      words,
      names.map(() => float),
      (placement, values) =>
        make(placement, { kind, figures: Object.fromEntries(names.map((name, at) => [name, values[at]])) }),
    );
  }
  declareCreation(context, ItemType.area, ["Polygon"], [polygonOutline], (placement, [outline]) =>
    make(placement, outline),
  );
}

function declareAttaching(context: PawnContext, self: Param<Area>): void {
  const { native, sdk, player, vehicle } = context;
  const { objects, playerObjects } = context.shared(sceneryIds);
  const dynamicObjects = context.shared(itemsOf).table(ItemType.object);
  const offset = optional(vector, ORIGIN);
  const attach = (area: Area, carrier: Entity | undefined, offset: Vector3): void =>
    carrier ? sdk.area.attachTo(area, carrier, { offset, syncRotation: false }) : sdk.area.detach(area);
  native("AttachDynamicAreaToPlayer", [self, maybe(player), offset], attach);
  native("AttachDynamicAreaToVehicle", [self, maybe(vehicle), offset], attach);
  native(
    "AttachDynamicAreaToObject",
    [self, int, optional(int, DYNAMIC_OBJECT), maybe(player), offset],
    (area, id, kind, owner, offset) => {
      if (kind === PLAYER_OBJECT) attach(area, owner && playerObjects.of(owner).get(id), offset);
      else attach(area, (kind === GLOBAL_OBJECT ? objects : dynamicObjects).get(id), offset);
    },
  );
}

function declareQuestions(context: PawnContext): void {
  const { native, player, kernel } = context;
  const [areas, players] = [kernel.get(areasModule), kernel.get(playersModule)];
  const table = context.shared(itemsOf).table(ItemType.area);
  const recheck = optional(bool, false);
  const own = (list: Area[]): Area[] => list.filter((area) => table.has(area));
  const along = (from: Vector3, to: Vector3): Area[] => own(areas.along(from, to, undefined));
  const around = (self: Player, isFresh: boolean): Area[] =>
    isFresh ? along(self.position, self.position).filter((area) => area.holds(self)) : own(areas.around(self));
  const isIn = (self: Player, area: Area, isFresh: boolean): boolean => (isFresh ? area.holds(self) : area.has(self));
  /** Writes the ids, nearest first, and returns how many areas there are. */
  const list = (found: Area[], from: Vector3, put: (ids: number[]) => unknown): number => {
    const metresTo = (area: Area): number => distance(centreOf(area, from.z), from);
    put(found.toSorted((a, b) => metresTo(a) - metresTo(b)).map((area) => table.idOf(area)));
    return found.length;
  };

  native("IsPlayerInDynamicArea", [player, table.param, recheck], isIn);
  native("IsPlayerInAnyDynamicArea", [player, recheck], (self, isFresh) => around(self, isFresh).length > 0);
  native("IsAnyPlayerInDynamicArea", [table.param, recheck], (area, isFresh) =>
    [...players.all].some((self) => isIn(self, area, isFresh)),
  );
  native("IsAnyPlayerInAnyDynamicArea", [recheck], (isFresh) =>
    [...players.all].some((self) => around(self, isFresh).length > 0),
  );
  native("GetPlayerDynamicAreas", [player, out.array], (self, put) => list(around(self, false), self.position, put));
  native("GetPlayerNumberDynamicAreas", [player], (self) => around(self, false).length);
  native("IsPointInDynamicArea", [table.param, vector], (area, point) => area.contains(point));
  native("IsPointInAnyDynamicArea", [vector], (point) => along(point, point).length > 0);
  native("GetDynamicAreasForPoint", [vector, out.array], (point, put) => list(along(point, point), point, put));
  native("GetNumberDynamicAreasForPoint", [vector], (point) => along(point, point).length);
  native("IsLineInDynamicArea", [table.param, vector, vector], (area, from, to) => area.meets(from, to));
  native("IsLineInAnyDynamicArea", [vector, vector], (from, to) => along(from, to).length > 0);
  native("GetDynamicAreasForLine", [vector, vector, out.array], (from, to, put) => list(along(from, to), from, put));
  native("GetNumberDynamicAreasForLine", [vector, vector], (from, to) => along(from, to).length);
}

export function declareAreas(context: PawnContext): void {
  const { native, callback, kernel } = context;
  const table = context.shared(itemsOf).table(ItemType.area);
  const settings = context.shared(playerSettings);
  const self = table.param;
  const argsOf = (player: Player, area: Area): number[] | undefined =>
    table.has(area) && isStaying(player) && settings.of(player).hearsAreas ? [player.id, table.idOf(area)] : undefined;

  declareShapes(context);
  declareAttaching(context, self);
  declareQuestions(context);
  native("DestroyDynamicArea", [self], (area) => area.destroy());
  native("IsValidDynamicArea", [self], () => true);
  native("GetDynamicAreaType", [self], (area) => outlineOf(area).kind, { failure: -1 });
  native("GetDynamicPolygonNumberPoints", [self], (area) => (outlineOf(area).points?.length ?? 0) / 2);
  native("GetDynamicPolygonPoints", [self, out.array], (area, put) => {
    const { points } = outlineOf(area);
    return points !== undefined && put(points.map(cellOfFloat)) === points.length;
  });
  native("IsToggleDynAreaSpectateMode", [self], ({ spectators }) => spectators);
  native("ToggleDynAreaSpectateMode", [self, bool], (area, spectators) =>
    kernel.get(areasModule).refile(Object.assign(area, { spectators })),
  );
  callback("OnPlayerEnterDynamicArea", Order.all, OnPlayerEnterArea, argsOf);
  callback("OnPlayerLeaveDynamicArea", Order.all, OnPlayerLeaveArea, argsOf);
}
