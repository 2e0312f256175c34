import type { Outgoing } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import type { Wire } from "../wire.ts";
import { rosterOf } from "./roster.ts";

type Dialog = Outgoing<typeof packets.ShowDialog>;
type Menu = Outgoing<typeof packets.DefineMenu>;

export interface DialogAnswer {
  /** Default `left`, which accepts. */
  button?: "left" | "right";
  /** The row of a list or table, from 0. Default 0. */
  row?: number;
  /** What is typed into an input or password box. */
  input?: string;
}

const DIALOG_STYLES = { message: 0, list: 2, table: 4, tableWithHeaders: 5 } as const;

/** The rows that can be picked, or `undefined` if the dialog is no list. */
function rowsOf({ style, body }: Dialog): string[] | undefined {
  const { list, table, tableWithHeaders } = DIALOG_STYLES;
  if (style !== list && style !== table && style !== tableWithHeaders) return undefined;
  return body
    .split("\n")
    .filter(Boolean)
    .slice(style === tableWithHeaders ? 1 : 0);
}

/** The dialog and the menu that wait for an answer. */
export class Prompts {
  dialog: Dialog | undefined;
  menu: Menu | undefined;
  private readonly wire: Wire;

  constructor(wire: Wire) {
    this.wire = wire;
    const menus = rosterOf<"menu", Menu>(wire, "menu");
    menus.add(packets.DefineMenu, (menu) => menu);
    const set = wire.setterOf<Prompts>(this);
    set(packets.ShowDialog, (dialog) => {
      if (dialog.dialog < 0) return { dialog: undefined };
      return dialog.title === "" || dialog.body === "" ? {} : { dialog };
    });
    set(packets.ShowMenu, ({ menu }) => ({ menu: menus.items.get(menu) }));
    set(packets.HideMenu, ({ menu }) => (this.menu?.menu === menu ? { menu: undefined } : {}));
    set(packets.GameModeRestart, () => ({ menu: undefined }));
  }

  answerDialog({ button = "left", row = 0, input = "" }: DialogAnswer = {}): void {
    const { dialog } = this;
    if (!dialog) throw new Error("Cannot answer a dialog: none is open");
    const rows = rowsOf(dialog);
    if (rows?.length && rows[row] === undefined) {
      throw new RangeError(
        `Cannot pick row ${row} of the dialog "${dialog.title}": it has rows 0 to ${rows.length - 1}`,
      );
    }
    // For a list the game sends the first column of the row, without its colour codes.
    const picked = rows && (rows[row] ?? "").split("\t")[0].replace(/\{[0-9a-f]{6}\}/gi, "");
    this.dialog = undefined;
    this.wire.send(packets.DialogResponse, {
      dialog: dialog.dialog,
      button: button === "left" ? 1 : 0,
      listItem: rows?.length ? row : -1,
      input: picked ?? (dialog.style === DIALOG_STYLES.message ? "" : input),
    });
  }

  chooseMenuRow(row: number): void {
    const { menu } = this;
    if (!menu) throw new Error("Cannot choose from a menu: none is open");
    if (!menu.enabled || !menu.rowEnabled[row] || menu.columns[0].items[row] === undefined) {
      throw new RangeError(`Cannot choose row ${row} of the menu "${menu.title}": it is missing or disabled`);
    }
    this.menu = undefined;
    this.wire.send(packets.MenuRow, { row });
  }

  exitMenu(): void {
    if (!this.menu) throw new Error("Cannot leave a menu: none is open");
    this.menu = undefined;
    this.wire.send(packets.MenuExit, {});
  }
}
