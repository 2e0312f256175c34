import Type from "typebox";
import { annotate, defineEnum } from "../../../core/schemas/schema.ts";
import * as packets from "../../../protocol/index.ts";
import { Colour, ColourValue, WhiteByDefault } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnPlayerStreamIn } from "../messages.ts";
import { type PartContext, playerPart } from "../part-module.ts";
import { type Player, PlayerType } from "../player.ts";
import { DurationMs, Metres, On, Skin, Team } from "../values.ts";

const FightingStyle = defineEnum(
  "FightingStyle",
  { description: "How a player fights with their fists." },
  { Normal: 4, Boxing: 5, KungFu: 6, KneeHead: 7, GrabKick: 15, Elbow: 16 },
);
const LASTS = "It lasts until they next spawn, but in class selection it becomes part of their choice.";
const LONGEST_BUBBLE_BYTES = 144;

function exposeLooks({ getter, order, players }: PartContext): void {
  getter("skin", "GetPlayerSkin", "Their skin.", Type.Integer(), (player) => player.skin);
  order("setSkin", "SetPlayerSkin", `Changes their skin. ${LASTS}`, [["skin", Skin]], (player, skin) => {
    player.skin = skin;
    players.sendToSelfAndViewers(player, packets.SetSkin, { player: player.id, skin, customSkin: 0 });
    player.noteOrder("skin");
  });
  getter("team", "GetPlayerTeam", "Their team, or 255 for none.", Type.Integer(), (player) => player.team);
  order(
    "setTeam",
    "SetPlayerTeam",
    `Changes their team. ${LASTS} See the convention \`teamOutlastsSpawn\`.`,
    [["team", Team]],
    (player, team) => players.setTeam(player, team),
  );
  getter(
    "colour",
    "GetPlayerColor",
    "The colour of their name and radar blip.",
    ColourValue,
    (player) => player.colour,
  );
  order(
    "setColour",
    "SetPlayerColor",
    "Colours their name and radar blip for everyone. With an alpha of 0 there is no blip.",
    [["colour", Colour]],
    (player, colour) => {
      player.colour = colour;
      for (const viewer of players.all) viewer.markerColours.delete(player);
      players.sendToAll(packets.SetColour, { player: player.id, colour });
    },
  );
  getter("fightingStyle", "GetPlayerFightingStyle", "How they fight.", FightingStyle, (player) => player.fightStyle);
  order(
    "setFightingStyle",
    "SetPlayerFightingStyle",
    "Changes how they fight.",
    [["style", FightingStyle]],
    (player, style) => {
      player.fightStyle = style;
      players.sendToSelfAndViewers(player, packets.SetFightStyle, { player: player.id, style });
    },
  );
}

function exposeViews(context: PartContext): void {
  const { order, expose, subscribe, players } = context;
  const views = gameData(context, () => ({ hiddenTags: new WeakSet<Player>() }));
  const other = ["other", PlayerType] as const;
  order(
    "showNameTagOf",
    "ShowPlayerNameTagForPlayer",
    "Shows or hides another's name tag for this player. It lasts through streaming.",
    [other, On],
    (viewer, player, show) => {
      views.of(viewer).hiddenTags[show ? "delete" : "add"](player);
      viewer.send(packets.ShowNameTag, { player: player.id, show });
    },
  );
  subscribe(OnPlayerStreamIn, (player, viewer) => {
    if (views.of(viewer).hiddenTags.has(player)) viewer.send(packets.ShowNameTag, { player: player.id, show: false });
  });
  order(
    "setMarkerOf",
    "SetPlayerMarkerForPlayer",
    "Colours another's name and blip for this player alone, until that one's next `setColour`.",
    [other, ["colour", Colour]],
    (viewer, player, colour) => {
      viewer.markerColours.set(player, colour);
      viewer.send(packets.SetColour, { player: player.id, colour });
    },
  );
  expose.method(
    PlayerType,
    "markerOf",
    {
      description: "The colour in which this player sees another.",
      pawn: "GetPlayerMarkerForPlayer",
      params: [other],
      returns: ColourValue,
    },
    (viewer, player) => viewer.colourOf(player),
  );
  expose.method(
    PlayerType,
    "isStreamedInFor",
    {
      description: "Whether `viewer`'s game has a body for this player.",
      pawn: "IsPlayerStreamedIn",
      params: [["viewer", PlayerType]],
      returns: Type.Boolean(),
    },
    (player, viewer) => players.sight.sees(viewer, player),
  );
}

function exposeBubbles(context: PartContext): void {
  const { order, subscribe, clock, players } = context;
  const bubbles = gameData(context, () => ({ text: "", colour: 0, distance: 0, untilMs: 0 }));
  const show = (player: Player, viewer: Player): void => {
    const { text, colour, distance, untilMs } = bubbles.of(player);
    const fitted = viewer.dialect.codePage.cut(text, LONGEST_BUBBLE_BYTES);
    viewer.send(packets.ChatBubble, { player: player.id, colour, distance, ms: untilMs - clock.now(), text: fitted });
  };
  const Options = Type.Object(
    {
      colour: WhiteByDefault,
      distance: annotate(Metres, { default: 30 }),
      durationMs: annotate(DurationMs, { default: 5000 }),
    },
    { title: "ChatBubbleOptions", default: {} },
  );
  order(
    "setChatBubble",
    "SetPlayerChatBubble",
    "Shows up to 144 bytes of text over their head, to the others.",
    [
      ["text", Type.String({ maxLength: 4096 })],
      ["options", Options],
    ],
    (player, text, { colour, distance, durationMs }) => {
      Object.assign(bubbles.of(player), { text, colour, distance, untilMs: clock.now() + durationMs });
      for (const viewer of players.sight.viewersOf(player)) show(player, viewer);
    },
  );
  subscribe(OnPlayerStreamIn, (player, viewer) => {
    if (bubbles.of(player).untilMs > clock.now()) show(player, viewer);
  });
}

export const appearanceModule = playerPart("appearance", "How players look to each other.", [
  exposeLooks,
  exposeViews,
  exposeBubbles,
]);
