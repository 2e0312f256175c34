import { readFileSync } from "node:fs";
import { startServerProcess } from "../../support/server-process.ts";

const gamemode = readFileSync(new URL("gamemode.ts", import.meta.url), "utf8");

/** The real command with its defaults, on the load gamemode and whatever `more` adds to it. */
export const startLoadServer = (args = [], more = "") =>
  startServerProcess(["game.ts", ...args], { files: { "game.ts": gamemode + more } });

export const rounded = (figures) =>
  Object.fromEntries(
    Object.entries(figures).map(([name, value]) => [
      name,
      Number(value.toPrecision(value > 0.9 && value < 1.1 ? 4 : 3)),
    ]),
  );
