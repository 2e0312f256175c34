import Type, { type Static, type TObject, type TProperties } from "typebox";
import { Priority } from "../../core/messaging/subscribers.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { OnGameRestart } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { PlayerType } from "../players/player.ts";
import { OnPlayerUpdate } from "../players/sync.ts";
import { exposeAll, exposeDestroy } from "../space/collection-natives.ts";
import { ANY_DISTANCE, whereOptions } from "../streaming/values.ts";
import { Position, Vector3, VirtualWorld } from "../values.ts";
import { Areas, AreaType, type Bounds, OnPlayerEnterArea, OnPlayerLeaveArea } from "./areas.ts";
import { box, polygon, round, type Shape } from "./shapes.ts";

const { x, y, z } = Position.properties;
const Point = Type.Object({ x, y }, { title: "Vector2" });
const Corner = Type.Object({ x, y, z: Type.Optional(z) });
const radius = Type.Number({ exclusiveMinimum: 0, maximum: ANY_DISTANCE, description: "In metres." });
const heights = { minZ: Type.Optional(Type.Number()), maxZ: Type.Optional(Type.Number()) };

export const areasModule: ModuleDefinition<Areas> = defineModule({
  name: "areas",
  description: "Circles, spheres, boxes and polygons that tell when players enter and leave them.",
  essential: true,
  needs: { players: playersModule },
  setup(context): Areas {
    const { expose, subscribe } = context;
    const areas = new Areas(context);
    const exposeShape = <P extends TProperties>(
      name: string,
      description: string,
      own: P,
      shapeOf: (options: Static<TObject<P>>) => Shape,
    ): void => {
      const Options: TObject = Type.Object({ ...own, ...whereOptions });
      expose.function(`Area.${name}`, { description, params: [["options", Options]], returns: AreaType }, (options) =>
        areas.create(shapeOf(options as never), options as unknown as Bounds),
      );
    };

    subscribe(OnPlayerUpdate, (player) => areas.check(player), Priority.High);
    subscribe(OnGameRestart, (player) => areas.forget(player));

    expose.messages(OnPlayerEnterArea, OnPlayerLeaveArea);
    exposeShape(
      "circle",
      "Makes a circle on the map, or with heights a cylinder.",
      { centre: Point, radius, ...heights },
      (it) => round(it.centre, it.radius),
    );
    exposeShape("sphere", "Makes a sphere.", { centre: Position, radius }, (it) => round(it.centre, it.radius));
    exposeShape(
      "box",
      "Makes a box between opposite corners. Unless both have a `z`, it has every height.",
      { from: Corner, to: Corner },
      (it) => box(it.from, it.to),
    );
    exposeShape(
      "polygon",
      "Makes a polygon on the map.",
      { points: Type.Array(Point, { minItems: 3, maxItems: 1000 }), ...heights },
      (it) => polygon(it.points),
    );
    exposeAll(expose, AreaType, () => areas.all);
    exposeDestroy(expose, AreaType);
    expose.function(
      "Area.at",
      {
        description: "The areas that a point is in.",
        params: [
          ["position", Vector3],
          ["virtualWorld", Type.Optional(annotate(VirtualWorld, { description: "By default, all worlds." }))],
        ],
        returns: Type.Array(AreaType),
      },
      (position, world) => areas.at(position, world),
    );
    expose.method(
      AreaType,
      "contains",
      { description: "Whether a point is in it.", params: [["position", Vector3]], returns: Type.Boolean() },
      (area, position) => area.contains(position),
    );
    expose.getter(
      AreaType,
      "players",
      { description: "Those who have entered it and not left.", type: Type.Array(PlayerType) },
      (area) => [...context.needs.players.all].filter((player) => areas.isIn(player, area)),
    );
    expose.getter(
      PlayerType,
      "areas",
      { description: "The areas that they have entered and not left.", type: Type.Array(AreaType) },
      (player) => areas.around(player),
    );
    return areas;
  },
});
