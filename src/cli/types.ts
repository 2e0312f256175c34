import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { augmentation } from "../reference/declarations.ts";
import { outlineOf } from "../reference/outline.ts";
import { type AssemblyOptions, assemble } from "../server/assemble.ts";

/** A project's settings, with the paths of its scripts made absolute, and its own modules. */
export interface ProjectSetup extends Pick<AssemblyOptions, "settings" | "modules"> {
  readonly folder: string;
  readonly moduleFiles?: readonly string[];
}

export const MODULE_TYPES_FILE = "ganton-modules.d.ts";

export function moduleTypesOf({ settings, modules }: ProjectSetup): string {
  const declarations = augmentation(outlineOf(assemble({ settings, modules }).api), outlineOf(assemble().api));
  return `// Written by \`ganton types\` from the declarations of this project's modules.\n${declarations}`;
}

/** `ganton types`. Returns the path of the file. */
export function writeModuleTypes(project: ProjectSetup): string {
  const path = join(project.folder, MODULE_TYPES_FILE);
  writeFileSync(path, moduleTypesOf(project));
  return path;
}
