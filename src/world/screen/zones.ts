import Type from "typebox";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import type { Owner } from "../../core/entities/owner.ts";
import { defineMessage, type Message } from "../../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { ID_RANGES } from "../../protocol/constants.ts";
import { FlashZone, HideZone, MapClick, ShowZone, StopZoneFlash } from "../../protocol/index.ts";
import { AudienceChoice, OnePlayerOrAll } from "../players/audience-natives.ts";
import { OnViewDue } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { onEndOfPresence } from "../scenery/presence.ts";
import { type Boundary, noteCrossings } from "../space/crossings.ts";
import { Colour, ColourValue, orNothing, Vector2 } from "../values.ts";
import { type Overlay, Overlays } from "./overlay.ts";

type Point = { readonly x: number; readonly y: number };

interface Look {
  readonly min: Point;
  readonly max: Point;
  readonly colour: number;
  readonly flashColour: number | undefined;
}

export type Zone = Overlay<Look>;

export const ZoneType: EntityType<Zone> = defineEntityType({
  name: "GangZone",
  description: "A coloured rectangle on the radar and the map. A player sees up to 1,024; more appear as others go.",
});

const zoneMessage = (
  verb: string,
  description: string,
): Message<readonly [["player", typeof PlayerType], ["zone", typeof ZoneType]]> =>
  defineMessage({
    name: `OnPlayer${verb}GangZone`,
    description,
    pawn: [`OnPlayer${verb}GangZone`, `OnPlayer${verb}PlayerGangZone`],
    params: [
      ["player", PlayerType],
      ["zone", ZoneType],
    ],
    result: "none",
  });

export const OnPlayerEnterGangZone = zoneMessage(
  "Enter",
  "A player has come into a zone that they see. It is checked every `modules.players.streamIntervalMs`.",
);
export const OnPlayerLeaveGangZone = zoneMessage(
  "Leave",
  "A player has gone out of a zone, no longer sees it, or is leaving the server. Not for a zone that is destroyed.",
);
export const OnPlayerClickGangZone = zoneMessage("Click", "A player has set their map marker in a zone that they see.");

const Options = Type.Object(
  { min: Vector2, max: Vector2, colour: Colour, audience: AudienceChoice },
  {
    title: "GangZoneOptions",
    description: "A new zone. `min` and `max` are any two opposite corners, drawn to the whole metre.",
  },
);

const holds = ({ look: { min, max } }: Zone, { x, y }: Point): boolean =>
  x >= min.x && x <= max.x && y >= min.y && y <= max.y;

function sendFlash(player: Player, zone: number, { flashColour }: Look): void {
  if (flashColour === undefined) player.send(StopZoneFlash, { zone });
  else player.send(FlashZone, { zone, colour: flashColour });
}

/** As open.mp sends the corners of its global zones. */
const inWholeMetres = ({ x, y }: Point): Point => ({ x: Math.trunc(x), y: Math.trunc(y) });

function draw(player: Player, zone: number, look: Look): void {
  player.send(ShowZone, { zone, min: inWholeMetres(look.min), max: inWholeMetres(look.max), colour: look.colour });
  if (look.flashColour !== undefined) sendFlash(player, zone, look);
}

function exposeChanges({ expose }: ModuleContext, zones: Overlays<Look>): void {
  expose.function(
    "GangZone.create",
    {
      description: "Makes a zone and shows it to its audience.",
      pawn: ["GangZoneCreate", "CreatePlayerGangZone"],
      params: [["options", Options]],
      returns: ZoneType,
    },
    ({ min: a, max: b, colour, audience }) => {
      const min = { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y) };
      const max = { x: Math.max(a.x, b.x), y: Math.max(a.y, b.y) };
      return zones.create({ min, max, colour, flashColour: undefined }, audience);
    },
  );
  const params = [
    ["colour", Colour],
    ["player", OnePlayerOrAll],
  ] as const;
  expose.method(
    ZoneType,
    "setColour",
    { description: "Colours it, for everyone or for one player.", params },
    (zone, colour, player) => zones.change(zone, { colour }, player),
  );
  expose.method(
    ZoneType,
    "flash",
    {
      description: "Has it flash in a second colour, for everyone or for one player.",
      pawn: ["GangZoneFlashForAll", "GangZoneFlashForPlayer", "PlayerGangZoneFlash"],
      params,
    },
    (zone, flashColour, player) => zones.change(zone, { flashColour }, player, sendFlash),
  );
  expose.method(
    ZoneType,
    "stopFlash",
    {
      description: "Ends its flashing, for everyone or for one player.",
      pawn: ["GangZoneStopFlashForAll", "GangZoneStopFlashForPlayer", "PlayerGangZoneStopFlash"],
      params: [["player", OnePlayerOrAll]],
    },
    (zone, player) => zones.change(zone, { flashColour: undefined }, player, sendFlash),
  );
  zones.exposeAudience({
    show: ["GangZoneShowForAll", "GangZoneShowForPlayer", "PlayerGangZoneShow"],
    hide: ["GangZoneHideForAll", "GangZoneHideForPlayer", "PlayerGangZoneHide"],
    isShownTo: ["IsGangZoneVisibleForPlayer", "IsPlayerGangZoneVisible"],
    destroy: ["GangZoneDestroy", "PlayerGangZoneDestroy"],
  });
}

function exposeReadings({ expose }: ModuleContext): void {
  const params = [["player", OnePlayerOrAll]] as const;
  const corner = { pawn: ["GangZoneGetPos", "PlayerGangZoneGetPos"], type: Vector2 };
  expose.getter(ZoneType, "min", { description: "Its south-west corner.", ...corner }, ({ look }) => look.min);
  expose.getter(ZoneType, "max", { description: "Its north-east corner.", ...corner }, ({ look }) => look.max);
  expose.method(
    ZoneType,
    "colourFor",
    {
      description: "Its colour for a player or, with no argument, in general.",
      pawn: ["GangZoneGetColourForPlayer", "PlayerGangZoneGetColour"],
      params,
      returns: ColourValue,
    },
    (zone, player) => zone.lookFor(player).colour,
  );
  expose.method(
    ZoneType,
    "flashColourFor",
    {
      description:
        "The colour that it flashes in for a player or, with no argument, in general. Undefined if it is still.",
      pawn: [
        "GangZoneGetFlashColourForPlayer",
        "PlayerGangZoneGetFlashColour",
        "IsGangZoneFlashingForPlayer",
        "IsPlayerGangZoneFlashing",
      ],
      params,
      returns: orNothing(ColourValue),
    },
    (zone, player) => zone.lookFor(player).flashColour,
  );
  expose.method(
    ZoneType,
    "contains",
    {
      description: "Whether a point, such as `player.position`, lies in it.",
      pawn: ["IsPlayerInGangZone", "IsPlayerInPlayerGangZone"],
      params: [["point", Vector2]],
      returns: Type.Boolean(),
    },
    holds,
  );
}

export const zonesModule: ModuleDefinition<Overlays<Look>> = defineModule({
  name: "gangZones",
  description: "Coloured rectangles on the map, and who is in them.",
  needs: { players: playersModule },
  setup(context): Overlays<Look> {
    const { subscribe, publish } = context;
    const erase = (player: Player, zone: number): void => player.send(HideZone, { zone });
    const zones = new Overlays<Look>(context, context.needs.players, {
      type: ZoneType,
      ids: ID_RANGES.gangZones,
      draw,
      erase,
    });
    const entered = context.playerData(() => new Set<Zone>());
    const boundary: Boundary<Zone> = {
      holds: (zone, player) => zones.drawnFor(player).has(zone) && holds(zone, player.position),
      onEnter: (player, zone) => publish(OnPlayerEnterGangZone, player, zone),
      onLeave: (player, zone) => publish(OnPlayerLeaveGangZone, player, zone),
    };
    const zonesAt = (player: Player, point: Point): Zone[] => {
      const found: Zone[] = [];
      for (const zone of zones.drawnFor(player)) if (holds(zone, point)) found.push(zone);
      return found;
    };

    subscribe(OnViewDue, (player) =>
      noteCrossings(boundary, player, entered.of(player), zonesAt(player, player.position)),
    );
    const leaveAll = (player: Player, owner?: Owner): void => {
      const inside = entered.of(player);
      for (const zone of [...inside]) {
        if (owner !== undefined && zone.owner !== owner) continue;
        if (inside.delete(zone) && zone.exists) boundary.onLeave(player, zone);
      }
    };
    onEndOfPresence(context, context.needs.players, leaveAll);
    context.onAccepted(MapClick, (player, { position }) => {
      for (const zone of zonesAt(player, position))
        if (zone.exists && !player.leaving) publish(OnPlayerClickGangZone, player, zone);
    });

    context.expose.messages(OnPlayerEnterGangZone, OnPlayerLeaveGangZone, OnPlayerClickGangZone);
    exposeChanges(context, zones);
    exposeReadings(context);
    return zones;
  },
});
