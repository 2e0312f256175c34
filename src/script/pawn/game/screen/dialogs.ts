import { dialogsModule, OnNumberedDialogResponse } from "../../../../world/screen/dialogs.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { int, text } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";

const NO_DIALOG = -1;

export const dialogs = defineLibrary("game", ({ native, callback, codec, kernel, sdk, player }) => {
  if (!kernel.has(dialogsModule.name)) return;
  const { showNumbered, numberedFor } = kernel.get(dialogsModule);
  native(
    "ShowPlayerDialog",
    [player, int, int, text, formatted(2), text, text],
    (self, id, style, title, body, left, right) =>
      id < 0 ? sdk.player.hideDialog(self) : showNumbered(self, { id, style, title, body, buttons: [left, right] }),
  );
  native("HidePlayerDialog", [player], sdk.player.hideDialog);
  native(["GetPlayerDialogID", "GetPlayerDialog"], [player], (self) => numberedFor(self)?.id ?? NO_DIALOG, {
    failure: NO_DIALOG,
  });
  native(
    "GetPlayerDialogData",
    [player, out.int, out.text, out.text, out.text, out.text],
    (self, putStyle, ...puts) => {
      const open = numberedFor(self);
      if (open === undefined) return false;
      for (const [at, part] of [open.title, open.body, ...open.buttons].entries()) puts[at](part);
      return putStyle(open.style);
    },
  );
  callback(
    "OnDialogResponse",
    Order.untilTakenThenGamemode,
    OnNumberedDialogResponse,
    ({ id }, dialog, accepted, row, input) => [id, dialog, accepted, row, codec.encode(input)],
  );
});
