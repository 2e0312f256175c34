import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../core/package-file.ts";
import { pawnRuntimeModule } from "../script/pawn/module.ts";
import { assemble, builtInModules } from "../server/assemble.ts";
import { apiPages } from "./api-pages.ts";
import { internalDeclarations, publicDeclarations } from "./declarations.ts";
import { libraryPage } from "./library-page.ts";
import { GENERATED_MARK } from "./markdown.ts";
import { modulePage } from "./module-page.ts";
import { outlineOf } from "./outline.ts";
import { type PawnCoverage, type PawnName, type PawnNote, pawnCoverage } from "./pawn-page.ts";
import { settingsJsonSchema, settingsPage } from "./settings-page.ts";

export interface Generated {
  /** By path from the package's root. */
  readonly files: ReadonlyMap<string, string>;
  /** Pages from an earlier run whose subject is gone. */
  readonly leftovers: readonly string[];
  readonly pawn: PawnCoverage;
}

const HEADER = "// Written by `npm run generate` from the modules' declarations.\n";

const read = (path: string): string => readFileSync(join(packageRoot, path), "utf8");
const list = (folder: string): string[] =>
  readdirSync(join(packageRoot, folder), { recursive: true, encoding: "utf8" })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .sort();

function readPawnNames(): PawnName[] {
  const lines = read("src/reference/pawn-names.tsv").split(/\r?\n/);
  const rows = lines.filter((line) => /^\w/.test(line)).map((line) => line.split("\t"));
  return rows.map(([group, name, tier]) => ({ group, name, tier: Number(tier) }));
}

async function readPawnNotes(): Promise<Map<string, PawnNote>> {
  const notes = new Map<string, PawnNote>();
  for (const path of list("src/reference/pawn-notes")) {
    const file: { default: Record<string, PawnNote> } = await import(pathToFileURL(join(packageRoot, path)).href);
    for (const [name, note] of Object.entries(file.default)) notes.set(name, note);
  }
  return notes;
}

function sdkLibraryPage(): string {
  const exported = new Set(
    read("sdk/library.ts")
      .replace(/\/\/.*|from ".*"/g, "")
      .match(/\w+/g),
  );
  const sources = list("sdk").filter((path) => /(?<!\.d)\.ts$/.test(path) && !path.startsWith("sdk/web/"));
  return libraryPage(sources.map(read), (name, source) => exported.has(name) || source.includes("declare global"));
}

/** All that derives from the built-in modules' declarations. */
export async function generateFiles(): Promise<Generated> {
  const kernel = assemble();
  const outline = outlineOf(kernel.api);
  const pawn = pawnCoverage(outline, readPawnNames(), await readPawnNotes(), kernel.get(pawnRuntimeModule).registry);
  const files = new Map([
    ["sdk/public.generated.d.ts", HEADER + publicDeclarations(outline)],
    ["sdk/api.generated.d.ts", HEADER + internalDeclarations(outline, "./public.generated.js")],
    ...[...apiPages(outline)].map(([name, text]) => [`docs/api/${name}`, text] as const),
    ["docs/api/library.md", sdkLibraryPage()],
    ["docs/api/modules.md", modulePage(read)],
    ["docs/api/pawn.md", pawn.page],
    ["docs/settings.md", settingsPage(builtInModules)],
    ["docs/settings.schema.json", settingsJsonSchema(builtInModules)],
  ]);
  const leftovers = list("docs/api").filter((path) => !files.has(path) && read(path).startsWith(GENERATED_MARK));
  return { files, leftovers, pawn };
}
