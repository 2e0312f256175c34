import { ID_RANGES } from "../../../../protocol/constants.ts";
import { isCustomObject } from "../../../../world/custom-ids.ts";
import type { Player } from "../../../../world/players/player.ts";
import type { Overlay } from "../../../../world/screen/overlay.ts";
import { FONTS, type Look } from "../../../../world/screen/text-draw-look.ts";
import { OnPlayerClickTextDraw, textDrawsModule } from "../../../../world/screen/text-draws.ts";
import { type IdTable, NO_ID } from "../../adapters/ids.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import {
  bool,
  byte,
  choice,
  colour,
  cut,
  float,
  int,
  mapped,
  optional,
  type Param,
  vector,
  vector2,
} from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";
import { cellOfFloat } from "../../machine/memory.ts";

type TextDraw = Overlay<Look>;

const ALIGNMENTS = ["left", "left", "centre", "right"] as const;
const LONGEST_TEXT = 1024;

const content = cut(formatted(), LONGEST_TEXT);

/** What the global and the per-player kind share: all but the prefix of their names, and how an id is read. */
function declareLook({ native, kernel, sdk }: PawnContext, prefix: string, textDraw: Param<TextDraw>): void {
  const textDraws = kernel.get(textDrawsModule);
  const named = (...endings: string[]): string[] => endings.map((ending) => prefix + ending);
  // Scripts give players different looks by changing one between two showings, so only a showing sends it.
  const set = (self: TextDraw, changes: Partial<Look>): void => textDraws.changeUnseen(self, changes);
  const field = <Key extends keyof Look>(key: Key, value: Param<Look[Key]>, ...setters: string[]): void =>
    native(named(...setters), [textDraw, value], (self, given) => set(self, { [key]: given }));
  const getter = (read: (look: Look) => number | boolean, ...getters: string[]): void =>
    native(named(...getters), [textDraw], ({ look }) => read(look));

  for (const [key, setter, reader] of [
    ["position", "SetPos", "GetPos"],
    ["letterSize", "LetterSize", "GetLetterSize"],
    ["textSize", "TextSize", "GetTextSize"],
  ] as const) {
    field(key, vector2, setter);
    native(named(reader), [textDraw, out.vector2], ({ look }, put) => put(look[key]));
  }
  for (const [key, value, setter, reader] of [
    ["shadow", byte, "SetShadow", "GetShadow"],
    ["outline", byte, "SetOutline", "GetOutline"],
    ["box", bool, "UseBox", "IsBox"],
    ["proportional", bool, "SetProportional", "IsProportional"],
    ["selectable", bool, "SetSelectable", "IsSelectable"],
    [
      "model",
      mapped(int, (cell) => (isCustomObject(cell) ? cell : cell & 0xffff)),
      "SetPreviewModel",
      "GetPreviewModel",
    ],
  ] as const) {
    field(key, value, setter);
    getter((look) => look[key], reader);
  }
  for (const [key, part] of [
    ["colour", ""],
    ["boxColour", "Box"],
    ["backgroundColour", "Background"],
  ] as const) {
    field(key, colour, `${part}Colour`, `${part}Color`);
    getter(
      (look) => look[key],
      `Get${part}Colour`,
      `Get${part}Color`,
      ...(part === "Background" ? ["GetBackgroundCol"] : []),
    );
  }
  field("font", choice(FONTS), "Font");
  getter((look) => FONTS.indexOf(look.font), "GetFont");
  field(
    "alignment",
    mapped(int, (cell) => ALIGNMENTS[cell] ?? "left"),
    "Alignment",
  );
  getter((look) => ALIGNMENTS.lastIndexOf(look.alignment), "GetAlignment");

  native(named("SetPreviewRot"), [textDraw, vector, optional(float, 1)], (self, modelRotation, modelZoom) =>
    set(self, { modelRotation, modelZoom }),
  );
  native(named("GetPreviewRot"), [textDraw, out.vector, out.int], ({ look }, putRotation, putZoom) => {
    putRotation(look.modelRotation);
    putZoom(cellOfFloat(look.modelZoom));
  });
  const paint = mapped(int, (cell) => (cell < 0 ? -1 : cell & 0xff));
  native(
    named("SetPreviewVehicleColours", "SetPreviewVehCol"),
    [textDraw, paint, paint],
    (self, modelColour1, modelColour2) => set(self, { modelColour1, modelColour2 }),
  );
  native(named("GetPreviewVehicleColours", "GetPreviewVehCol"), [textDraw, out.ints(2)], ({ look }, put) =>
    put(look.modelColour1, look.modelColour2),
  );
  native(named("SetString"), [textDraw, content], (self, text) => sdk.textDraw.setText(self, text));
  native(named("GetString"), [textDraw, out.text], ({ look }, put) => put(look.text));
  native(named("Destroy"), [textDraw], sdk.textDraw.destroy);
}

export const textDraws = defineLibrary("game", (context) => {
  const { native, callback, kernel, sdk, player } = context;
  if (!kernel.has(textDrawsModule.name)) return;
  const overlays = kernel.get(textDrawsModule);
  const { globalTextDraws, playerTextDraws } = ID_RANGES;
  const global = context.ids<TextDraw>(globalTextDraws);
  const own = context.playerIds<TextDraw>({ first: 0, last: playerTextDraws.last - playerTextDraws.first });
  declareLook(context, "TextDraw", global.param);
  declareLook(context, "PlayerTextDraw", own.param);

  // The game draws them in the order of its ids, and scripts count on that being the order of making.
  const create = (table: IdTable<TextDraw>, firstId: number, position: Look["position"], text: string): number =>
    table.create((id) =>
      Object.assign(sdk.TextDraw.create({ position, text, audience: [] }) as TextDraw, { wishedId: firstId + id }),
    );
  const show = (viewer: Player, self: TextDraw): void => overlays.showAfresh(self, viewer, {});
  const hide = (viewer: Player, self: TextDraw): void => sdk.textDraw.hide(self, viewer);
  const isVisible = (viewer: Player, self: TextDraw): boolean => sdk.textDraw.isShownTo(self, viewer);

  native("TextDrawCreate", [vector2, content], (...look) => create(global, globalTextDraws.first, ...look), {
    failure: NO_ID,
  });
  native("IsValidTextDraw", [global.param], () => true);
  native("TextDrawShowForPlayer", [player, global.param], show);
  native("TextDrawHideForPlayer", [player, global.param], hide);
  native("TextDrawShowForAll", [global.param], (self) => {
    for (const viewer of sdk.Player.all()) show(viewer, self);
  });
  native("TextDrawHideForAll", [global.param], (self) => sdk.textDraw.hide(self));
  native("IsTextDrawVisibleForPlayer", [player, global.param], isVisible);
  native("TextDrawSetStringForPlayer", [global.param, player, content], (self, viewer, text) =>
    sdk.textDraw.setText(self, text, viewer),
  );

  native(
    "CreatePlayerTextDraw",
    [player, vector2, content],
    (viewer, ...look) => create(own.of(viewer), playerTextDraws.first, ...look),
    { failure: NO_ID },
  );
  native("IsValidPlayerTextDraw", [own.param], () => true);
  native("PlayerTextDrawShow", [own.player, own.param], show);
  native("PlayerTextDrawHide", [own.player, own.param], hide);
  native("IsPlayerTextDrawVisible", [own.player, own.param], isVisible);

  native("SelectTextDraw", [player, colour], sdk.player.selectTextDraw);
  native("CancelSelectTextDraw", [player], sdk.player.cancelSelectTextDraw);
  callback("OnPlayerClickTextDraw", Order.untilTaken, OnPlayerClickTextDraw, ({ id }, clicked) =>
    clicked === undefined || global.has(clicked) ? [id, global.idOf(clicked)] : undefined,
  );
  callback("OnPlayerClickPlayerTextDraw", Order.untilTaken, OnPlayerClickTextDraw, (viewer, clicked) =>
    own.of(viewer).has(clicked) ? [viewer.id, own.of(viewer).idOf(clicked)] : undefined,
  );
});
