import Type, { type Static } from "typebox";
import type { Expose } from "../../core/modules/api.ts";
import { PlayerType } from "../players/player.ts";
import { orNothing } from "../values.ts";
import { type CustomModels, CustomObject, CustomSkin } from "./custom-models.ts";
import { type Downloads, OnPlayerFinishedDownloading, OnPlayerRequestDownload } from "./downloads.ts";
import { LONGEST_URL } from "./links.ts";
import type { ListedModel } from "./model-list.ts";

const CustomModel = Type.Object(
  {
    kind: Type.Enum(["skin", "object"]),
    id: Type.Integer(),
    base: Type.Integer(),
    dff: Type.String(),
    txd: Type.String(),
    virtualWorld: Type.Integer(),
  },
  { title: "CustomModel" },
);

const describe = ({ kind, id, base, dff, txd, virtualWorld }: ListedModel): Static<typeof CustomModel> => ({
  ...{ kind, id, base, virtualWorld },
  ...{ dff: dff.name, txd: txd.name },
});

const LASTS = "Returns its id. It outlasts the script, which may add it again when reloaded.";

export function exposeModels(expose: Expose, models: CustomModels, downloads: Downloads): void {
  expose.function(
    "models.addSkin",
    {
      description: `Adds a skin for 0.3DL players to download. ${LASTS}`,
      pawn: "AddCharModel",
      params: [["skin", CustomSkin]],
      returns: Type.Integer(),
    },
    (skin) => {
      models.add({ kind: "skin", ...skin });
      return skin.id;
    },
  );
  expose.function(
    "models.addObject",
    {
      description: `Adds an object model for 0.3DL players to download. ${LASTS}`,
      pawn: ["AddSimpleModel", "AddSimpleModelTimed"],
      params: [["object", CustomObject]],
      returns: Type.Integer(),
    },
    (object) => {
      models.add({ kind: "object", ...object });
      return object.id;
    },
  );
  expose.function(
    "models.get",
    {
      description: "The custom model with this id.",
      pawn: ["IsValidCustomModel", "GetCustomModelPath"],
      params: [["id", Type.Integer()]],
      returns: orNothing(CustomModel),
    },
    (id) => {
      const model = models.list.byId(id);
      return model && describe(model);
    },
  );
  expose.value("models.all", { description: "The custom models, oldest first.", type: Type.Array(CustomModel) }, () =>
    models.list.all.map(describe),
  );
  expose.method(
    PlayerType,
    "redirectDownload",
    {
      description: "In `OnPlayerRequestDownload`, gives their game this link in place of the server's own.",
      pawn: "RedirectDownload",
      params: [["url", Type.String({ minLength: 1, maxLength: LONGEST_URL })]],
    },
    (player, url) => {
      if (player.dialect.codePage.encode(url).length > LONGEST_URL)
        throw new RangeError(`url must be ${LONGEST_URL} bytes at most`);
      downloads.redirect(player, url);
    },
  );
  expose.messages(OnPlayerRequestDownload, OnPlayerFinishedDownloading);
}
