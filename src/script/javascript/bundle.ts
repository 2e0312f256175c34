// What the bundler makes, and the names that it shares with the code that runs it.
import type { Program } from "../host/runtime.ts";
import type { WebParts } from "./web/parts.ts";

/** A script with the SDK and all that it imports, as one ES module. */
export interface Bundle extends Program {
  readonly code: string;
  readonly sourceMap: string;
  /** Missing in a journal of release 0.1.0. */
  readonly webParts?: WebParts;
  /** Of its dates; the machine's if missing. It stands here so that a replay has the same. */
  readonly timeZone?: string;
}

/** The guest global through which the SDK picks the API up. */
export const API_GLOBAL = "__ganton";
/** What the engine's stacks call a bundle. */
export const BUNDLE_FILE = "ganton-bundle";
/** The SDK's own files are given this prefix in the source map. */
export const SDK_NAMESPACE = "ganton-sdk";
