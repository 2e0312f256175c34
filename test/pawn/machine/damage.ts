// Damages a compiled script at random, and runs what is not refused.
import { createHash } from "node:crypto";
import * as assert from "uvu/assert";
import { UserError } from "../../../src/core/errors.ts";
import { HeaderAt, readAmx } from "../../../src/formats/amx/amx-file.ts";
import { AmxMachine, checkMemory } from "../../../src/script/pawn/machine/machine.ts";

const EDGES = [0, 1, -1, 4, -4, 56, 0xffff, 2 ** 24, 2 ** 31 - 4, 2 ** 31 - 1, -(2 ** 31)];

export function damage(original: Buffer, seed: number): Buffer {
  const chance = createHash("shake256", { outputLength: 512 }).update(`${seed}`).digest();
  let used = 0;
  const below = (limit) => chance.readUInt32LE(4 * used++) % limit;
  const [bytes, codeAt] = [Buffer.from(original), original.readInt32LE(HeaderAt.Code)];
  const field = 4 * below(HeaderAt.End / 4);
  const scatter = (from, to, change) => {
    for (let left = 1 + below(20); left > 0; left--) {
      const at = from + below(to - from);
      bytes[at] = change(bytes[at]);
    }
  };
  // Without their top bit, which keeps the count of compact cells, so that the file gets to run.
  const scatterInCode = () => scatter(codeAt, bytes.length, (byte) => byte ^ below(128));
  const ways = [
    () => bytes.subarray(0, below(bytes.length)),
    () => Buffer.from(bytes.toString("latin1").replaceAll("\n", "\r\n"), "latin1"),
    () => void bytes.writeInt32LE(EDGES[below(EDGES.length)], field),
    () => void bytes.writeInt32LE((bytes.readInt32LE(field) + 4 * (below(9) - 4)) | 0, field),
    () => scatter(HeaderAt.End, codeAt, () => below(256)),
    () => scatter(0, bytes.length, () => below(256)),
    () => void bytes.fill(0, below(bytes.length)),
    scatterInCode,
    scatterInCode,
    scatterInCode,
  ];
  return ways[below(ways.length)]() ?? bytes;
}

/** Gives "refused", or how its entries ended. Throws if anything but a refusal of one line comes out. */
export function tryFile(bytes: Buffer, hotAfterJumps: number): string[] {
  let file;
  try {
    file = readAmx(bytes, "mode.amx");
    checkMemory(file, 128);
  } catch (error) {
    assert.instance(error, UserError, error.stack);
    assert.match(error.message, /^mode\.amx [^\n]+\. [A-Z][^\n]+\.$/);
    return ["refused"];
  }
  let questions = 0;
  const link = () => (first, count) => (count > 0 ? machine.memory.cells[first] : 0);
  const machine = new AmxMachine(file, { link, mustStop: () => ++questions > 2 }, { hotAfterJumps });
  return [
    machine.main,
    ...machine
      .publics()
      .slice(0, 8)
      .map((name) => machine.findPublic(name)),
  ].map((address) => {
    questions = 0;
    machine.call(address, [1, 0]);
    // These natives never throw, so a cause is a fault of the machine's own.
    if (machine.fault?.error.cause) throw machine.fault.error.cause;
    return machine.fault === undefined ? "returned" : machine.fault.error.code === 100 ? "stopped" : "failed";
  });
}
