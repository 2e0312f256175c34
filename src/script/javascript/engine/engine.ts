import { EngineLost } from "../../host/failure.ts";
import { wrapAllocators } from "./accounting.ts";
import {
  CHUNK_IN_USE_FLAG,
  ChunkAt,
  DOUBLE_TAG_SHIFT,
  double,
  doubleWords,
  MallocStateAt,
  RUNTIME_BYTES,
  RuntimeAt,
  Tag,
  TRACKER_AFTER_INTERRUPT_HANDLER,
  VALUE_BYTES,
} from "./layout.ts";
import {
  type Cell,
  type EngineHost,
  INITIAL_MEMORY_BYTES,
  instantiateQuickJs,
  PAGE_BYTES,
  type QuickJs,
} from "./quickjs.ts";

export type EngineOwner = Omit<EngineHost, "growMemory" | "writeUtcOffset"> & { utcOffsetAt(dateMs: number): number };

/** Small enough that plain recursion meets this limit well before the host's stack does. */
export const GUEST_STACK_BYTES = 256 * 1024;
/** Kept back from the cap, so that a script that has run out can still say where. */
const RESERVE_BYTES = 2 ** 20;
const LEAST_BYTES_BETWEEN_COLLECTIONS = 2 * 2 ** 20;
const MOST_ARGUMENTS = 64;
const TEXT_SCRATCH_BYTES = 4096;
const EVAL_AS = { script: 0, module: 1 } as const;

/** One QuickJS in a WebAssembly instance of its own. It is never disposed of, only let go. */
export class Engine {
  readonly quickJs: QuickJs;
  readonly runtime: number;
  readonly context: number;
  readonly undefined: Cell;
  /** Views of the memory. They are replaced when it grows, so none is kept across a call into the engine. */
  bytes: Buffer;
  words: Int32Array;
  private readonly memory: WebAssembly.Memory;
  private readonly argumentScratch: number;
  private readonly textScratch: number;
  private readonly numberScratch: Cell;
  private usableBytes: number;

  constructor(
    owner: EngineOwner,
    private readonly capBytes: number,
  ) {
    this.usableBytes = capBytes - RESERVE_BYTES;
    this.memory = new WebAssembly.Memory({
      initial: INITIAL_MEMORY_BYTES / PAGE_BYTES,
      maximum: capBytes / PAGE_BYTES,
    });
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    const { quickJs, table, rejectionTracker } = instantiateQuickJs(this.memory, {
      ...owner,
      refuel: (): number => {
        this.collectInTime();
        return owner.refuel();
      },
      growMemory: (bytes: number): void => this.grow(bytes),
      writeUtcOffset: (dateMs: number, address: number): void => {
        this.words[address >> 2] = owner.utcOffsetAt(dateMs);
      },
    });
    this.quickJs = quickJs;
    this.runtime = quickJs.NewRuntime();
    this.countAllocations(table);
    this.context = quickJs.NewContext(this.runtime, 0);
    this.undefined = quickJs.GetUndefined();
    this.argumentScratch = quickJs.malloc(4 * MOST_ARGUMENTS);
    this.numberScratch = quickJs.malloc(3 * VALUE_BYTES);
    this.textScratch = quickJs.malloc(TEXT_SCRATCH_BYTES);
    this.limitStack(GUEST_STACK_BYTES);
    this.installHandlers(rejectionTracker);
  }

  limitStack(bytes: number): void {
    this.quickJs.RuntimeSetMaxStackSize(this.runtime, bytes);
  }

  /** Adds up the allocator's chunks, of which the runtime is the first. It changes nothing, so a replay is not upset. */
  get usedBytes(): number {
    let used = 0;
    for (let chunk = this.runtime - ChunkAt.payload; chunk < this.bytes.length; ) {
      const head = this.words[(chunk + ChunkAt.head) >> 2];
      const size = head & ~7;
      if (!(size > 0)) break;
      if (head & CHUNK_IN_USE_FLAG) used += size;
      chunk += size;
    }
    return used;
  }

  releaseReserve(): void {
    this.usableBytes = this.capBytes;
  }

  tagOf(cell: Cell): number {
    return this.words[(cell >> 2) + 1];
  }

  /** For an object, its address. */
  payloadOf(cell: Cell): number {
    return this.words[cell >> 2];
  }

  /** A cell for a value that has no reference count, or whose count the caller sees to. */
  newCell(tag: number, payload: number): Cell {
    const cell = this.quickJs.malloc(VALUE_BYTES);
    this.words[cell >> 2] = payload;
    this.words[(cell >> 2) + 1] = tag;
    return cell;
  }

  /** A cell that holds the number until `slot` is used again. It is not to be freed. */
  lendNumber(slot: 0 | 1 | 2, value: number): Cell {
    const cell = this.numberScratch + slot * VALUE_BYTES;
    const isInt = Object.is(value, value | 0);
    // Any other NaN would pass for a tagged value.
    double[0] = Number.isNaN(value) ? Number.NaN : value;
    this.words[cell >> 2] = isInt ? value : doubleWords[0];
    this.words[(cell >> 2) + 1] = isInt ? Tag.int : doubleWords[1] - DOUBLE_TAG_SHIFT;
    return cell;
  }

  duplicate(cell: Cell): Cell {
    return this.quickJs.DupValuePointer(this.context, cell);
  }

  free(cell: Cell): void {
    this.quickJs.FreeValuePointer(this.context, cell);
  }

  /** Lends `use` the text as a C string. */
  withText<T>(text: string, use: (address: number, byteLength: number) => T): T {
    const fits = 3 * text.length < TEXT_SCRATCH_BYTES;
    const address = fits ? this.textScratch : this.quickJs.malloc(Buffer.byteLength(text) + 1);
    const byteLength = this.bytes.write(text, address);
    this.bytes[address + byteLength] = 0;
    const result = use(address, byteLength);
    if (!fits) this.quickJs.free(address);
    return result;
  }

  /** The result may be an exception. The arguments stay the caller's. */
  call(fn: Cell, args: readonly Cell[]): Cell {
    if (args.length > MOST_ARGUMENTS) throw new RangeError(`A call takes ${MOST_ARGUMENTS} arguments at most`);
    for (let index = 0; index < args.length; index++) this.words[(this.argumentScratch >> 2) + index] = args[index];
    return this.quickJs.Call(this.context, fn, this.undefined, args.length, this.argumentScratch);
  }

  evaluate(code: string, fileName: string, as: keyof typeof EVAL_AS): Cell {
    return this.withText(`${code}\0${fileName}`, (address, byteLength) => {
      const name = address + byteLength - Buffer.byteLength(fileName);
      return this.quickJs.Eval(this.context, address, name - address - 1, name, 0, EVAL_AS[as]);
    });
  }

  /** What was thrown, if `result` is an exception. */
  thrownBy(result: Cell): Cell | undefined {
    return this.tagOf(result) === Tag.exception ? this.quickJs.ResolveException(this.context, result) : undefined;
  }

  hasJobs(): boolean {
    return this.quickJs.IsJobPending(this.runtime) !== 0;
  }

  runJobs(most: number): void {
    this.quickJs.FreeValuePointer(this.context, this.quickJs.ExecutePendingJob(this.runtime, most, this.textScratch));
  }

  private grow(neededBytes: number): void {
    if (neededBytes > this.usableBytes)
      throw new EngineLost(`ran out of its ${this.capBytes / 2 ** 20} MB of memory (modules.scripts.memoryMb)`);
    const wantedBytes = Math.min(this.usableBytes, Math.max(neededBytes, this.bytes.length * 1.2));
    this.memory.grow(Math.ceil((wantedBytes - this.bytes.length) / PAGE_BYTES));
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    this.collectInTime();
  }

  private get allocatedWord(): number {
    return (this.runtime + RuntimeAt.mallocState + MallocStateAt.size) >> 2;
  }

  private countAllocations(table: WebAssembly.Table): void {
    const start = (this.runtime + RuntimeAt.allocators) >> 2;
    this.words.set(wrapAllocators(this.memory, table, this.words.subarray(start)), start);
    this.words[this.allocatedWord] += this.usedBytes;
  }

  /** Left alone, the collector waits for the heap to grow by half, which may be past the cap. */
  private collectInTime(): void {
    const threshold = (this.runtime + RuntimeAt.collectionThreshold) >> 2;
    const allocatedBytes = this.words[this.allocatedWord] >>> 0;
    const roomBytes = Math.max(this.usableBytes - this.runtime - allocatedBytes, LEAST_BYTES_BETWEEN_COLLECTIONS);
    this.words[threshold] = Math.min(this.words[threshold] >>> 0, allocatedBytes + roomBytes / 2);
  }

  /** The library offers no way to track rejections, but the field for it lies beside one that it does set. */
  private installHandlers(rejectionTracker: number): void {
    const start = this.runtime >> 2;
    const before = this.words.slice(start, start + RUNTIME_BYTES / 4);
    this.quickJs.RuntimeEnableInterruptHandler(this.runtime);
    const handler = before.findIndex((word, index) => word !== this.words[start + index]);
    this.words[start + handler + TRACKER_AFTER_INTERRUPT_HANDLER / 4] = rejectionTracker;
  }
}
