import { defineLibrary } from "../../adapters/library.ts";
import { declareCacheNatives } from "./cache-natives.ts";
import { Caches } from "./caches.ts";
import { declareConnecting } from "./connecting.ts";
import { Connections } from "./connections.ts";
import { declarer } from "./declare.ts";
import { Families } from "./families.ts";
import { declareFormat } from "./format.ts";
import { declareR5ToR7 } from "./older/r5-to-r7.ts";
import { declareVersion21 } from "./older/version-2-1.ts";
import { declareOrm } from "./orm.ts";
import type { Plugin } from "./plugin.ts";
import { declareQueries } from "./queries.ts";

const PARTS = [
  declareConnecting,
  declareQueries,
  declareFormat,
  declareCacheNatives,
  declareOrm,
  declareR5ToR7,
  declareVersion21,
];

export const mysqlPlugin = defineLibrary("MySQL", (context) => {
  const families = new Families();
  const [connections, caches] = [new Connections(context), new Caches(context)];
  const plugin: Plugin = { context, connections, caches, families, of: declarer(context, families) };
  for (const declare of PARTS) declare(plugin);
});
