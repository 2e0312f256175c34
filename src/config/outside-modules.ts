import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf, UserError } from "../core/errors.ts";
import type { ModuleDefinition } from "../core/modules/module.ts";
import { importUserCode, importUserPackage } from "../loader/user-code.ts";
import { entryOf } from "../script/project.ts";

function isModule(value: unknown): value is ModuleDefinition {
  const { name, setup } = (value ?? {}) as Partial<ModuleDefinition>;
  return typeof name === "string" && typeof setup === "function";
}

/** One line for why a user's file could not be imported, with the place in it where that is known. */
export function importFailureOf(error: unknown): string {
  const lines = messageOf(error).split("\n");
  if (lines[0].startsWith("Transform failed")) return lines[1].replace(" ERROR:", "");
  const frames = error instanceof Error && !(error instanceof UserError || "code" in error) ? (error.stack ?? "") : "";
  const place = /^\s+at (?:.*\()?(?:file:\/\/)?((?!node:)[^()]+:\d+:\d+)\)?$/m.exec(frames)?.[1];
  return place ? `${lines[0]} (${place})` : lines[0];
}

async function importModule(name: string, folder: string): Promise<Record<string, unknown>> {
  const entry = entryOf(resolve(folder, name));
  if (entry) return importUserCode(pathToFileURL(entry).href);
  const found = /^[./\\]|:/.test(name) ? undefined : await importUserPackage(name, join(folder, "package.json"));
  if (found) return found;
  throw new UserError("there is no such file, and no such package is installed");
}

/** The modules that a file or a package exports as its default: one, or a list. */
export async function loadOutsideModules(name: string, folder: string, origin: string): Promise<ModuleDefinition[]> {
  const refuse = (why: string): never => {
    throw new UserError(`${origin}: cannot load the module ${name}: ${why}`);
  };
  const exports = await importModule(name, folder).catch((error) => refuse(importFailureOf(error)));
  const modules = [exports.default].flat();
  return modules.every(isModule) ? modules : refuse("it must `export default defineModule({ … })`");
}
