// The way from a script's name for a file to the file, which never leaves `scriptfiles`.
import { inAnyCase } from "../../../../formats/any-case.ts";
import type { PawnContext } from "../../adapters/library.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { DiskFolder } from "./disk-folder.ts";
import { type Folder, type Found, type Listed, nameOf, type Path, parentOf } from "./folder.ts";
import { matches, pathOf, Spelling } from "./names.ts";
import { OverlayFolder, overlaysModule } from "./overlay-folder.ts";
import { recorded } from "./recorded-folder.ts";

const TOP: Found = { name: "", isFolder: true, sizeBytes: 0, modifiedSeconds: 0 };
const LONGEST_NAME = 255;

/** A place in a folder that exists, with what is there if anything. */
export interface Place {
  readonly folder: Folder;
  readonly path: Path;
  readonly found: Found | undefined;
}

export class Jail {
  private readonly spelling: Spelling;
  private readonly folders = new Map<string, Folder>();

  constructor(private readonly context: PawnContext) {
    this.spelling = new Spelling(context.codec);
  }

  /** Undefined if a folder on the way is missing. Throws if the name leads out. */
  locate(script: PawnScript, name: ByteString): Place | undefined {
    return this.walk(script, this.parse(name));
  }

  /** As `locate`, for something that is to be written. */
  locateNew(script: PawnScript, name: ByteString): Place {
    const place = this.locate(script, name);
    if (!place) throw new Error("its folder does not exist");
    if (place.path.length === 0) throw new Error("it has no name");
    return place;
  }

  /** What a name with wildcards in its last part matches, in order, spelt for the script. */
  match(script: PawnScript, pattern: ByteString): Listed[] {
    const path = this.parse(pattern);
    const place = path.length > 0 ? this.walk(script, parentOf(path)) : undefined;
    if (!place?.found?.isFolder) return [];
    const { spelling } = this;
    const wanted = spelling.fold(nameOf(path));
    const matching = place.folder.list(place.path).filter(({ name }) => {
      script.checkBudget();
      return matches(wanted, spelling.fold(name));
    });
    return matching
      .map(({ name, isFolder }) => ({ name: spelling.forScript(name), isFolder }))
      .sort((one, other) => (one.name < other.name ? -1 : 1));
  }

  private parse(name: ByteString): Path {
    const path = pathOf(name);
    if (!path) throw new Error('".." would lead out of scriptfiles');
    if (path.some((part) => part.length > LONGEST_NAME || part.includes("\0")))
      throw new Error("it is not a file's name");
    return path;
  }

  private walk(script: PawnScript, wanted: Path): Place | undefined {
    const folder = this.folderOf(script);
    const path: ByteString[] = [];
    let found: Found | undefined = TOP;
    for (const name of wanted) {
      script.checkBudget();
      if (!found?.isFolder) return undefined;
      found = folder.find(path, name);
      path.push(found?.name ?? this.spelling.forDisk(name));
    }
    return { folder, path, found };
  }

  private folderOf({ serverFolder }: PawnScript): Folder {
    let folder = this.folders.get(serverFolder);
    if (!folder) {
      folder = recorded(this.storeAt(inAnyCase(serverFolder, "scriptfiles")), this.context.kernel.door);
      this.folders.set(serverFolder, folder);
    }
    return folder;
  }

  private storeAt(top: string): Folder {
    const { module, kernel } = this.context;
    const disk = new DiskFolder(top, this.spelling);
    if (module.dataFolder !== undefined) return disk;
    const overlays = kernel.has(overlaysModule.name) ? kernel.get(overlaysModule) : new Map<string, Folder>();
    const { time } = kernel.options;
    const nowSeconds = (): number => Math.floor((time.epochMs + time.now()) / 1000);
    if (!overlays.has(top)) overlays.set(top, new OverlayFolder(disk, this.spelling, nowSeconds));
    return overlays.get(top) as Folder;
  }
}
