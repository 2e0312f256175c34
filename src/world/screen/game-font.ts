import type { CodePage } from "../../formats/text/code-page.ts";

const TILDE = 0x7e;
/** A code further on than this crashes the game. */
const LAST_CODE_BYTE = 255;
const CODE_OR_STRAY_TILDE = /~k~~[A-Z_]{1,40}~|~[rgbwyplhnsud<>]~|~/gi;

/**
 * Text for the game's own font, which game texts, text draws and menus use. The game crashes on a tilde that opens no
 * code, on a late code and on text that is empty or ends in a space.
 */
export function inGameFont(text: string, maxBytes: number, codePage: CodePage): string {
  const lines = text.replace(/\r?\n/g, "~n~").replace(/\p{Cc}/gu, " ");
  // The second byte of a Chinese or Japanese character can be that of a tilde.
  const plain = codePage
    .cut(lines, maxBytes)
    .replace(/\P{ASCII}/gu, (sign) => (codePage.encode(sign).includes(TILDE) ? "?" : sign));
  const earlyLength = codePage.cut(plain, LAST_CODE_BYTE).length;
  const safe = plain.replace(CODE_OR_STRAY_TILDE, (code: string, index: number): string => {
    if (code === "~") return "-";
    return index + code.length <= earlyLength || code.toLowerCase() === "~n~" ? code : "";
  });
  return safe.trimEnd() || "_";
}
