import Type from "typebox";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { ID_RANGES, LIMITS, NO_ID } from "../../protocol/constants.ts";
import { HideTextDraw, SelectTextDraw, SetTextDrawText, ShowTextDraw, TextDrawClicked } from "../../protocol/index.ts";
import type { Conventions } from "../conventions.ts";
import { AudienceChoice, OnePlayerOrAll } from "../players/audience-natives.ts";
import { OnGameRestart, OnPlayerDisconnect } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { orNothing, WhiteByDefault } from "../values.ts";
import { inGameFont } from "./game-font.ts";
import { type Overlay, Overlays } from "./overlay.ts";
import { Changes, fieldsWithDefaults, type Look, LookAsRead, packetOf, Text } from "./text-draw-look.ts";

export type TextDraw = Overlay<Look>;

export const TextDrawType: EntityType<TextDraw> = defineEntityType({
  name: "TextDraw",
  description:
    "Text, a sprite or a model on the 640 × 448 screen. A player sees up to 2,304; more appear as others go.",
});

export const OnPlayerClickTextDraw = defineMessage({
  name: "OnPlayerClickTextDraw",
  description: "A selecting player has clicked a selectable text draw or, with `undefined`, the selecting has ended.",
  pawn: ["OnPlayerClickTextDraw", "OnPlayerClickPlayerTextDraw"],
  params: [
    ["player", PlayerType],
    ["textDraw", orNothing(TextDrawType)],
  ],
});

const Options = Type.Object(
  { ...fieldsWithDefaults, audience: AudienceChoice },
  { title: "TextDrawOptions", description: "A new text draw. Positions and sizes are on a screen of 640 × 448." },
);

const MOST_ENDS_DUE = 100;

const twins = (names: string): string[] =>
  names.split(/\s+/).flatMap((name) => [`TextDraw${name}`, `PlayerTextDraw${name}`]);

const PAWN_SETTERS =
  twins(`Alignment BackgroundColour BoxColour Colour Font LetterSize SetOutline SetPos SetPreviewModel
  SetPreviewRot SetPreviewVehicleColours SetProportional SetSelectable SetShadow TextSize UseBox`);
const PAWN_GETTERS =
  twins(`GetAlignment GetBackgroundColour GetBoxColour GetColour GetFont GetLetterSize GetOutline GetPos
  GetPreviewModel GetPreviewRot GetPreviewVehicleColours GetShadow GetString GetTextSize IsBox IsProportional IsSelectable`);

const textFor = (player: Player, { text }: Look): string =>
  inGameFont(text, LIMITS.textDrawTextMax - 1, player.dialect.codePage);

function exposeTextDraws({ expose }: ModuleContext, textDraws: Overlays<Look>): void {
  expose.function(
    "TextDraw.create",
    {
      description: "Makes a text draw and shows it to its audience.",
      pawn: ["TextDrawCreate", "CreatePlayerTextDraw"],
      params: [["options", Options]],
      returns: TextDrawType,
    },
    ({ audience, ...look }) => textDraws.create(look, audience),
  );
  expose.method(
    TextDrawType,
    "update",
    {
      description: "Changes it at once, for everyone or for one player.",
      pawn: PAWN_SETTERS,
      params: [
        ["changes", Changes],
        ["player", OnePlayerOrAll],
      ],
    },
    (textDraw, changes, player) => textDraws.change(textDraw, changes as Partial<Look>, player),
  );
  expose.method(
    TextDrawType,
    "setText",
    {
      description: "Changes its text, for everyone or for one player, in a far smaller packet than `update` sends.",
      pawn: [...twins("SetString"), "TextDrawSetStringForPlayer"],
      params: [
        ["text", Text],
        ["player", OnePlayerOrAll],
      ],
    },
    (item, text, player) =>
      textDraws.change(item, { text }, player, (viewer, textDraw, look) =>
        viewer.send(SetTextDrawText, { textDraw, text: textFor(viewer, look) }),
      ),
  );
  expose.getter(
    TextDrawType,
    "look",
    {
      description: "A copy of its text and style, without what was changed for single players.",
      pawn: PAWN_GETTERS,
      type: LookAsRead,
    },
    ({ look }) => look,
  );
  textDraws.exposeAudience({
    show: ["TextDrawShowForAll", "TextDrawShowForPlayer", "PlayerTextDrawShow"],
    hide: ["TextDrawHideForAll", "TextDrawHideForPlayer", "PlayerTextDrawHide"],
    isShownTo: ["IsTextDrawVisibleForPlayer", "IsPlayerTextDrawVisible"],
    destroy: twins("Destroy"),
  });
}

function setUpSelecting(
  { expose, playerData, caller, subscribe, publish, onIncoming, onAccepted }: ModuleContext,
  textDraws: Overlays<Look>,
  conventions: Conventions,
): void {
  /** `endsDue`: the game answers each order to end selecting. True for those that ended something. */
  const selections = playerData((): { callOff?: () => void; endsDue: boolean[] } => ({ endsDue: [] }));
  const forget = (player: Player): void => {
    selections.of(player).callOff?.();
    selections.of(player).callOff = undefined;
  };
  const cancel = (player: Player): void => {
    const { callOff, endsDue } = selections.of(player);
    if (endsDue.length < MOST_ENDS_DUE) endsDue.push(callOff !== undefined);
    forget(player);
    player.send(SelectTextDraw, { on: false, hoverColour: 0 });
  };
  subscribe(OnGameRestart, (player) => {
    forget(player);
    selections.of(player).endsDue = [];
  });
  subscribe(OnPlayerDisconnect, forget);

  onIncoming(TextDrawClicked, (player, { textDraw }) => {
    const { callOff, endsDue } = selections.of(player);
    if (textDraw === NO_ID) return callOff !== undefined || endsDue.length > 0 || conventions.cancelAlwaysClicks;
    return callOff !== undefined && textDraws.drawnAs(player, textDraw)?.lookFor(player).selectable === true;
  });
  onAccepted(TextDrawClicked, (player, { textDraw }) => {
    const clicked = textDraws.drawnAs(player, textDraw);
    if (textDraw === NO_ID) {
      const hasEnded = selections.of(player).endsDue.shift();
      if (hasEnded === undefined) forget(player);
      else if (!hasEnded && !conventions.cancelAlwaysClicks) return;
    }
    if (clicked || textDraw === NO_ID) publish(OnPlayerClickTextDraw, player, clicked);
  });

  expose.messages(OnPlayerClickTextDraw);
  expose.method(
    PlayerType,
    "selectTextDraw",
    {
      description: "Brings out the mouse, to click text draws, until the player presses Escape.",
      pawn: "SelectTextDraw",
      params: [["hoverColour", WhiteByDefault]],
    },
    (player, hoverColour) => {
      const callOff = caller().onEnd(() => player.exists && cancel(player));
      forget(player);
      selections.of(player).callOff = callOff;
      player.send(SelectTextDraw, { on: true, hoverColour });
    },
  );
  expose.method(
    PlayerType,
    "cancelSelectTextDraw",
    { description: "Puts the mouse away.", pawn: "CancelSelectTextDraw" },
    cancel,
  );
}

export const textDrawsModule: ModuleDefinition<Overlays<Look>> = defineModule({
  name: "textDraws",
  description: "Text, sprites and models on the screen, and clicks on them.",
  needs: { players: playersModule },
  setup(context): Overlays<Look> {
    const textDraws = new Overlays<Look>(context, context.needs.players, {
      type: TextDrawType,
      ids: { first: ID_RANGES.globalTextDraws.first, last: ID_RANGES.playerTextDraws.last },
      draw: (player, id, look) => player.send(ShowTextDraw, packetOf(id, look, textFor(player, look))),
      redrawsOnShow: () => context.needs.players.conventions.resendTextDraws,
      erase: (player, textDraw) => player.send(HideTextDraw, { textDraw }),
    });
    exposeTextDraws(context, textDraws);
    setUpSelecting(context, textDraws, context.needs.players.conventions);
    return textDraws;
  },
});
