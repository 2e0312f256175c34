// The hooks for user code, on the thread where `register` runs them.
import { transform } from "esbuild";
import { type LoaderData, type UserHooks, userHooks } from "./user-hooks.ts";

let hooks: UserHooks;

export async function initialize(data: LoaderData): Promise<void> {
  const { countedFolder } = data;
  const counters = countedFolder === undefined ? undefined : await import("./coverage-counters.ts");
  hooks = userHooks(data, transform, counters?.withCounters.bind(undefined, countedFolder as string));
}

export const resolve: UserHooks["resolve"] = (...args) => hooks.resolve(...args);
export const load: UserHooks["load"] = (...args) => hooks.load(...args);
