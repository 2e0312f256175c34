import { gameTextModule, STYLES } from "../../../../world/screen/game-text.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { choice, clamped, cut } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";

const LONGEST_GAME_TEXT = 1024;

export const gameTexts = defineLibrary("game", ({ native, kernel, sdk, player }) => {
  if (!kernel.has(gameTextModule.name)) return;
  const style = choice(STYLES);
  const shown = [cut(formatted(2), LONGEST_GAME_TEXT), clamped(1, 2 ** 31 - 1), style] as const;
  native("GameTextForPlayer", [player, ...shown], sdk.player.showGameText);
  native("GameTextForAll", shown, sdk.server.showGameText);
  native("HideGameTextForPlayer", [player, style], sdk.player.hideGameText);
  native("HideGameTextForAll", [style], sdk.server.hideGameText);
  native("HasGameText", [player, style], (self, which) => sdk.player.gameTextIn(self, which) !== undefined);
  // The include declares the two times after the text as values, so they cannot be written.
  native("GetGameText", [player, style, out.text], (self, which, put) => {
    const now = sdk.player.gameTextIn(self, which);
    put(now?.text ?? "");
    return now !== undefined;
  });
});
