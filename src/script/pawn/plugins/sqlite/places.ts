// Where a script's name for a database leads: to memory, to a file in `scriptfiles`, or in a test to a copy of that file.
import { existsSync, lstatSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { inAnyCase } from "../../../../formats/any-case.ts";
import type { SqliteTarget } from "../../../../services/database/sessions/protocol.ts";
import type { PawnContext } from "../../adapters/library.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { MB } from "../../library/allowance.ts";
import { overlaysModule } from "../../library/files/overlay-folder.ts";
import { BLOCK_BYTES, scriptFiles } from "../../library/files/script-files.ts";
import type { ByteString } from "../../machine/memory.ts";

const FLAGS = { readOnly: 0x1, create: 0x4, memory: 0x80 };
/** What holds the part of a database that is not in its main file yet. */
const ENDINGS = ["", "-wal", "-journal"];

const bytesOf = (path: string): ByteString => Buffer.from(path).toString("latin1");
const bufferOf = (path: ByteString): Buffer => Buffer.from(path, "latin1");

/** For each test, the copies of the owner's files. */
const copies = new WeakMap<object, Map<ByteString, ByteString>>();
let copiesFolder: string | undefined;

function newFolder(): string {
  if (copiesFolder === undefined) {
    const folder = mkdtempSync(join(tmpdir(), "ganton-sqlite-"));
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    copiesFolder = folder;
  }
  return mkdtempSync(copiesFolder + sep);
}

function copyFor(test: object, file: ByteString, isNew: boolean): ByteString {
  const made = copies.get(test) ?? new Map<ByteString, ByteString>();
  copies.set(test, made);
  if (isNew || !made.has(file)) {
    const copy = bytesOf(join(newFolder(), "copy"));
    for (const ending of isNew ? [] : ENDINGS) {
      const [from, to] = [bufferOf(file + ending), bufferOf(copy + ending)];
      if (lstatSync(from, { throwIfNoEntry: false })?.isFile() || (ending === "" && existsSync(from)))
        writeFileSync(to, readFileSync(from));
    }
    made.set(file, copy);
  }
  return made.get(file) as ByteString;
}

/** open.mp takes `file:name?mode=ro` too. Of its parameters, only the mode counts here. */
function parse(name: ByteString, flags: number): { path: ByteString; mode: string } {
  const [, path = name, parameters = ""] = /^file:([^?]*)(?:\?(.*))?$/.exec(name) ?? [];
  if (path === "" || path === ":memory:" || flags & FLAGS.memory) return { path, mode: "memory" };
  const byFlags = flags & FLAGS.readOnly ? "ro" : flags === 0 || flags & FLAGS.create ? "rwc" : "rw";
  return { path, mode: new URLSearchParams(parameters).get("mode") ?? byFlags };
}

/** Makes the file if it may. Throws if the name leads nowhere, or out of `scriptfiles`. */
export function findDatabase(
  context: PawnContext,
  script: PawnScript,
  name: ByteString,
  flags: number,
): () => SqliteTarget {
  const { kernel, module, options } = context;
  const { path, mode } = parse(name, flags);
  const target = { dialect: "sqlite", isReadOnly: mode === "ro", mostFileBytes: options.maxFileMb * MB } as const;
  if (mode === "memory") return () => ({ ...target, file: undefined });
  const files = context.shared(scriptFiles);
  const place = files.locateNew(script, path);
  if (place.found?.isFolder) throw new Error("it is a folder");
  if (!place.found) {
    if (mode !== "rwc") throw new Error("there is no such file");
    files.growth.take(BLOCK_BYTES);
    place.folder.open(place.path, "write").close();
  }
  const test = kernel.has(overlaysModule.name) ? kernel.get(overlaysModule) : kernel;
  let file: ByteString | undefined;
  return () => {
    if (file === undefined) {
      const real = [bytesOf(inAnyCase(script.serverFolder, "scriptfiles")), ...place.path].join(sep);
      file = module.dataFolder === undefined ? copyFor(test, real, !place.found) : real;
    }
    return { ...target, file };
  };
}
