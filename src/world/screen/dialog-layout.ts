import Type, { type Static } from "typebox";
import type { CodePage } from "../../formats/text/code-page.ts";
import { huffmanBits, MAX_HUFFMAN_BITS } from "../../protocol/huffman.ts";
import type { Outgoing, ShowDialog } from "../../protocol/index.ts";

/** In the order of Pawn's styles 0 to 4. Style 5 is a table with headers. */
const STYLES = ["message", "input", "list", "password", "table"] as const;
const TABLE_WITH_HEADERS = 5;
const LONGEST_BODY_BYTES = 4095;
const LONGEST_CAPTION_BYTES = 64;
const LONGEST_CELL_BYTES = 128;
const LONGEST_ROW_BYTES = 255;

const Cell = Type.String({ maxLength: 1024 });
const Cells = Type.Array(Cell, { minItems: 1, maxItems: 4 });

export const Dialog = Type.Object(
  {
    style: Type.Enum(STYLES, { title: "DialogStyle", default: "message" }),
    title: Type.String({ maxLength: 1024, description: "The game shows 64 bytes." }),
    body: Type.Optional(
      Type.String({
        maxLength: 16384,
        description: "For `message`, `input` and `password`. The game shows 4,095 bytes.",
      }),
    ),
    rows: Type.Optional(
      Type.Array(Type.Union([Cell, Cells]), {
        maxItems: 2048,
        description:
          "Texts for a `list`, or up to four cells each for a `table`. Rows beyond 4,095 bytes in all are left out.",
      }),
    ),
    headers: Type.Optional(Type.Array(Cell, { minItems: 1, maxItems: 4, description: "The headings of a `table`." })),
    buttons: Type.Array(Cell, {
      minItems: 1,
      maxItems: 2,
      default: ["OK"],
      description: "The one that accepts and, if given, the one that cancels.",
    }),
  },
  { title: "Dialog", description: "A box that asks a player something. `{RRGGBB}` colours its texts." },
);
export type Dialog = Static<typeof Dialog>;

/** A dialog as Pawn has it: the script gives it its id, and lays its body out with tabs and line breaks. */
export interface NumberedDialog {
  readonly id: number;
  readonly style: number;
  readonly title: string;
  readonly body: string;
  readonly buttons: readonly [string, string];
}

export interface Layout {
  readonly packet: Omit<Outgoing<typeof ShowDialog>, "dialog">;
  /** How many rows reach the player. Undefined if it is no list or table. */
  readonly rowCount: number | undefined;
}

function checkParts({ style, body, rows, headers }: Dialog): void {
  const hasRows = style === "list" || style === "table";
  if (hasRows && body !== undefined) throw new Error(`a ${style} has rows, not a body`);
  if (hasRows && !rows?.length) throw new Error(`a ${style} needs at least one row`);
  if (!hasRows && rows) throw new Error('rows need the style "list" or "table"');
  if (style !== "table" && headers) throw new Error('headers need the style "table"');
}

/** The game skips an empty line, and a line break in a player's text would make a row: either would shift the rest. */
function lineOf(row: string | readonly string[], codePage: CodePage): string {
  const cells = [row].flat().map((cell) => codePage.cut(cell.replace(/\p{Cc}/gu, " "), LONGEST_CELL_BYTES) || " ");
  return codePage.cut(cells.join("\t"), LONGEST_ROW_BYTES);
}

function linesThatFit(lines: readonly string[], codePage: CodePage): readonly string[] {
  let byteCount = 0;
  let bitCount = 0;
  const firstLeftOut = lines.findIndex((line) => {
    const bytes = codePage.encode(`${line}\n`);
    byteCount += bytes.length;
    bitCount += huffmanBits(bytes);
    return byteCount > LONGEST_BODY_BYTES || bitCount > MAX_HUFFMAN_BITS;
  });
  return firstLeftOut < 0 ? lines : lines.slice(0, firstLeftOut);
}

export function layOut(dialog: Dialog, codePage: CodePage): Layout {
  checkParts(dialog);
  const { style, title, body = "", rows, headers, buttons } = dialog;
  const caption = (text = ""): string => codePage.cut(text, LONGEST_CAPTION_BYTES);
  const lines =
    rows &&
    linesThatFit(
      (headers ? [headers, ...rows] : rows).map((row) => lineOf(row, codePage)),
      codePage,
    );
  return {
    packet: {
      style: headers ? TABLE_WITH_HEADERS : STYLES.indexOf(style),
      // The game shows no dialog whose title or body is empty.
      title: caption(title) || " ",
      leftButton: caption(buttons[0]),
      rightButton: caption(buttons[1]),
      body: lines?.join("\n") ?? (codePage.cut(body, LONGEST_BODY_BYTES) || " "),
    },
    rowCount: lines && lines.length - (headers ? 1 : 0),
  };
}

/** The body goes as it is. `dialog` is how other scripts see it. */
export function layOutNumbered(given: NumberedDialog, codePage: CodePage): Layout & { readonly dialog: Dialog } {
  const { title, buttons } = given;
  const style = given.style === TABLE_WITH_HEADERS ? "table" : STYLES[given.style];
  if (style === undefined) throw new Error(`there is no dialog style ${given.style}`);
  const { packet } = layOut({ style: "message", title, body: given.body, buttons: [...buttons] }, codePage);
  const common = { style, title, buttons: buttons[1] ? [...buttons] : [buttons[0]] };
  const numbered = { ...packet, style: given.style };
  if (style !== "list" && style !== "table") {
    return { packet: numbered, rowCount: undefined, dialog: { ...common, body: given.body } };
  }
  const lines = packet.body.replace(/\n$/, "").split("\n");
  // The game skips empty lines, so an answer counts only these. As on open.mp, it is refused only past all the lines.
  const rows = lines.filter(Boolean).map((line) => (style === "list" ? line : line.split("\t")));
  const headers = given.style === TABLE_WITH_HEADERS ? { headers: [rows.shift() ?? []].flat() } : {};
  const rowCount = Math.max(lines.length - (given.style === TABLE_WITH_HEADERS ? 1 : 0), 1);
  return { packet: numbered, rowCount, dialog: { ...common, ...headers, rows } };
}
