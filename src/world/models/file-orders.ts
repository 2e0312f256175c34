// What the game's thread and the web server's thread say to each other.
import { defineChannel } from "../../core/messaging/channel.ts";
import type { ModelFile } from "../../formats/models/model-folder.ts";

export interface FileServerData {
  readonly ip: string;
  readonly port: number;
  readonly bytesPerSecond: number;
}

/** A file to serve, or that a player at an address has come (1) or gone (-1). */
export type FileOrder = { readonly file: ModelFile } | { readonly ip: string; readonly change: 1 | -1 };

export type FileReport = { readonly port: number } | { readonly error: string } | { readonly warning: string };

/** It has room for two files for each id that a custom model can have. */
export const FileOrders = defineChannel<FileOrder>("models.orders", { capacity: 100_000 });
export const FileReports = defineChannel<FileReport>("models.reports");
