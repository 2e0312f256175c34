import {
  OnPlayerFinishedDownloading,
  OnPlayerRequestDownload,
  WIRE_FILE_KINDS,
} from "../../../world/models/downloads.ts";
import { modelsModule } from "../../../world/models/module.ts";
import { standInsModule } from "../../../world/models/stand-ins.ts";
import { defineLibrary } from "../adapters/library.ts";
import { Order } from "../adapters/order.ts";
import { out } from "../adapters/outputs.ts";
import { caller, INVALID, int, mapped, text } from "../adapters/params.ts";
import type { PawnScript } from "../adapters/script.ts";

export const customModels = defineLibrary("game", ({ native, callback, sdk, player, kernel }) => {
  const list = kernel.get(standInsModule);
  const model = mapped(int, (id) => list.byId(id) ?? INVALID);
  const file = mapped(int, (checksum) => list.fileOf(checksum >>> 0) ?? INVALID);
  /** Adding a model a second time is no fault, but it fails. */
  const adds = (script: PawnScript, add: () => unknown): boolean => {
    if (!kernel.has(modelsModule.name)) throw new Error("custom models are switched off (modules.models.enabled)");
    const before = list.all.length;
    script.whileBlocked(add);
    return list.all.length > before;
  };

  const parts = [int, int, text, text] as const;
  native("AddCharModel", [caller, ...parts], (script, base, id, dff, txd) =>
    adds(script, () => sdk.models.addSkin({ base, id, dff, txd })),
  );
  native("AddSimpleModel", [caller, int, ...parts], (script, virtualWorld, base, id, dff, txd) =>
    adds(script, () => sdk.models.addObject({ virtualWorld, base, id, dff, txd })),
  );
  native(
    "AddSimpleModelTimed",
    [caller, int, ...parts, int, int],
    (script, virtualWorld, base, id, dff, txd, on, off) =>
      adds(script, () => sdk.models.addObject({ virtualWorld, base, id, dff, txd, hours: { on, off } })),
  );
  native("IsValidCustomModel", [model], () => true);
  native("GetCustomModelPath", [model, out.text, out.text], ({ dff, txd }, putDff, putTxd) => {
    putDff(dff.name);
    putTxd(txd.name);
  });
  for (const name of ["FindModelFileNameFromCRC", "FindTextureFileNameFromCRC"])
    native(name, [file, out.text], (found, put) => void put(found.name));
  native(
    "RedirectDownload",
    [player, text],
    (self, url) => list.all.length > 0 && sdk.player.redirectDownload(self, url),
  );

  native("GetPlayerSkin", [player], ({ skin }) => list.gameSkinOf(skin));
  native("GetPlayerCustomSkin", [player], ({ skin }) => list.byId(skin)?.id ?? 0);

  callback("OnPlayerRequestDownload", Order.untilRefused, OnPlayerRequestDownload, ({ id }, { kind, checksum }) => [
    id,
    WIRE_FILE_KINDS[kind],
    checksum | 0,
  ]);
  callback("OnPlayerFinishedDownloading", Order.all, OnPlayerFinishedDownloading, ({ id }, world) => [id, world]);
});
