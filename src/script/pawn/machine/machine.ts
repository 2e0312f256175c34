// A script's machine as the host drives it: entries, natives, fuel and errors.
import { messageOf, UserError } from "../../../core/errors.ts";
import { type AmxFile, expandInto } from "../../../formats/amx/amx-file.ts";
import type { AmxFrame, Fault, Machine, MachineHost } from "./contract.ts";
import { errorOf, Tracer } from "./faults.ts";
import { compileInterpreter } from "./interpreter.ts";
import { type Layout, layoutOf, PAGE_BYTES, Register, STACK_MARGIN_BYTES, Status } from "./layout.ts";
import { LiveHeader } from "./live-header.ts";
import { inlinedKindOf } from "./long-opcodes.ts";
import { AmxError, AmxErrorCode, AmxMemory } from "./memory.ts";
import { NativeTable } from "./native-table.ts";
import { Translations } from "./translations.ts";

const enum Limit {
  /** Cells of code between two questions to the host: a fraction of a millisecond. */
  Fuel = 1 << 17,
  /** A native may take any time, so they are counted apart. */
  NativesUnasked = 128,
  /** Of one machine. Real scripts go 5 deep, and each takes the host's stack. */
  Entries = 64,
  /** Calls between translations that the outermost entry may have open. Each nested one gets half as many. */
  OpenCalls = 256,
  /** Of stack, for what runs beneath an entry that used it all up. */
  RoomAfterFaultBytes = 4096,
}

const HOT_AFTER_JUMPS = 1000;
const MEBIBYTE = 2 ** 20;

export interface MachineOptions {
  /** How often an address is jumped to before it is translated, up to 65,535. `Infinity` leaves all to the interpreter. */
  readonly hotAfterJumps?: number;
}

type Run = (cip: number, openCalls: number, frm: number, stk: number, pri: number, alt: number) => number;

export const memoryMbOf = (file: AmxFile): number => Math.ceil(layoutOf(file).memoryBytes / MEBIBYTE);

/** Throws a `UserError` of one line if the script needs more. */
export function checkMemory(file: AmxFile, memoryMb: number): void {
  const neededMb = memoryMbOf(file);
  if (neededMb <= memoryMb) return;
  throw new UserError(
    `${file.name} needs ${neededMb} MB of memory, and a script may have ${memoryMb}. ` +
      "Raise modules.scripts.memoryMb, or compile it with smaller arrays or a lower #pragma dynamic.",
  );
}

/** Call `checkMemory` first. It keeps nothing of the file's bytes. */
export class AmxMachine implements Machine {
  readonly memory: AmxMemory;
  readonly usedBytes: number;
  readonly main: number;
  /** The header, code, data, heap and stack. */
  readonly block: Buffer;
  readonly translations: Translations;
  fault: Fault | undefined = undefined;

  private readonly layout: Layout;
  private readonly registers: Int32Array;
  private readonly header: LiveHeader;
  private readonly tracer: Tracer;
  private readonly natives: NativeTable;
  private readonly imports: Record<string, unknown>;
  private readonly run: Run;
  private readonly translates: boolean;
  private openEntries = 0;
  /** The address of the innermost entry's function. */
  private entry = 0;
  private nativesUnasked: number = Limit.NativesUnasked;
  private isStopping = false;
  /** The heap below this was kept by a `sleep`. */
  private keptHeap: number;

  constructor(
    file: AmxFile,
    private readonly host: MachineHost,
    { hotAfterJumps = HOT_AFTER_JUMPS }: MachineOptions = {},
  ) {
    const layout = layoutOf(file);
    const pages = layout.memoryBytes / PAGE_BYTES;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const code = new Int32Array(memory.buffer, layout.codeAt, layout.codeBytes / 4);
    this.layout = layout;
    this.usedBytes = layout.memoryBytes;
    this.main = file.main;
    this.block = Buffer.from(memory.buffer, layout.blockAt);
    expandInto(this.block, file);
    this.memory = new AmxMemory(memory.buffer, layout.dataAt, layout.stackTop + 4);
    this.header = new LiveHeader(this.block, file.codeAt);
    this.tracer = new Tracer(layout, code, this.memory, this.header, file.debug);
    this.translations = new Translations(layout, code);
    this.translates = hotAfterJumps !== Infinity;
    this.natives = new NativeTable(this.block, file.natives, host);
    new Uint8Array(memory.buffer, layout.nativesAt).set(file.natives.map(inlinedKindOf));
    this.keptHeap = layout.heapStart;
    this.registers = new Int32Array(memory.buffer, 0, Register.Count);
    this.registers[Register.Hea] = layout.heapStart;
    this.registers[Register.Stk] = layout.stackTop;
    this.registers[Register.Fuel] = Limit.Fuel;

    const imports = {
      memory,
      // WebAssembly calls a plain function directly, and a bound one by a detour.
      native: (index: number, stack: number): number => this.callNative(index, stack),
      rewrite: (address: number, value: number): Status => this.rewrite(address, value),
    };
    const interpreter = compileInterpreter(layout, this.translates ? hotAfterJumps : HOT_AFTER_JUMPS);
    const { exports } = new WebAssembly.Instance(interpreter, { host: { ...imports, table: this.translations.table } });
    this.imports = { ...imports, enter: exports.enter };
    this.run = exports.run as Run;
  }

  get frame(): number {
    return this.registers[Register.Frm];
  }

  get stack(): number {
    return this.registers[Register.Stk];
  }

  get heap(): number {
    return this.registers[Register.Hea];
  }

  set heap(address: number) {
    this.registers[Register.Hea] = this.openEntries === 0 ? Math.max(address, this.keptHeap) : address;
  }

  publicIndex(name: string): number {
    return this.header.findPublic(name).index;
  }

  findPublic(name: string): number {
    return this.header.findPublic(name).address;
  }

  publics(): string[] {
    return this.header.publics();
  }

  findVariable(name: string): number {
    return this.header.findVariable(name);
  }

  allot(cells: number): number {
    const address = (this.heap + 3) & ~3;
    const end = address + 4 * cells;
    if (address < 0 || !(cells >= 0) || !this.hasRoom(end, this.stack)) throw errorOf(AmxErrorCode.StackMetHeap);
    this.registers[Register.Hea] = end;
    return address;
  }

  call(address: number, args: ArrayLike<number>): number {
    const { registers, entry } = this;
    const frame = registers[Register.Frm];
    const stack = registers[Register.Stk];
    const heap = registers[Register.Hea];
    const cip = registers[Register.Cip];
    const status = registers[Register.Status];
    const { dropped } = this.translations;
    let result = 0;
    this.entry = address;
    this.openEntries++;
    try {
      result = this.execute(address, args);
    } catch (thrown) {
      this.fault = this.faultOf(thrown);
    }
    this.entry = entry;
    registers[Register.Frm] = frame;
    registers[Register.Stk] = stack;
    registers[Register.Cip] = cip;
    if (--this.openEntries === 0) {
      this.isStopping = false;
      this.heap = heap;
    } else {
      registers[Register.Hea] = heap;
      registers[Register.Status] = this.translations.dropped === dropped ? status : Status.Interrupted;
    }
    return result;
  }

  beneath<T>(fault: Fault, run: () => T): T {
    const { registers, stack } = this;
    const lowest = this.heap + Limit.RoomAfterFaultBytes;
    registers[Register.Stk] = Math.min(stack, Math.max(fault.stack ?? stack, lowest) & ~3);
    try {
      return run();
    } finally {
      registers[Register.Stk] = stack;
    }
  }

  backtrace(): AmxFrame[] {
    return this.openEntries === 0 ? [] : this.tracer.framesFrom(this.registers[Register.Cip], this.frame, this.entry);
  }

  private hasRoom(heap: number, stack: number): boolean {
    return heap + STACK_MARGIN_BYTES <= stack && stack <= this.layout.stackTop;
  }

  /** Pushes what a `CALL` from address 0 would have, and returns STK. */
  private pushArguments(args: ArrayLike<number>): number {
    const { cells } = this.memory;
    const count = args.length;
    const stack = this.stack - 4 * count - 8;
    if (this.isStopping) throw stopped();
    if (this.openEntries > Limit.Entries) {
      throw new AmxError(AmxErrorCode.StackMetHeap, `publics call each other more than ${Limit.Entries} deep`);
    }
    if (stack < 0 || !this.hasRoom(this.heap, stack)) throw errorOf(AmxErrorCode.StackMetHeap);
    const at = stack >> 2;
    cells[at] = 0;
    cells[at + 1] = 4 * count;
    for (let index = 0; index < count; index++) cells[at + 2 + index] = args[index];
    return stack;
  }

  private execute(address: number, args: ArrayLike<number>): number {
    const { registers: r, run } = this;
    const openCalls = Limit.OpenCalls >> Math.min(this.openEntries - 1, 5);
    r[Register.Cip] = address;
    r[Register.Frm] = 0;
    r[Register.Status] = Status.Running;
    run(address, openCalls, 0, this.pushArguments(args), 0, 0);
    while (r[Register.Status] !== Status.Ended) {
      this.attend();
      run(r[Register.Cip], openCalls, r[Register.Frm], r[Register.Stk], r[Register.Pri], r[Register.Alt]);
    }
    const error = r[Register.Error];
    if (error !== 0 && error !== AmxErrorCode.Sleep)
      throw this.tracer.describe(error, r[Register.Cip], r[Register.Pri]);
    if (error === AmxErrorCode.Sleep) this.keepHeap();
    this.fault = undefined;
    return r[Register.Pri];
  }

  /** YSI's allocator takes heap and sleeps, so that it is never given back. */
  private keepHeap(): void {
    if (this.openEntries === 1 && this.heap >= this.keptHeap && this.hasRoom(this.heap, this.stack))
      this.keptHeap = this.heap;
  }

  /** Does what the code came back for. */
  private attend(): void {
    const { registers, translations } = this;
    if (registers[Register.Status] === Status.Hot) {
      if (this.translates) translations.add(registers[Register.Cip], this.imports);
      else translations.exclude(registers[Register.Cip]);
    }
    registers[Register.Status] = Status.Running;
    if (registers[Register.Fuel] >= 0) return;
    registers[Register.Fuel] = Limit.Fuel;
    translations.earn();
    this.askHost();
  }

  private askHost(): void {
    this.nativesUnasked = Limit.NativesUnasked;
    if (!this.host.mustStop()) return;
    this.isStopping = true;
    throw stopped();
  }

  private callNative(index: number, stack: number): number {
    const { cells } = this.memory;
    const first = (stack >> 2) + 1;
    // Outside the memory this is undefined, and fails the test.
    const bytes = cells[first - 1];
    if (!(bytes >= 0) || stack & 3) throw errorOf(AmxErrorCode.BadAddress);
    if (--this.nativesUnasked < 0) this.askHost();
    // A much-copied `#emit` wrapper of `format` pushes an address as its count, and works: what is not needed is not read.
    const result = this.natives.at(index)(first, Math.min(bytes >> 2, cells.length - first));
    if (this.isStopping) throw stopped();
    return result;
  }

  /** Writes a cell at a negative data address, which the caller has checked. */
  private rewrite(address: number, value: number): Status {
    const { block, layout, translations } = this;
    const at = address + layout.dataAt - layout.blockAt;
    if (block.readInt32LE(at) === value) return Status.Running;
    block.writeInt32LE(value, at);
    const { dropped } = translations;
    const inCode = address + layout.codeBytes;
    if (inCode < 0) {
      this.header.noteWrite();
      this.natives.noteWrite(at);
    }
    translations.noteWrite(inCode >> 2);
    if (inCode & 3) translations.noteWrite((inCode >> 2) + 1);
    return translations.dropped === dropped ? Status.Running : Status.Interrupted;
  }

  private faultOf(thrown: unknown): Fault {
    // Only a wild FRM or STK traps, and the registers that would say where are lost with it.
    if (thrown instanceof WebAssembly.RuntimeError) {
      return { error: errorOf(AmxErrorCode.BadAddress), frames: [this.tracer.frameAt(this.entry, this.entry)] };
    }
    const place = { frames: this.backtrace(), stack: this.stack };
    if (thrown instanceof AmxError) return { error: thrown, ...place };
    const error = Object.assign(new AmxError(AmxErrorCode.NativeFailed, messageOf(thrown)), { cause: thrown });
    return { error, ...place };
  }
}

const stopped = (): AmxError => new AmxError(AmxErrorCode.Stopped, "the script was stopped");
