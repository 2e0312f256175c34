import type { ModelFile } from "../../formats/models/model-folder.ts";
import { isCustomSkin } from "../custom-ids.ts";
import { EVERY } from "../space/realm.ts";

export type FileKind = "dff" | "txd";

export interface ListedModel {
  /** Its place in the list. */
  readonly index: number;
  readonly kind: "skin" | "object";
  readonly id: number;
  readonly base: number;
  readonly virtualWorld: number;
  readonly hours: { readonly on: number; readonly off: number } | undefined;
  readonly dff: ModelFile;
  readonly txd: ModelFile;
}

/** Whether a game that is in `world` fetches the model's files. */
export const isNeededIn = ({ virtualWorld }: ListedModel, world: number): boolean =>
  virtualWorld === EVERY || virtualWorld === world;

/** The server's custom models. It only grows, since a game crashes when a model is taken away. */
export class ModelList {
  readonly all: ListedModel[] = [];
  /** The ids that games have been told of. An outside module may offer models of its own. */
  readonly offered = new Set<number>();
  private readonly models = new Map<number, ListedModel>();
  private readonly files = new Map<number, ModelFile>();

  byId(id: number): ListedModel | undefined {
    return this.models.get(id);
  }

  /** What a skin is in a game that has no custom ones. */
  gameSkinOf(skin: number): number {
    return isCustomSkin(skin) ? (this.byId(skin)?.base ?? 0) : skin;
  }

  fileOf(checksum: number): ModelFile | undefined {
    return this.files.get(checksum);
  }

  add(entry: Omit<ListedModel, "index">): ListedModel {
    const model = { ...entry, index: this.all.length };
    this.all.push(model);
    this.models.set(model.id, model);
    for (const file of [model.dff, model.txd]) if (!this.files.has(file.checksum)) this.files.set(file.checksum, file);
    return model;
  }
}
