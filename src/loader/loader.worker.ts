// The hooks for user code, on the thread where `register` runs them.
import { transform } from "esbuild";
import { type LoaderData, type UserHooks, userHooks } from "./user-hooks.ts";

let hooks: UserHooks;

export function initialize(data: LoaderData): void {
  hooks = userHooks(data, transform);
}

export const resolve: UserHooks["resolve"] = (...args) => hooks.resolve(...args);
export const load: UserHooks["load"] = (...args) => hooks.load(...args);
