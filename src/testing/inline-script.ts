import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let root: string | undefined;

/** Saves a script that a test gives as text, and returns its path. The same text gets the same path, and so one build. */
export function saveInlineScript(name: string, source: string): string {
  if (root === undefined) {
    const folder = mkdtempSync(join(tmpdir(), "ganton-test-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    root = folder;
  }
  const folder = join(root, createHash("sha256").update(source).digest("hex").slice(0, 16));
  const path = join(folder, `${name}.ts`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(path, source);
  return path;
}
