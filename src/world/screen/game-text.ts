import Type from "typebox";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { GameText } from "../../protocol/index.ts";
import { OnGameRestart } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { orNothing } from "../values.ts";
import { inGameFont } from "./game-font.ts";

/** In the order of Pawn's styles 0 to 6. */
export const STYLES = ["missionPassed", "missionTitle", "wasted", "centre", "top", "centreThin", "topLarge"] as const;
const LONGEST_TEXT_BYTES = 255;

const Style = Type.Enum(STYLES, {
  title: "GameTextStyle",
  default: "centre",
  description:
    "Pawn's styles 0 to 6, in order. The game itself decides how long the first three and `centreThin` stay.",
});
type Style = (typeof STYLES)[number];

const showParams = [
  ["text", Type.String({ maxLength: 1024, description: "`~r~` and its kin colour it. The game shows 255 bytes." })],
  ["durationMs", Type.Integer({ minimum: 1, maximum: 2 ** 31 - 1, default: 3000 })],
  ["style", Style],
] as const;
const styleParams = [["style", Style]] as const;
const Shown = Type.Object({ text: Type.String(), durationMs: Type.Number(), remainingMs: Type.Number() });

export const gameTextModule: ModuleDefinition<void> = defineModule({
  name: "gameText",
  description: "Large text on the screen, for a while.",
  needs: { players: playersModule },
  setup({ expose, playerData, subscribe, clock, needs: { players } }): void {
    const shown = playerData(() => new Map<Style, { text: string; durationMs: number; untilMs: number }>());
    const show = (player: Player, text: string, durationMs: number, style: Style): void => {
      shown.of(player).set(style, { text, durationMs, untilMs: clock.now() + durationMs });
      const safe = inGameFont(text, LONGEST_TEXT_BYTES, player.dialect.codePage);
      player.send(GameText, { style: STYLES.indexOf(style), ms: durationMs, text: safe });
    };
    const hide = (player: Player, style: Style): void => {
      shown.of(player).delete(style);
      player.send(GameText, { style: STYLES.indexOf(style), ms: 0, text: " " });
    };
    subscribe(OnGameRestart, (player) => shown.of(player).clear());

    expose.method(
      PlayerType,
      "showGameText",
      { description: "Shows large text.", pawn: "GameTextForPlayer", params: showParams },
      show,
    );
    expose.method(
      PlayerType,
      "hideGameText",
      { description: "Hides the large text of a style.", pawn: "HideGameTextForPlayer", params: styleParams },
      hide,
    );
    expose.function(
      "server.showGameText",
      { description: "Shows everyone large text.", pawn: "GameTextForAll", params: showParams },
      (...args) => {
        for (const player of players.all) show(player, ...args);
      },
    );
    expose.function(
      "server.hideGameText",
      { description: "Hides everyone's large text of a style.", pawn: "HideGameTextForAll", params: styleParams },
      (style) => {
        for (const player of players.all) hide(player, style);
      },
    );
    expose.method(
      PlayerType,
      "gameTextIn",
      {
        description: "The large text of a style, until its time is up.",
        pawn: ["GetGameText", "HasGameText"],
        params: styleParams,
        returns: orNothing(Shown),
      },
      (player, style) => {
        const { text = "", durationMs = 0, untilMs = Number.NEGATIVE_INFINITY } = shown.of(player).get(style) ?? {};
        return untilMs > clock.now() ? { text, durationMs, remainingMs: untilMs - clock.now() } : undefined;
      },
    );
  },
});
