// Matches the plugins that an old config loads with what Ganton has in their place.
import type { Entry } from "../../formats/server-config/entries.ts";
import { MODULE_PROVIDER } from "../../script/pawn/adapters/library.ts";
import type { Registry } from "../../script/pawn/adapters/registry.ts";

const NOT_PLUGINS: readonly string[] = ["Pawn", "game", MODULE_PROVIDER];

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");

/** Owners rename the files: `mysql_static.so` is MySQL, and `samp_bcrypt` is bcrypt. */
export const isFileOf = (plugin: string, file: string): boolean =>
  lettersOf(file).includes(lettersOf(plugin.split(" ")[0]));

export const isPlugin = (provider: string): boolean => !NOT_PLUGINS.includes(provider);

export function builtInPlugins({ natives, callbacks }: Registry): string[] {
  const declared = [...[...natives.values()].flat(), ...callbacks];
  return [...new Set(declared.map(({ provider }) => provider))].filter(isPlugin);
}

export function pluginFilesIn(entries: readonly Entry[]): string[] {
  const { items, value = "" } = entries.findLast(({ key }) => key.endsWith("plugins")) ?? {};
  const names = items ?? value.replace(/(\/\/|#).*/, "").split(/\s+/);
  return names.filter(Boolean).map((name) => name.replace(/\.(so|dll)$/i, ""));
}
