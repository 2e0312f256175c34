// The hooks for user code, on the thread where `register` runs them.
import { transform } from "esbuild";
import { type LoaderData, type UserHooks, userHooks } from "./user-hooks.ts";

let hooks: UserHooks;

export async function initialize(data: LoaderData): Promise<void> {
  // The import below goes through these hooks already.
  hooks = userHooks(data, transform);
  const { countedFolder } = data;
  if (countedFolder === undefined) return;
  const { withCounters } = await import("./coverage-counters.ts");
  hooks = userHooks(data, transform, (path, text) => withCounters(countedFolder, path, text));
}

export const resolve: UserHooks["resolve"] = (...args) => hooks.resolve(...args);
export const load: UserHooks["load"] = (...args) => hooks.load(...args);
