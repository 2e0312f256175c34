import Type, { type Static } from "typebox";
import { defineEntityType, type Entities, Entity, type EntityType } from "../../core/entities/entity.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { ID_RANGES, LIMITS } from "../../protocol/constants.ts";
import { DefineMenu, HideMenu, MenuExit, MenuRow, type Outgoing, ShowMenu } from "../../protocol/index.ts";
import { OnGameRestart, OnPlayerDisconnect } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { exposeAll, exposeDestroy } from "../space/collection-natives.ts";
import { orNothing, Vector2 } from "../values.ts";
import { inGameFont } from "./game-font.ts";

/** A menu is sent each time that it is shown, so one id serves for any number. */
const MENU_ID = ID_RANGES.menus.first;

const Text = Type.String({ maxLength: 255, description: "The game shows 31 bytes." });
const Column = Type.Object({
  width: Type.Number({ minimum: 0, maximum: 640, default: 200 }),
  header: annotate(Text, { default: "" }),
  items: Type.Array(Text, { minItems: 1, maxItems: LIMITS.menuRows }),
});
const Columns = Type.Array(Column, {
  minItems: 1,
  maxItems: 2,
  description: "The first decides how many rows there are.",
});
const DisabledRows = Type.Array(Type.Integer({ minimum: 0, maximum: LIMITS.menuRows - 1 }), {
  maxItems: LIMITS.menuRows,
  description: "Rows, from 0, that cannot be chosen.",
});
const Enabled = Type.Boolean({ description: "If false, no row can be chosen." });

const FIELDS = {
  title: Text,
  position: annotate(Vector2, { default: { x: 20, y: 150 } }),
  columns: Columns,
  disabledRows: annotate(DisabledRows, { default: [] }),
  enabled: annotate(Enabled, { default: true }),
};
const Options = Type.Object(FIELDS, { title: "MenuOptions", description: "All that a menu shows." });
type Look = Static<typeof Options>;

const Changes = Type.Object({
  title: Type.Optional(Text),
  position: Type.Optional(Vector2),
  columns: Type.Optional(Columns),
  disabledRows: Type.Optional(DisabledRows),
  enabled: Type.Optional(Enabled),
});

export const MenuType: EntityType<Menu> = defineEntityType({
  name: "Menu",
  description: "A menu in the game's own style, as in its shops. It has up to 12 rows.",
});

// The package's types keep this interface, and leave out the class.
export interface Menu extends Entity {}

/** @internal */
export class Menu extends Entity {
  constructor(
    entities: Entities,
    public look: Look,
    private readonly remove: (menu: Menu) => void,
  ) {
    super(entities, MenuType);
  }

  offers(row: number): boolean {
    const { enabled, columns, disabledRows } = this.look;
    return enabled && row < columns[0].items.length && !disabledRows.includes(row);
  }

  protected onDestroyed(): void {
    this.remove(this);
  }
}

export const OnPlayerSelectedMenuRow = defineMessage({
  name: "OnPlayerSelectedMenuRow",
  description: "A player has chosen a row, counted from 0. That closes the menu.",
  pawn: "OnPlayerSelectedMenuRow",
  params: [
    ["player", PlayerType],
    ["row", Type.Integer()],
    ["menu", MenuType],
  ],
  result: "none",
});

export const OnPlayerExitedMenu = defineMessage({
  name: "OnPlayerExitedMenu",
  description: "A player has closed a menu without choosing.",
  pawn: "OnPlayerExitedMenu",
  params: [
    ["player", PlayerType],
    ["menu", MenuType],
  ],
  result: "none",
});

function packetOf(
  { title, position, columns, disabledRows, enabled }: Look,
  player: Player,
): Outgoing<typeof DefineMenu> {
  const safe = (text: string): string => text && inGameFont(text, LIMITS.menuText - 1, player.dialect.codePage);
  return {
    ...{ menu: MENU_ID, title: safe(title), position, enabled },
    rowEnabled: Array.from({ length: LIMITS.menuRows }, (_, row) => !disabledRows.includes(row)),
    columns: columns.map(({ width, header, items }) => ({ width, header: safe(header), items: items.map(safe) })),
  };
}

class OpenMenus {
  readonly byPlayer = new Map<Player, Menu>();

  show(menu: Menu, player: Player): void {
    this.hide(this.byPlayer.get(player), player);
    this.byPlayer.set(player, menu);
    player.send(DefineMenu, packetOf(menu.look, player));
    player.send(ShowMenu, { menu: MENU_ID });
  }

  hide(menu: Menu | undefined, player: Player): void {
    if (this.byPlayer.get(player) === menu && this.byPlayer.delete(player)) player.send(HideMenu, { menu: MENU_ID });
  }

  viewersOf(menu: Menu): Player[] {
    return [...this.byPlayer].filter(([, open]) => open === menu).map(([player]) => player);
  }
}

function exposeMenus({ expose, caller, entities }: ModuleContext, open: OpenMenus): void {
  const all = new Set<Menu>();
  const remove = (menu: Menu): void => {
    all.delete(menu);
    for (const player of open.viewersOf(menu)) open.hide(menu, player);
  };
  const params = [["player", PlayerType]] as const;
  expose.function(
    "Menu.create",
    {
      description: "Makes a menu, for `show`.",
      pawn: ["CreateMenu", "AddMenuItem", "SetMenuColumnHeader"],
      params: [["options", Options]],
      returns: MenuType,
    },
    (look) => {
      const menu = caller().own(new Menu(entities, look, remove));
      all.add(menu);
      return menu;
    },
  );
  expose.method(
    MenuType,
    "show",
    { description: "Opens it for a player, in place of any other.", pawn: "ShowMenuForPlayer", params },
    (menu, player) => open.show(menu, player),
  );
  expose.method(
    MenuType,
    "hide",
    { description: "Closes it for a player who has it open.", pawn: "HideMenuForPlayer", params },
    (menu, player) => open.hide(menu, player),
  );
  expose.method(
    MenuType,
    "update",
    {
      description: "Changes it, also for those who have it open.",
      pawn: ["DisableMenu", "DisableMenuRow"],
      params: [["changes", Changes]],
    },
    (menu, changes) => {
      menu.look = { ...menu.look, ...changes };
      for (const player of open.viewersOf(menu)) open.show(menu, player);
    },
  );
  const readers = ["ColumnHeader", "Columns", "ColumnWidth", "Item", "Items", "Pos"].map((name) => `GetMenu${name}`);
  expose.getter(
    MenuType,
    "look",
    {
      description: "A copy of all that it shows.",
      pawn: [...readers, "IsMenuDisabled", "IsMenuRowDisabled"],
      type: Type.Object(FIELDS),
    },
    ({ look }) => look,
  );
  expose.getter(
    PlayerType,
    "menu",
    { description: "The menu that is open.", pawn: "GetPlayerMenu", type: orNothing(MenuType) },
    (player) => open.byPlayer.get(player),
  );
  exposeAll(expose, MenuType, () => all);
  exposeDestroy(expose, MenuType, "DestroyMenu");
  expose.messages(OnPlayerSelectedMenuRow, OnPlayerExitedMenu);
}

export const menusModule: ModuleDefinition<void> = defineModule({
  name: "menus",
  description: "Menus in the game's own style.",
  needs: { players: playersModule },
  setup(context): void {
    const { subscribe, publish, onIncoming, onAccepted } = context;
    const open = new OpenMenus();
    const take = (player: Player): Menu | undefined => {
      const menu = open.byPlayer.get(player);
      open.byPlayer.delete(player);
      return menu;
    };
    subscribe(OnGameRestart, take);
    subscribe(OnPlayerDisconnect, take);
    onIncoming(MenuRow, (player, { row }) => open.byPlayer.get(player)?.offers(row) === true);
    onAccepted(MenuRow, (player, { row }) => {
      const menu = take(player);
      if (menu) publish(OnPlayerSelectedMenuRow, player, row, menu);
    });
    onIncoming(MenuExit, (player) => open.byPlayer.has(player));
    onAccepted(MenuExit, (player) => {
      const menu = take(player);
      if (menu) publish(OnPlayerExitedMenu, player, menu);
    });
    exposeMenus(context, open);
  },
});
