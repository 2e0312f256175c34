import Type, { type Static } from "typebox";
import { defineModule, type ModuleDefinition } from "../../../core/modules/module.ts";
import { annotate } from "../../../core/schemas/schema.ts";
import * as packets from "../../../protocol/index.ts";
import { networkModule } from "../../gateway/module.ts";
import { ScriptSettings } from "../../script-settings.ts";
import { orNothing } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnGameSetUp, OnViewDue } from "../messages.ts";
import { playersModule } from "../module.ts";
import { type PartContext, partContextOf } from "../part-module.ts";
import { Byte, Metres, On } from "../values.ts";
import type { GameRules } from "./game-rules.ts";

export const Weather = annotate(Byte, { description: "0 to 20 are the game's own; 10 is sunny, 8 a storm, 9 fog." });
export const Hour = Type.Integer({ minimum: 0, maximum: 23 });
const Minute = Type.Integer({ minimum: 0, maximum: 59, default: 0 });
export const Gravity = Type.Number({ minimum: -50, maximum: 50, description: "0.008 is normal." });
const MARKER_MODES = ["off", "global", "streamed"] as const;
const CLOCK_INTERVAL_MS = 30_000;
const flag = (description: string): Type.TBoolean => Type.Boolean({ description });

const GAME_OPTIONS = {
  cjWalk: flag("Whether every skin runs as CJ does. Default false."),
  interiorWeapons: flag("Whether weapons can be used indoors. Default true."),
  enterExits: flag("Whether the game's own doors lead indoors. Default true."),
  zoneNames: flag("Whether the names of districts are shown. Default false."),
  stuntBonus: flag("Whether stunts earn money. Default true."),
  nameTags: flag("Whether names are shown over heads. Default true."),
  nameTagDistance: annotate(Metres, { description: "How far off they are shown, in metres. Default 70." }),
  nameTagsThroughWalls: flag("Default false."),
  markers: Type.Enum(MARKER_MODES, { description: "Which players are on the radar. Default `global`." }),
  markerRadius: annotate(orNothing(Metres), {
    description: "How far off they are on it, in metres. Default any distance.",
  }),
  chatRadius: annotate(orNothing(Metres), { description: "How far chat carries, in metres. Default any distance." }),
};
const GameOptions = Type.Object(GAME_OPTIONS, { title: "GameOptions" });
const GameOptionChanges = Type.Object(Type.Partial(GameOptions).properties, { title: "GameOptionChanges" });
type GameOptions = Static<typeof GameOptions>;
const UNLIMITED_METRES = 100_000;

function optionsOf(rules: GameRules): GameOptions {
  const { cjWalk, interiorWeapons, zoneNames, stuntBonus, nameTags, nameTagDistance } = rules;
  return {
    ...{ cjWalk, interiorWeapons, zoneNames, stuntBonus, nameTags, nameTagDistance },
    ...{
      enterExits: !rules.noEnterExits,
      nameTagsThroughWalls: rules.noNameTagLos,
      markers: MARKER_MODES[rules.markerMode],
    },
    markerRadius: rules.markerRadius < UNLIMITED_METRES ? rules.markerRadius : undefined,
    chatRadius: rules.limitChatRadius ? rules.chatRadius : undefined,
  };
}

function rulesOf({
  enterExits,
  nameTagsThroughWalls,
  markers,
  chatRadius,
  markerRadius,
  ...same
}: Partial<GameOptions>): Partial<GameRules> {
  return {
    ...same,
    ...(enterExits !== undefined && { noEnterExits: !enterExits }),
    ...(nameTagsThroughWalls !== undefined && { noNameTagLos: nameTagsThroughWalls }),
    ...(markers !== undefined && { markerMode: MARKER_MODES.indexOf(markers) }),
    ...(chatRadius !== undefined && { chatRadius, limitChatRadius: chatRadius < UNLIMITED_METRES }),
    ...(markerRadius !== undefined && {
      markerRadius: markerRadius < UNLIMITED_METRES ? markerRadius : Number.POSITIVE_INFINITY,
    }),
  };
}

type Own = Partial<Pick<GameRules, "weather" | "hour" | "gravity" | "stuntBonus">>;

function exposeServerWide({ expose, players, caller }: PartContext, settings: ScriptSettings<GameRules>): void {
  const { rules } = players;
  const setSky = (key: "weather" | "hour", value: number): void => {
    settings.set(key, value);
    if (players.conventions.restartKeepsWeather) caller().whenRunning(() => settings.keep(key));
  };
  expose.value(
    "server.weather",
    { description: "The weather for everyone.", pawn: "GetWeather", type: Weather },
    () => rules.weather,
  );
  expose.function(
    "server.setWeather",
    { description: "Sets everyone's weather.", pawn: "SetWeather", params: [["weather", Weather]] },
    (weather) => setSky("weather", weather),
  );
  expose.value(
    "server.worldTime",
    { description: "The hour for everyone.", pawn: "GetWorldTime", type: Hour },
    () => rules.hour,
  );
  expose.function(
    "server.setWorldTime",
    { description: "Sets everyone's hour.", pawn: "SetWorldTime", params: [["hour", Hour]] },
    (hour) => setSky("hour", hour),
  );
  expose.value(
    "server.gravity",
    { description: "The gravity for everyone.", pawn: "GetGravity", type: Gravity },
    () => rules.gravity,
  );
  expose.function(
    "server.setGravity",
    { description: "Sets everyone's gravity.", pawn: "SetGravity", params: [["gravity", Gravity]] },
    (gravity) => settings.set("gravity", gravity),
  );
  expose.value(
    "server.gameOptions",
    { description: "What players' games are set up with.", pawn: "AreInteriorWeaponsAllowed", type: GameOptions },
    () => optionsOf(rules),
  );
  expose.function(
    "server.setGameOptions",
    {
      description:
        "Changes some options. `stuntBonus` and the radii apply at once, the rest to those who join later. A radius of 100,000 is no limit.",
      pawn: [
        ...[
          "UsePlayerPedAnims",
          "AllowInteriorWeapons",
          "DisableInteriorEnterExits",
          "EnableZoneNames",
          "EnableStuntBonusForAll",
        ],
        ...[
          "ShowNameTags",
          "SetNameTagDrawDistance",
          "DisableNameTagLOS",
          "ShowPlayerMarkers",
          "LimitPlayerMarkerRadius",
          "LimitGlobalChatRadius",
        ],
      ],
      params: [["changes", GameOptionChanges]],
    },
    (changes) => {
      for (const [key, value] of Object.entries(rulesOf(changes))) settings.set(key as keyof GameRules, value);
    },
  );
}

/** Returns a function that has everyone follow the server's value again. */
function exposePerPlayer(context: PartContext): (key: keyof GameRules) => void {
  const { getter, order, subscribe, players } = context;
  const data = gameData(context, () => ({ own: {} as Own, minute: 0 }));
  // `OnPlayerConnect` comes before InitGame, which would undo what was set there.
  subscribe(OnGameSetUp, (player, packet) => Object.assign(packet, data.of(player).own));
  getter(
    "weather",
    "GetPlayerWeather",
    "Their weather.",
    Weather,
    (player) => data.of(player).own.weather ?? players.rules.weather,
  );
  order(
    "setWeather",
    "SetPlayerWeather",
    "Sets the weather for this player alone.",
    [["weather", Weather]],
    (player, weather) => {
      data.of(player).own.weather = weather;
      player.send(packets.SetWeather, { weather });
    },
  );
  getter(
    "gravity",
    "GetPlayerGravity",
    "Their gravity.",
    Gravity,
    (player) => data.of(player).own.gravity ?? players.rules.gravity,
  );
  order(
    "setGravity",
    "SetPlayerGravity",
    "Sets the gravity for this player alone.",
    [["gravity", Gravity]],
    (player, gravity) => {
      data.of(player).own.gravity = gravity;
      player.send(packets.SetGravity, { gravity });
    },
  );
  getter(
    "time",
    "GetPlayerTime",
    "The time of day that was last set for them.",
    Type.Object({ hour: Hour, minute: Minute }),
    (player) => {
      const { own, minute } = data.of(player);
      return own.hour === undefined ? { hour: players.rules.hour, minute: 0 } : { hour: own.hour, minute };
    },
  );
  order(
    "setTime",
    "SetPlayerTime",
    "Sets the time of day for this player alone.",
    [
      ["hour", Hour],
      ["minute", Minute],
    ],
    (player, hour, minute) => {
      data.of(player).own.hour = hour;
      data.of(player).minute = minute;
      player.send(packets.SetTime, { hour, minute });
    },
  );
  order(
    "setStuntBonus",
    "EnableStuntBonusForPlayer",
    "Whether this player's stunts earn money.",
    [On],
    (player, on) => {
      data.of(player).own.stuntBonus = on;
      player.send(packets.SetStuntBonus, { on });
    },
  );
  return (key) => {
    for (const player of players.all) delete data.of(player).own[key as keyof Own];
  };
}

/** Games time some of their scenery by the server's clock. */
function keepClocks({ subscribe, playerData, clock }: PartContext): void {
  const sent = playerData(() => ({ atMs: clock.now() }));
  subscribe(OnViewDue, (player) => {
    if (clock.now() - sent.of(player).atMs < CLOCK_INTERVAL_MS) return;
    sent.of(player).atMs = clock.now();
    player.send(packets.ServerClock, { ms: clock.now() | 0 });
  });
}

export interface Environment {
  /** Sets a value for everyone, and for good. */
  set(key: "weather" | "hour" | "gravity", value: number): void;
}

export const environmentModule: ModuleDefinition<Environment> = defineModule({
  name: "environment",
  description: "Weather, time, gravity and the options that games are set up with.",
  essential: true,
  needs: { players: playersModule, network: networkModule },
  setup(context): Environment {
    const { players, network } = context.needs;
    const part = partContextOf(context);
    const forgetOwn = exposePerPlayer(part);
    const announce = (key: keyof GameRules): void => {
      const { weather, hour, gravity, stuntBonus } = players.rules;
      forgetOwn(key);
      network.rules.set("weather", String(weather)).set("worldtime", `${hour}:00`);
      if (key === "weather") players.sendToAll(packets.SetWeather, { weather });
      if (key === "hour") players.sendToAll(packets.SetWorldHour, { hour });
      if (key === "gravity") players.sendToAll(packets.SetGravity, { gravity });
      if (key === "stuntBonus") players.sendToAll(packets.SetStuntBonus, { on: stuntBonus });
    };
    exposeServerWide(part, new ScriptSettings(context, players.rules, announce));
    keepClocks(part);
    return {
      set(key, value): void {
        players.rules[key] = value;
        announce(key);
      },
    };
  },
});
