import Type, { type Static, type TObject, type TProperties } from "typebox";
import type { Expose } from "../../core/modules/api.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { exposeAudience } from "../players/audience-natives.ts";
import { playersModule } from "../players/module.ts";
import { PlayerType } from "../players/player.ts";
import { countsFor } from "../players/view/npc-visibility.ts";
import { LeaveOnDestroy } from "../scenery/presence.ts";
import { streamerModule } from "../scenery/streamer-module.ts";
import { Audience } from "../space/audience.ts";
import { exposeAll, exposeDestroy } from "../space/collection-natives.ts";
import { ORIGIN } from "../space/geometry.ts";
import { PlacedType } from "../space/placed.ts";
import { ANY_DISTANCE, whereOptions } from "../streaming/values.ts";
import { Position, Vector3, VirtualWorld } from "../values.ts";
import { type AreaSetup, AreaType } from "./area.ts";
import { Areas, OnPlayerEnterArea, OnPlayerLeaveArea } from "./areas.ts";
import { setUpScopes } from "./scopes.ts";
import { box, type Heights, polygon, round, type Shape, withHeights } from "./shapes.ts";

const { x, y, z } = Position.properties;
const Point = Type.Object({ x, y }, { title: "Vector2" });
const Corner = Type.Object({ x, y, z: Type.Optional(z) });
const radius = Type.Number({ exclusiveMinimum: 0, maximum: ANY_DISTANCE, description: "In metres." });
const heights = { minZ: Type.Optional(Type.Number()), maxZ: Type.Optional(Type.Number()) };

const commonOptions = {
  ...whereOptions,
  priority: Type.Integer({
    default: 0,
    description: "Of areas that are entered at once, a higher one is raised first.",
  }),
  spectators: Type.Boolean({ default: false, description: "Whether a spectator's camera counts as being in it." }),
  leaveOnDestroy: LeaveOnDestroy,
};
const InWorld = Type.Optional(annotate(VirtualWorld, { description: "By default, all worlds." }));
const AttachOptions = Type.Object(
  {
    offset: annotate(Vector3, { default: ORIGIN }),
    syncRotation: Type.Boolean({ default: true, description: "Whether a box or polygon turns with its carrier." }),
  },
  { title: "AreaAttachOptions", default: {} },
);

function exposeChanges(expose: Expose, areas: Areas): void {
  exposeAudience(
    expose,
    AreaType,
    {},
    {
      isShownTo: (area, player) => area.audience?.has(player) ?? true,
      setShown: (area, isShown, player) => {
        area.audience ??= new Audience("everyone");
        area.audience.setShown(isShown, player);
        areas.refile(area);
      },
      setAudience: (area, choice) => {
        area.audience = new Audience(choice);
        areas.refile(area);
      },
    },
  );
  expose.method(
    AreaType,
    "attachTo",
    {
      description:
        "Has it follow something, into its world too. A circle or sphere is centred there; the corners of other shapes, and `minZ` and `maxZ`, count from there.",
      params: [
        ["carrier", PlacedType],
        ["options", AttachOptions],
      ],
    },
    (area, carrier, options) => areas.attach(area, { carrier, ...options }),
  );
  expose.method(AreaType, "detach", { description: "Puts it back where it was made." }, (area) =>
    areas.attach(area, undefined),
  );
}

function exposeShapes(expose: Expose, areas: Areas): void {
  const exposeShape = <P extends TProperties>(
    name: string,
    description: string,
    own: P,
    shapeOf: (options: Static<TObject<P>>) => Shape,
  ): void => {
    const Options: TObject = Type.Object({ ...own, ...commonOptions });
    expose.function(`Area.${name}`, { description, params: [["options", Options]], returns: AreaType }, (options) =>
      areas.create(withHeights(shapeOf(options as never), options as Heights), options as unknown as AreaSetup),
    );
  };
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
}

export const areasModule: ModuleDefinition<Areas> = defineModule({
  name: "areas",
  description: "Circles, spheres, boxes and polygons that tell when players enter and leave them.",
  essential: true,
  needs: { players: playersModule, streamer: streamerModule },
  setup(context): Areas {
    const { expose } = context;
    const areas = new Areas(context, context.needs.players);
    expose.messages(OnPlayerEnterArea, OnPlayerLeaveArea);
    exposeShapes(expose, areas);
    exposeChanges(expose, areas);
    setUpScopes(context, areas, context.needs.streamer);
    exposeAll(expose, AreaType, () => areas.all);
    exposeDestroy(expose, AreaType);
    expose.function(
      "Area.at",
      {
        description: "The areas that a point is in.",
        params: [
          ["position", Vector3],
          ["virtualWorld", InWorld],
        ],
        returns: Type.Array(AreaType),
      },
      (position, world) => areas.along(position, position, world),
    );
    expose.function(
      "Area.along",
      {
        description: "The areas that some of a straight line is in.",
        params: [
          ["from", Vector3],
          ["to", Vector3],
          ["virtualWorld", InWorld],
        ],
        returns: Type.Array(AreaType),
      },
      (from, to, world) => areas.along(from, to, world),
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
      (area) =>
        [...context.needs.players.all].filter((player) => area.has(player) && countsFor(context.caller(), player)),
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
