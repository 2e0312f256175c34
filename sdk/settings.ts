import type { Static, TObject } from "typebox";
import { internal } from "./api.generated.js";

/**
 * The owner's `gameSettings`, from `ganton.json` or the environment, checked against a TypeBox schema and with its
 * defaults filled in. It throws if one is wrong or missing, so call it in top-level code, where `ganton check` sees it too.
 */
export function readSettings<Schema extends TObject>(schema: Schema): Static<Schema> {
  return internal.readSettings(JSON.stringify(schema)) as Static<Schema>;
}

/** As `readSettings`, for the owner's `secrets`. The log and the consoles show `********` in their place. */
export function readSecrets<Schema extends TObject>(schema: Schema): Static<Schema> {
  return internal.readSecrets(JSON.stringify(schema)) as Static<Schema>;
}
