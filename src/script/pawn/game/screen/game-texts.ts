import { gameTextModule, STYLES } from "../../../../world/screen/game-text.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { choice, clamped, cut } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";

const LONGEST_GAME_TEXT = 1024;

export const gameTexts = defineLibrary("game", ({ native, kernel, sdk, player }) => {
  if (!kernel.has(gameTextModule.name)) return;
  const style = choice(STYLES);
  const durationMs = clamped(1, 2 ** 31 - 1);
  const shown = [cut(formatted(2), LONGEST_GAME_TEXT), durationMs, style] as const;
  native("GameTextForPlayer", [player, ...shown], sdk.player.showGameText);
  native("GameTextForAll", shown, sdk.server.showGameText);
  // Early open.mp includes have these, with the text last.
  const textLast = [durationMs, style, cut(formatted(), LONGEST_GAME_TEXT)] as const;
  native("GameTextForPlayerf", [player, ...textLast], (self, ms, which, words) =>
    sdk.player.showGameText(self, words, ms, which),
  );
  native("GameTextForAllf", textLast, (ms, which, words) => sdk.server.showGameText(words, ms, which));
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
