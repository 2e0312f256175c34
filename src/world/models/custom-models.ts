// Adding models, for scripts and from `artconfig.txt`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import Type from "typebox";
import type { Door } from "../../core/door/door.ts";
import { messageOf } from "../../core/errors.ts";
import { readerFor, ValueError } from "../../core/schemas/schema-reader.ts";
import { inAnyCase } from "../../formats/any-case.ts";
import { type ModelSpec, parseArtConfig } from "../../formats/models/artconfig.ts";
import { type ModelFile, ModelFolder } from "../../formats/models/model-folder.ts";
import { codePageOf } from "../../formats/text/code-page.ts";
import { readTextFile } from "../../formats/text/text-file.ts";
import { ID_RANGES } from "../../protocol/constants.ts";
import { GameSkin } from "../players/values.ts";
import { EVERY } from "../space/realm.ts";
import { checkLink } from "./links.ts";
import { type ListedModel, ModelList } from "./model-list.ts";
import type { ModelOptions } from "./options.ts";

const ART_CONFIG = "artconfig.txt";

const idWithin = ({ first, last }: { first: number; last: number }): Type.TInteger =>
  Type.Integer({ minimum: first, maximum: last });
const files = {
  dff: Type.String({ maxLength: 255, description: "The model's file, in the folder of models." }),
  txd: Type.String({ maxLength: 255, description: "The file of its textures." }),
};
const Hour = Type.Integer({ minimum: 0, maximum: 24 });

export const CustomSkin = Type.Object(
  { id: idWithin(ID_RANGES.customSkins), base: GameSkin, ...files },
  { title: "CustomSkin", description: "`base` gives it its walk and voice, and is what 0.3.7 shows." },
);

export const CustomObject = Type.Object(
  {
    id: idWithin(ID_RANGES.customObjects),
    base: Type.Integer({ minimum: 0, maximum: 19_999, description: "The model whose properties it borrows." }),
    ...files,
    virtualWorld: Type.Integer({
      minimum: -(2 ** 31),
      maximum: 2 ** 31 - 1,
      default: EVERY,
      description: "Players fetch it on coming into this world. With −1 they do on joining.",
    }),
    hours: Type.Optional(Type.Object({ on: Hour, off: Hour }, { description: "When it appears and disappears." })),
  },
  { title: "CustomObject" },
);

const essenceOf = ({ base, virtualWorld, hours, dff, txd }: Omit<ListedModel, "index">): string =>
  [base, virtualWorld, hours?.on, hours?.off, dff.name, txd.name].join("\n");

/** What failed outside, in a form that a journal can hold. */
function attempt<T>(read: () => T): T | { readonly error: string } {
  try {
    return read();
  } catch (error) {
    return { error: messageOf(error) };
  }
}

export interface ModelKeeping {
  readonly options: ModelOptions;
  /** Of an `artconfig.txt` that is not Unicode. */
  readonly encoding: string;
  readonly door: Pick<Door, "sample" | "sampleIfAny">;
  warn(message: string): void;
  onAdded(model: ListedModel): void;
}

/** Says what a start would say of `artconfig.txt`. */
export function checkArtConfig(options: ModelOptions, encoding: string, warn: (message: string) => void): void {
  const sample = <T>(_name: string, read: () => T): T => read();
  const door = { sample, sampleIfAny: sample };
  new CustomModels(new ModelList(), { options, encoding, warn, door, onAdded: () => {} }).readArtConfig();
}

export class CustomModels {
  private readonly folder: ModelFolder;
  /** The list is read at each reload, and its faults need saying once. */
  private readonly said = new Set<string>();
  private readonly takenLines = new Set<string>();

  constructor(
    readonly list: ModelList,
    private readonly keeping: ModelKeeping,
  ) {
    this.folder = new ModelFolder(keeping.options.folder, keeping.options.maxFileMb);
  }

  /** `spec` has passed its schema. Adding a model again, as a reloaded script does, changes nothing. */
  add({ kind, id, base, virtualWorld = EVERY, hours, ...names }: ModelSpec): void {
    const { folder, list } = this;
    const read = this.keeping.door.sample("modelFiles", () =>
      attempt(() => ({ dff: folder.read(names.dff, "dff"), txd: folder.read(names.txd, "txd") })),
    );
    if ("error" in read) throw new Error(read.error);
    const model = { kind, id, base, virtualWorld, hours, ...read };
    const listed = list.byId(id);
    if (listed === undefined) {
      for (const file of [read.dff, read.txd]) this.checkFile(file);
      this.keeping.onAdded(list.add(model));
    } else if (essenceOf(listed) !== essenceOf(model)) {
      throw new Error(`the id ${id} is taken by ${listed.dff.name}, and stays so until the server is started again`);
    } else if (listed.dff.checksum !== read.dff.checksum || listed.txd.checksum !== read.txd.checksum)
      this.warnOnce(`A file of the model ${id} has changed. New players get it once the server is started again`);
  }

  readArtConfig(): void {
    const { door, encoding } = this.keeping;
    const { path } = this.folder;
    const read = door.sampleIfAny(ART_CONFIG, () =>
      attempt(() => {
        const file = inAnyCase(path, ART_CONFIG);
        return existsSync(file) ? readTextFile(file, (bytes) => codePageOf(encoding).decode(bytes)) : undefined;
      }),
    );
    if (typeof read === "object") this.warnOnce(`${join(path, ART_CONFIG)} cannot be read: ${read.error}`);
    for (const entry of typeof read === "string" ? parseArtConfig(read) : []) {
      const fault = "fault" in entry ? entry.fault : this.tryToAdd(entry.model);
      if (fault) this.warnOnce(`${join(path, ART_CONFIG)}:${entry.line}: ${fault}. The line is skipped`);
    }
  }

  private tryToAdd({ kind, ...given }: ModelSpec): string | undefined {
    const line = JSON.stringify(given);
    if (this.takenLines.has(line)) return undefined;
    try {
      readerFor(kind === "skin" ? CustomSkin : CustomObject)(given);
      this.add({ kind, ...given });
      this.takenLines.add(line);
      return undefined;
    } catch (error) {
      return error instanceof ValueError ? error.about("") : messageOf(error);
    }
  }

  private checkFile(file: ModelFile): void {
    checkLink(file, this.keeping.options);
    const twin = this.list.fileOf(file.checksum);
    if (twin && twin.sizeBytes !== file.sizeBytes)
      throw new Error(`"${file.name}" has the checksum of "${twin.name}", so a game cannot tell them apart`);
  }

  private warnOnce(message: string): void {
    if (!this.said.has(message)) this.keeping.warn(message);
    this.said.add(message);
  }
}
