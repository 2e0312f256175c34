// What `ganton check` can tell of Pawn scripts from their files, without running any.
import { readFileSync } from "node:fs";
import { basename, relative } from "node:path";
import { messageOf } from "../../core/errors.ts";
import { readAmx } from "../../formats/amx/amx-file.ts";
import type { Registry } from "../../script/pawn/adapters/registry.ts";
import { memoryMbOf } from "../../script/pawn/machine/machine.ts";

export interface ScriptSurvey {
  readonly kind: "gamemode" | "side";
  /** From the project's folder. */
  readonly shownPath: string;
  /** Why the file cannot be loaded, if it cannot. */
  readonly refusal?: string;
  readonly memoryMb: number;
  readonly imports: ReadonlySet<string>;
  /** The libraries that supply its natives. */
  readonly providers: readonly string[];
  readonly missing: readonly string[];
}

export function surveyScript(
  path: string,
  kind: ScriptSurvey["kind"],
  folder: string,
  registry: Registry,
): ScriptSurvey {
  const near = relative(folder, path);
  const shownPath = near.startsWith("..") ? path : near;
  try {
    const file = readAmx(readFileSync(path), basename(path));
    const imports = new Set(file.natives);
    const providers = new Set(file.natives.flatMap((name) => registry.find(name, imports)?.provider ?? []));
    const missing = registry.missingOf(imports);
    return { kind, shownPath, imports, missing, providers: [...providers], memoryMb: memoryMbOf(file) };
  } catch (error) {
    return { kind, shownPath, refusal: messageOf(error), imports: new Set(), missing: [], providers: [], memoryMb: 0 };
  }
}
