// The natives of file.inc that look for, copy, move and remove files and folders.
import { defineLibrary } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { caller, int } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { shortBytes } from "../text/cell-string.ts";
import { namedNatives } from "./declare.ts";
import { type Found, nameOf, parentOf } from "./folder.ts";
import { hasWildcards, pathOf } from "./names.ts";
import type { OpenFile } from "./open-file.ts";
import { BLOCK_BYTES, type ScriptFiles, scriptFiles } from "./script-files.ts";

const PART_BYTES = 65_536;
const FILE_MODE = 0o100644;
const FOLDER_MODE = 0o040755;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_zero, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

const usedBytes = ({ isFolder, sizeBytes }: Found): number => BLOCK_BYTES + (isFolder ? 0 : sizeBytes);

function* partsOf(script: PawnScript, file: OpenFile): Generator<Uint8Array> {
  const bytes = Buffer.allocUnsafe(PART_BYTES);
  for (let count = file.read(bytes); count > 0; count = file.read(bytes)) {
    script.checkBudget();
    yield bytes.subarray(0, count);
  }
}

function crcOf(script: PawnScript, file: OpenFile): number {
  let crc = -1;
  for (const part of partsOf(script, file)) for (const byte of part) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ byte) & 0xff];
  return ~crc;
}

function copy(files: ScriptFiles, script: PawnScript, from: ByteString, to: ByteString): boolean {
  if (files.locate(script, from)?.path.join("/") === files.locate(script, to)?.path.join("/")) return false;
  const copied = files.using(script, from, "read", (source) =>
    files.using(script, to, "rewrite", (target) => {
      for (const part of partsOf(script, source)) target.write(part);
      return true;
    }),
  );
  return copied ?? false;
}

function rename(files: ScriptFiles, script: PawnScript, oldName: ByteString, newName: ByteString): boolean {
  const from = files.locate(script, oldName);
  if (!from?.found || from.path.length === 0) return false;
  const to = files.locateNew(script, newName);
  const isWithin = from.path.every((name, depth) => name === to.path[depth]);
  if (isWithin && to.path.length === from.path.length) {
    // The same file, so it is the letter case that changes.
    from.folder.rename(from.path, [...parentOf(to.path), nameOf(pathOf(newName) ?? to.path)]);
    return true;
  }
  if (isWithin || (to.found && (to.found.isFolder || from.found.isFolder))) return false;
  from.folder.rename(from.path, to.path);
  if (to.found) files.growth.take(-usedBytes(to.found));
  return true;
}

export const fileEntries = defineLibrary("Pawn", (context) => {
  const files = context.shared(scriptFiles);
  const named = namedNatives(context);

  named("fexist", [], (script, name) =>
    hasWildcards(name) ? files.jail.match(script, name).length : files.jail.locate(script, name)?.found !== undefined,
  );
  named("fstat", [out.ints(4)], (script, name, put) => {
    const found = files.locate(script, name)?.found;
    return found ? put(found.sizeBytes, found.modifiedSeconds, found.isFolder ? FOLDER_MODE : FILE_MODE, 0) : 0;
  });
  named("fattrib", [int], (script, name, seconds) => {
    const place = files.locate(script, name);
    if (place?.found && seconds !== 0) place.folder.setModified(place.path, seconds >>> 0);
    return place?.found !== undefined;
  });
  named("filecrc", [], (script, name) => files.using(script, name, "read", (file) => crcOf(script, file)) ?? 0);

  named("ftouch", [], (script, name) => files.using(script, name, "append", () => true) ?? false);
  named("fcopy", [shortBytes], (script, from, to) => copy(files, script, from, to));
  named("frename", [shortBytes], (script, from, to) => rename(files, script, from, to));
  named("fcreatedir", [], (script, name) => {
    const { folder, path, found } = files.locateNew(script, name);
    if (found) return false;
    files.growth.take(BLOCK_BYTES);
    folder.makeFolder(path);
    return true;
  });
  named("fremove", [], (script, name) => {
    const place = files.locate(script, name);
    if (!place?.found || place.path.length === 0) return false;
    place.folder.remove(place.path, place.found.isFolder);
    files.growth.take(-usedBytes(place.found));
    return true;
  });

  context.native("fmatch", [caller, int, shortBytes, int, int], (script, address, pattern, index, size) => {
    const match = files.jail.match(script, pattern)[index];
    if (match) script.memory.writeString(address, match.name, size, true);
    return match !== undefined;
  });
  for (const [name, wantsFolders] of Object.entries({ ffind: false, dfind: true })) {
    named(name, [int, int, int], (script, pattern, address, size, indexAddress) => {
      const index = script.memory.read(indexAddress);
      const match = files.jail.match(script, pattern).filter(({ isFolder }) => isFolder === wantsFolders)[index];
      if (!match) return false;
      script.memory.writeString(address, match.name, size, true);
      script.memory.write(indexAddress, index + 1);
      return true;
    });
  }
});
