import Type, { type Static } from "typebox";
import { annotate } from "../../../core/schemas/schema.ts";
import * as packets from "../../../protocol/index.ts";
import { ORIGIN } from "../../space/geometry.ts";
import { orNothing, Position, Vector2 } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnGameReady } from "../messages.ts";
import { type PartContext, playerPart } from "../part-module.ts";
import type { Player } from "../player.ts";
import { Metres, On } from "../values.ts";

const Bounds = Type.Object({ min: Vector2, max: Vector2 }, { title: "WorldBounds" });
const NO_BOUNDS = { min: { x: -20_000, y: -20_000 }, max: { x: 20_000, y: 20_000 } };

function exposeSounds({ order }: PartContext): void {
  const Sound = Type.Integer({ minimum: 0, maximum: 65_535, description: "The game's number for it. 0 stops a tune." });
  order(
    "playSound",
    "PlayerPlaySound",
    "Plays one of the game's sounds, from a point if one is given.",
    [
      ["sound", Sound],
      ["position", Type.Optional(Position)],
    ],
    (player, sound, position) => player.send(packets.PlaySound, { sound, position: position ?? ORIGIN }),
  );
  const Source = Type.Object(
    { position: Position, distance: annotate(Metres, { default: 50 }) },
    { title: "AudioSource" },
  );
  order(
    "playAudioStream",
    "PlayAudioStreamForPlayer",
    "Has their game fetch and play audio, from a point if one is given.",
    [
      ["url", Type.String({ minLength: 1, maxLength: 255 })],
      ["source", Type.Optional(Source)],
    ],
    (player, url, source) =>
      player.send(packets.PlayAudioStream, {
        url,
        ...(source ?? { position: ORIGIN, distance: 50 }),
        usePosition: source !== undefined,
      }),
  );
  order("stopAudioStream", "StopAudioStreamForPlayer", "Stops that audio.", [], (player) =>
    player.send(packets.StopAudioStream, {}),
  );
}

function exposeExplosions({ order, expose, players }: PartContext): void {
  const kind = Type.Integer({
    minimum: 0,
    maximum: 13,
    default: 0,
    description: "The game's number for it: 0 is large, 7 huge, 12 small.",
  });
  const Explosion = Type.Object(
    { position: Position, kind, radius: annotate(Metres, { default: 10 }) },
    { title: "Explosion" },
  );
  order(
    "createExplosion",
    "CreateExplosionForPlayer",
    "Sets off an explosion in this player's game alone.",
    [["explosion", Explosion]],
    (player, explosion) => player.send(packets.Explosion, explosion),
  );
  expose.function(
    "server.createExplosion",
    {
      description: "Sets off an explosion in everyone's game, in every virtual world.",
      pawn: "CreateExplosion",
      params: [["explosion", Explosion]],
    },
    (explosion) => players.sendToAll(packets.Explosion, explosion),
  );
}

function exposeScreen(context: PartContext): void {
  const { getter, order } = context;
  const screens = gameData(context, () => ({
    clock: false,
    widescreen: false,
    bounds: undefined as Static<typeof Bounds> | undefined,
    owesBounds: false,
  }));
  const sendBounds = (player: Player): void => {
    const { min, max } = screens.of(player).bounds ?? NO_BOUNDS;
    player.send(packets.SetWorldBounds, { maxX: max.x, minX: min.x, maxY: max.y, minY: min.y });
  };
  context.subscribe(OnGameReady, (player) => {
    if (screens.of(player).owesBounds) sendBounds(player);
  });
  getter(
    "showsClock",
    "PlayerHasClockEnabled",
    "Whether their clock is shown.",
    Type.Boolean(),
    (player) => screens.of(player).clock,
  );
  order(
    "showClock",
    "TogglePlayerClock",
    "Shows the clock. While it is shown, their time of day runs by itself.",
    [On],
    (player, on) => {
      screens.of(player).clock = on;
      player.send(packets.ShowClock, { on });
    },
  );
  getter(
    "isWidescreen",
    "IsPlayerWidescreenToggled",
    "Whether they have the bars of a cut scene.",
    Type.Boolean(),
    (player) => screens.of(player).widescreen,
  );
  order("setWidescreen", "TogglePlayerWidescreen", "Shows the bars of a cut scene.", [On], (player, on) => {
    screens.of(player).widescreen = on;
    player.send(packets.SetWidescreen, { on });
  });
  order(
    "setShopName",
    "SetPlayerShopName",
    'Loads one of the game\'s shop scripts, such as "FDPIZA", or with "" unloads it.',
    [["name", Type.String({ maxLength: 31 })]],
    (player, name) => player.send(packets.SetShopName, { name }),
  );
  getter(
    "worldBounds",
    "GetPlayerWorldBounds",
    "The rectangle that they are kept in.",
    orNothing(Bounds),
    (player) => screens.of(player).bounds,
  );
  order(
    "setWorldBounds",
    ["SetPlayerWorldBounds", "ClearPlayerWorldBounds"],
    "Keeps them within a rectangle, or with none lets them go anywhere.",
    [["bounds", Type.Optional(Bounds)]],
    (player, bounds) => {
      const { min, max } = bounds ?? NO_BOUNDS;
      if (min.x >= max.x || min.y >= max.y) throw new Error("bounds.min must be less than bounds.max in x and in y");
      screens.of(player).bounds = bounds;
      // InitGame resets them, so a game that is restarting gets them afterwards.
      screens.of(player).owesBounds = !player.inGame;
      if (player.inGame) sendBounds(player);
    },
  );
}

export const effectsModule = playerPart(
  "effects",
  "Sounds, explosions, the clock and the bounds of a player's world.",
  [exposeSounds, exposeExplosions, exposeScreen],
);
