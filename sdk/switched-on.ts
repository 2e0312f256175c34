import { internal } from "./api.generated.js";

/** The natives, or an error if the module that has `native` is switched off. */
export function nativesOf(module: string, native: keyof typeof internal): typeof internal {
  if (native in internal) return internal;
  throw new Error(`The ${module} module is switched off (modules.${module}.enabled)`);
}
