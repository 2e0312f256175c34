import type { Entity } from "../../../../core/entities/entity.ts";
import { ID_RANGES, LIMITS } from "../../../../protocol/constants.ts";
import type { Player } from "../../../../world/players/player.ts";
import { menusModule, OnPlayerExitedMenu, OnPlayerSelectedMenuRow } from "../../../../world/screen/menus.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { cellAt, cut, float, INVALID, int, mapped, optional, param, vector2 } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";

/** Pawn fills a menu an item at a time, so a column may still be empty. */
interface Column {
  readonly width: number;
  header: string;
  readonly items: string[];
}

const NO_MENU = 255;
const WIDEST = 640;

const label = (skip?: number): ReturnType<typeof formatted> => cut(formatted(skip), LIMITS.menuText);
const width = mapped(optional(float, 0), (value) => Math.max(0, Math.min(value, WIDEST)));
const filled = (columns: readonly Column[]): Column[] =>
  columns.map((column) => (column.items.length > 0 ? column : { ...column, items: [""] }));

export const menus = defineLibrary("game", (context) => {
  const { native, callback, kernel, module, sdk, player } = context;
  if (!kernel.has(menusModule.name)) return;
  const ids = context.ids({ ...ID_RANGES.menus, none: -1 });
  const menu = ids.param;
  const drafts = new WeakMap<Entity, Column[]>();
  const columnsOf = (self: Entity): Column[] => drafts.get(self) as Column[];
  const column = param(2, (call, at) => {
    const self = ids.get(cellAt(call, at));
    const found = self && columnsOf(self)[cellAt(call, at + 1)];
    return self && found ? { menu: self, column: found } : INVALID;
  });
  const refresh = (self: Entity): void => sdk.menu.update(self, { columns: filled(columnsOf(self)) });

  native(
    "CreateMenu",
    [label(5), int, vector2, width, width],
    (title, count, position, ...widths) => {
      const columns = widths.slice(0, count > 1 ? 2 : 1).map((one): Column => ({ width: one, header: "", items: [] }));
      return ids.create(() => {
        const made = sdk.Menu.create({ title, position, columns: filled(columns) });
        drafts.set(made, columns);
        return made;
      });
    },
    { failure: -1 },
  );
  native("AddMenuItem", [column, label()], ({ menu: self, column: { items } }, text) => {
    if (items.length >= LIMITS.menuRows) return -1;
    items.push(text);
    refresh(self);
    return items.length - 1;
  });
  native("SetMenuColumnHeader", [column, label()], (found, text) => {
    found.column.header = text;
    refresh(found.menu);
  });
  native("DestroyMenu", [menu], sdk.menu.destroy);
  native("IsValidMenu", [menu], () => true);
  native("ShowMenuForPlayer", [menu, player], sdk.menu.show);
  native("HideMenuForPlayer", [menu, player], sdk.menu.hide);
  native("DisableMenu", [menu], (self) => sdk.menu.update(self, { enabled: false }));
  native("DisableMenuRow", [menu, int], (self, row) =>
    sdk.menu.update(self, { disabledRows: [...new Set([...sdk.menu.look(self).disabledRows, row])] }),
  );
  native("IsMenuDisabled", [menu], (self) => !sdk.menu.look(self).enabled);
  native("IsMenuRowDisabled", [menu, int], (self, row) => sdk.menu.look(self).disabledRows.includes(row));
  native("GetMenuPos", [menu, out.vector2], (self, put) => put(sdk.menu.look(self).position));
  native("GetMenuColumns", [menu], (self) => columnsOf(self).length);
  native("GetMenuColumnWidth", [menu, out.floats(2)], (self, put) =>
    put(columnsOf(self)[0].width, columnsOf(self)[1]?.width ?? 0),
  );
  native("GetMenuItems", [column], (found) => found.column.items.length);
  native("GetMenuColumnHeader", [column, out.text], (found, put) => put(found.column.header));
  native("GetMenuItem", [column, int, out.text], (found, row, put) => put(found.column.items[row] ?? ""));

  // The callbacks do not say which menu it was: scripts ask, when it has closed already.
  const justClosed = new Map<Player, Entity>();
  const closed = (who: Player, self: Entity, ...args: number[]): number[] | undefined => {
    justClosed.set(who, self);
    module.defer(() => justClosed.delete(who));
    return ids.has(self) ? [who.id, ...args] : undefined;
  };
  const idOfMenu = (who: Player): number => {
    const self = sdk.player.menu(who) ?? justClosed.get(who);
    return ids.has(self) ? ids.idOf(self) : NO_MENU;
  };
  native("GetPlayerMenu", [player], idOfMenu, { failure: NO_MENU });
  callback("OnPlayerSelectedMenuRow", Order.gamemodeThenAll, OnPlayerSelectedMenuRow, (who, row, self) =>
    closed(who, self, row),
  );
  callback("OnPlayerExitedMenu", Order.gamemodeThenAll, OnPlayerExitedMenu, closed);
});
