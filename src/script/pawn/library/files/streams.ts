// The natives of file.inc that open a file, and work on one that is open.
import { defineLibrary } from "../../adapters/library.ts";
import { bool, caller, choice, INVALID, int, mapped, optional, rest } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { bytesOf, type CellRun, CellString, capacityOf, spend, store } from "../text/cell-string.ts";
import { namedNatives } from "./declare.ts";
import { readLine, readRawLine, utf8Of } from "./lines.ts";
import { END_OF_FILE } from "./open-file.ts";
import { scriptFiles } from "./script-files.ts";

const MODES = ["read", "rewrite", "update", "append"] as const;
const LONGEST_LINE = 1 << 20;
const BLOCK_BYTES = 1 << 20;
const LAST_POSITION = 0x7fffffff;

const runOf = (cells: readonly number[]): CellRun => ({
  cells: Int32Array.from(cells),
  start: 0,
  length: cells.length,
});

/** Hands an array to `move` in parts, until that moves less than it was given. Returns the count of whole cells. */
function moveCells(script: PawnScript, address: number, count: number, move: (part: Uint8Array) => number): number {
  if (count <= 0) return 0;
  script.memory.indexOf(address, count);
  const bytes = script.memory.bytes.subarray(address, address + count * 4);
  for (let done = 0; done < bytes.length; done += BLOCK_BYTES) {
    const part = bytes.subarray(done, done + BLOCK_BYTES);
    spend(script, part.length);
    const moved = move(part);
    if (moved < part.length) return (done + moved) >> 2;
  }
  return count;
}

export const fileStreams = defineLibrary("Pawn", (context) => {
  const { native, shared, scriptData } = context;
  const files = shared(scriptFiles);
  const textOf = scriptData((script) => new CellString(script));
  const file = mapped(int, (id) => files.get(id) ?? INVALID);

  const mode = mapped(int, (cell) => MODES[cell & 0x7fff] ?? INVALID);
  namedNatives(context)("fopen", [mode], (script, name, how) => {
    script.allowTimeForStorage();
    return files.open(script, name, how);
  });
  native("ftemp", [caller], (script) => files.openTemporary(script));
  native("fclose", [int], (id) => files.close(id));
  native("fflush", [file], (self) => self.flush());
  native("flength", [file], (self) => Math.min(self.length(), LAST_POSITION));
  native("ftell", [file], (self) => self.position);
  native("fseek", [file, int, choice(["start", "here", "end"])], (self, offset, from) => {
    const position = offset + (from === "start" ? 0 : from === "here" ? self.position : self.length());
    if (position < 0 || position > LAST_POSITION) return -1;
    self.position = position;
    return position;
  });

  native("fwrite", [caller, file, int], (script, self, address) => {
    const text = textOf(script).load(address);
    return self.write(text.isPacked ? bytesOf(text) : utf8Of(text)) ? text.length : 0;
  });
  native("fread", [caller, file, int, int, optional(bool, false)], (script, self, address, size, packs) => {
    if (size <= 0) return 0;
    const line = (packs ? readRawLine : readLine)(self, Math.min(capacityOf(size, packs), LONGEST_LINE));
    spend(script, line.length);
    store(script.memory, address, 0, runOf(line), packs);
    return line.length;
  });
  native("fputchar", [file, int, optional(bool, true)], (self, cell, isUtf8) =>
    isUtf8 ? cell !== 0 && self.write(utf8Of(runOf([cell]))) : self.write(Uint8Array.of(cell)),
  );
  // SA-MP's include has a parameter too many before the flag.
  native("fgetchar", [file, rest], (self, flags) =>
    flags.at(-1) === 0 ? self.readByte() : (readLine(self, 1)[0] ?? END_OF_FILE),
  );

  native("fblockwrite", [caller, file, int, int], (script, self, address, count) =>
    moveCells(script, address, count, (part) => (self.write(part) ? part.length : 0)),
  );
  native("fblockread", [caller, file, int, int], (script, self, address, count) =>
    moveCells(script, address, count, (part) => {
      // A cell that the file has only a part of stays as it is.
      const bytes = new Uint8Array(part.length);
      const whole = self.read(bytes) & ~3;
      part.set(bytes.subarray(0, whole));
      return whole;
    }),
  );
});
