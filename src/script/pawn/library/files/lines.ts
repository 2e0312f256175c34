// Text in files. An unpacked string is written as UTF-8, each cell a character; a packed one as the bytes that it is.
import type { CellRun } from "../text/cell-string.ts";
import { END_OF_FILE, type OpenFile } from "./open-file.ts";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const BYTE_ORDER_MARK = 0xfeff;
const NOT_UTF8 = -2;
/** The least character that needs 1 to 5 more bytes: Pawn has the first UTF-8, for all of 31 bits. */
const LEAST = [0, 0x80, 0x800, 0x10000, 0x200000, 0x4000000];

function followersOf(cell: number): number {
  let count = 0;
  while (cell >= LEAST[count + 1]) count++;
  return count;
}

export function utf8Of({ cells, start, length }: CellRun): Uint8Array {
  let sizeBytes = length;
  for (let i = 0; i < length; i++) if (cells[start + i] >= 0x80) sizeBytes += followersOf(cells[start + i]);
  const bytes = Buffer.allocUnsafe(sizeBytes);
  for (let i = 0, at = 0; i < length; i++) {
    const cell = cells[start + i];
    const followers = cell < 0x80 ? 0 : followersOf(cell);
    bytes[at++] = followers === 0 ? cell : (0xff80 >> followers) | (cell >> (6 * followers));
    for (let left = followers - 1; left >= 0; left--) bytes[at++] = 0x80 | ((cell >> (6 * left)) & 0x3f);
  }
  return bytes;
}

function readCharacter(file: OpenFile): number {
  const first = file.readByte();
  if (first < 0x80) return first;
  const followers = Math.clz32(~(first << 24)) - 1;
  if (followers < 1 || followers >= LEAST.length) return NOT_UTF8;
  let cell = first & (0x3f >> followers);
  for (let i = 0; i < followers; i++) {
    const byte = file.readByte();
    if ((byte & 0xc0) !== 0x80) return NOT_UTF8;
    cell = (cell << 6) | (byte & 0x3f);
  }
  const isNoCharacter = (cell >= 0xd800 && cell <= 0xdfff) || cell === 0xfffe || cell === 0xffff;
  return cell < LEAST[followers] || isNoCharacter ? NOT_UTF8 : cell;
}

/** A line with its ending, or as much of it as `most` allows. */
export function readRawLine(file: OpenFile, most: number): number[] {
  const line: number[] = [];
  while (line.length < most && line.at(-1) !== LINE_FEED) {
    const byte = file.readByte();
    if (byte === END_OF_FILE) break;
    if (line.at(-1) === CARRIAGE_RETURN && byte !== LINE_FEED) {
      file.position--;
      break;
    }
    line.push(byte);
  }
  return line;
}

/** As `readRawLine`, but decoded if all of it is UTF-8. */
export function readLine(file: OpenFile, most: number): number[] {
  const start = file.position;
  const line: number[] = [];
  for (let cell = 0; line.length < most && cell !== LINE_FEED; ) {
    const isFirst = file.position === 0;
    cell = readCharacter(file);
    if (cell === END_OF_FILE) break;
    if (cell === NOT_UTF8) {
      file.position = start;
      return readRawLine(file, most);
    }
    if (!(isFirst && cell === BYTE_ORDER_MARK)) line.push(cell);
  }
  return line;
}
