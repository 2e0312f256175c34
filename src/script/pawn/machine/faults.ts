// What went wrong in a script, in words, and where.
import type { DebugInfo } from "../../../formats/amx/debug-info.ts";
import type { AmxFrame } from "./contract.ts";
import type { Layout } from "./layout.ts";
import type { LiveHeader } from "./live-header.ts";
import { AmxError, AmxErrorCode, type AmxMemory } from "./memory.ts";
import { OPCODES } from "./opcodes.ts";

const MOST_FRAMES = 32;

const MESSAGES: Record<number, string> = {
  [AmxErrorCode.Exit]: "the script ran `exit`",
  [AmxErrorCode.Assertion]: "an assertion failed",
  [AmxErrorCode.StackMetHeap]: "the stack is full: end the recursion, or raise `#pragma dynamic`",
  [AmxErrorCode.Bounds]: "an array index is out of bounds",
  [AmxErrorCode.BadAddress]: "the script used an address outside its memory",
  [AmxErrorCode.BadInstruction]: "the script ran something that is no instruction",
  [AmxErrorCode.StackUnderflow]: "more was taken off the stack than was on it",
  [AmxErrorCode.HeapUnderflow]: "more of the heap was freed than was taken",
  [AmxErrorCode.Divide]: "division by zero",
  [AmxErrorCode.NoState]: "the function has no version for the present state",
};

export const errorOf = (code: number): AmxError =>
  new AmxError(code, MESSAGES[code] ?? `the script halted with code ${code}`);

export class Tracer {
  constructor(
    private readonly layout: Layout,
    private readonly code: Int32Array,
    private readonly memory: AmxMemory,
    private readonly header: LiveHeader,
    private readonly debug: DebugInfo | undefined,
  ) {}

  /** For an error that the instruction at `address` raised. */
  describe(error: number, address: number, pri: number): AmxError {
    if (error !== AmxErrorCode.Bounds || this.nameAt(address) !== "bounds") return errorOf(error);
    return new AmxError(error, `the index ${pri} is outside an array of size ${this.code[address / 4 + 1] + 1}`);
  }

  /** Follows FRM, which a script may have forged, from `address` out to the function at `entry`. */
  framesFrom(address: number, frame: number, entry: number): AmxFrame[] {
    const { memory, layout } = this;
    const frames: AmxFrame[] = [];
    for (let inner = address, at = frame; frames.length < MOST_FRAMES; at = memory.read(at)) {
      const returnAddress = at > 0 && at < layout.stackTop - 4 ? memory.read(at + 4) : 0;
      if (returnAddress === 0) return [...frames, this.frameAt(inner, entry)];
      const call = returnAddress - 8;
      frames.push(this.frameAt(inner, this.nameAt(call) === "call" ? this.code[call / 4 + 1] : undefined));
      // The last cell of the call, since what follows it may be the next line.
      inner = returnAddress - 4;
    }
    return frames;
  }

  /** `start` is that of its function, if known, which names it if it is a public. */
  frameAt(address: number, start?: number): AmxFrame {
    const place = address >= 0 && address < this.layout.codeBytes ? this.debug?.placeOf(address) : undefined;
    const name = place?.name ?? this.publicAt(start);
    return { address, name, file: place?.file, line: place?.line };
  }

  private publicAt(start: number | undefined): string | undefined {
    if (start === undefined) return undefined;
    return start === this.layout.main ? "main" : this.header.publicAt(start);
  }

  private nameAt(address: number): string | undefined {
    return OPCODES.get(this.code[address / 4])?.name;
  }
}
