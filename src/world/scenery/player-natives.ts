// What a script can change about how one player is streamed to.
import Type from "typebox";
import { annotate } from "../../core/schemas/schema.ts";
import { type Player, PlayerType } from "../players/player.ts";
import type { Layer } from "../streaming/layer.ts";
import { StreamedType } from "../streaming/streamed.ts";
import type { Streamer } from "../streaming/streamer.ts";
import { Interior, Position, VirtualWorld } from "../values.ts";

const KINDS = ["WorldObject", "Pickup", "Checkpoint", "RaceCheckpoint", "MapIcon", "TextLabel", "Actor"] as const;
export type KindName = (typeof KINDS)[number];
const KindName = Type.Enum(KINDS, { title: "StreamedKind" });

const StreamLimits = Type.Object(
  {
    most: Type.Integer({
      minimum: 0,
      description: "How many they hold, where their game could hold more. What is `everywhere` comes on top.",
    }),
    distanceScale: Type.Number({ minimum: 0, maximum: 1000, description: "Multiplies each `streamDistance`." }),
    paused: Type.Boolean({ description: "Nothing comes or goes by distance meanwhile, except by `streamNow`." }),
  },
  { title: "StreamLimits" },
);

const Realm = Type.Object(
  { virtualWorld: Type.Optional(VirtualWorld), interior: Type.Optional(Interior) },
  { default: {} },
);

export const layerNamed = ({ layers }: Streamer, name: KindName): Layer =>
  layers.find(({ type }) => type.entity.name === name) as Layer;

function exposeLimits(streamer: Streamer): void {
  const { expose } = streamer.context;
  expose.method(
    PlayerType,
    "setStreamLimits",
    {
      description:
        "Changes how one kind is streamed to the player, as for a slow computer, until the gamemode changes.",
      params: [
        ["kind", KindName],
        ["changes", Type.Partial(StreamLimits, { title: "StreamLimitChanges" })],
      ],
    },
    (player, kind, changes) => {
      const layer = layerNamed(streamer, kind);
      const { limits } = layer.viewOf(player);
      const { most = limits.most, distanceScale = limits.distanceScale, paused = limits.paused } = changes;
      Object.assign(limits, { most, distanceScale, paused });
      layer.invalidate(player);
    },
  );
  expose.method(
    PlayerType,
    "streamLimits",
    { description: "How one kind is streamed to the player.", params: [["kind", KindName]], returns: StreamLimits },
    (player, kind) => ({ ...layerNamed(streamer, kind).viewOf(player).limits }),
  );
  expose.method(
    PlayerType,
    "streamedIn",
    {
      description: "All of one kind that the player's game has been sent.",
      params: [["kind", KindName]],
      returns: Type.Array(StreamedType),
    },
    (player, kind) => layerNamed(streamer, kind).viewOf(player).items,
  );
}

export function exposeViewers(streamer: Streamer): void {
  const { expose, clock, options } = streamer.context;
  const unpaused = (player: Player): Layer[] => streamer.layers.filter((layer) => !layer.viewOf(player).limits.paused);
  exposeLimits(streamer);
  expose.method(
    PlayerType,
    "setStreamFocus",
    {
      description:
        "Streams objects and the like around a point in place of the player, as for a distant camera. With nothing, around the player again.",
      params: [["position", Type.Optional(Position)]],
    },
    (player, position) => {
      streamer.viewerOf(player).fixedFocus = position;
      streamer.locate(player);
    },
  );
  expose.method(
    PlayerType,
    "streamNow",
    {
      description:
        "Sends the player all that is due, of one kind or of all, before this returns and beyond the budgets.",
      params: [["kind", Type.Optional(KindName)]],
    },
    (player, kind) => {
      streamer.sendNow(player, kind ? [layerNamed(streamer, kind)] : unpaused(player), Number.POSITIVE_INFINITY);
    },
  );
  expose.method(
    PlayerType,
    "preloadObjects",
    {
      description: "Sends the objects at a place that the player is about to be put, and keeps them for `holdMs`.",
      params: [
        ["position", Position],
        ["realm", annotate(Realm, { description: "By default, the world and interior that they are in." })],
      ],
    },
    (player, position, realm) => {
      streamer.forecast(player, { position, ...realm, untilMs: clock.now() + options.holdMs });
    },
  );
}
