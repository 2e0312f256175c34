// A folder of models for the tests. The server never looks inside the files.
import { samplesOf } from "../../support/doc-samples.ts";
import { tempFolder } from "../../support/server-process.ts";

export const DL = { version: "0.3DL" };
/** The standard check value of CRC-32, which is that of `guard.dff`. */
export const GUARD_CHECKSUM = 0xcbf43926;
export const FILES = {
  "guard.dff": "123456789",
  "guard.txd": "guard's textures",
  "wall.dff": "a wall",
  "wall.txd": "bricks",
  "neon.dff": "a sign",
  "Late/Car Park#1.DFF": "a car park",
};

export const artFolder = (more = {}) =>
  tempFolder({ ...FILES, "artconfig.txt": samplesOf("models.md", "pawn")[0], ...more });
export const withModels = (folder, more = {}) => ({ modules: { models: { folder, ...more } } });
export const namesOf = (player) => player.downloads.map(({ url }) => url?.replace(/^http:\/\/[^/]+\//, ""));
