// The built-in plugins other than the streamer and SQL.
import type { Library } from "../adapters/library.ts";
import { sscanfPlugin } from "./sscanf/library.ts";

export const smallPlugins: readonly Library[] = [sscanfPlugin];
