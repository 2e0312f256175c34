// Saves assembled programs where a server would have them.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { assemble } from "./assembler.ts";

const root = mkdtempSync(join(tmpdir(), "ganton-pawn-"));
process.once("exit", () => rmSync(root, { recursive: true, force: true }));

export const newServerFolder = () => mkdtempSync(join(root, "server-"));

/** Returns the path, for a test's `gamemode` or `scripts`. */
export function saveAmx(source, path = "gamemodes/mode.amx", folder = newServerFolder()) {
  const file = join(folder, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, Buffer.isBuffer(source) ? source : assemble(source));
  return file;
}
