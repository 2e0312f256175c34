// With layout.ts, all that depends on the insides of quickjs-emscripten, whose version is pinned. Its own JavaScript
// layer costs microseconds a call and starts asynchronously, so its WebAssembly is driven directly.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { addMetering, TABLE_EXPORT } from "./metering.ts";

const PINNED_VERSION = "0.32.0";
export const PAGE_BYTES = 65_536;
export const INITIAL_MEMORY_BYTES = 16 * 2 ** 20;

/** The address of a JSValue. */
export type Cell = number;

/** The C functions of quickjs-emscripten's interface.c, without their `QTS_` prefix. */
export interface QuickJs {
  malloc(bytes: number): number;
  free(address: number): void;
  NewRuntime(): number;
  NewContext(runtime: number, intrinsics: number): number;
  RuntimeSetMaxStackSize(runtime: number, bytes: number): void;
  RuntimeEnableInterruptHandler(runtime: number): void;
  IsJobPending(runtime: number): number;
  ExecutePendingJob(runtime: number, most: number, contextOut: number): Cell;
  Eval(context: number, code: number, length: number, name: number, detectModule: number, flags: number): Cell;
  Call(context: number, fn: Cell, self: Cell, count: number, cells: number): Cell;
  Throw(context: number, error: Cell): Cell;
  ResolveException(context: number, result: Cell): Cell;
  DupValuePointer(context: number, cell: Cell): Cell;
  FreeValuePointer(context: number, cell: Cell): void;
  /** A `PromiseState`, or -1 for any other value. */
  PromiseState(context: number, cell: Cell): number;
  GetUndefined(): Cell;
  GetGlobalObject(context: number): Cell;
  NewFloat64(context: number, value: number): Cell;
  NewString(context: number, utf8: number): Cell;
  NewObject(context: number): Cell;
  NewObjectProto(context: number, prototype: Cell): Cell;
  NewArray(context: number): Cell;
  NewArrayBuffer(context: number, address: number, length: number): Cell;
  NewFunction(context: number, name: number, length: number, isConstructor: number, id: number): Cell;
  GetProp(context: number, object: Cell, key: Cell): Cell;
  GetPropNumber(context: number, object: Cell, index: number): Cell;
  SetProp(context: number, object: Cell, key: Cell, value: Cell): void;
  DefineProp(context: number, object: Cell, key: Cell, value: Cell, get: Cell, set: Cell, ...flags: number[]): void;
}

/** Everything that the engine can reach. There is nothing else. */
export interface EngineHost {
  callNative(id: number, self: Cell, count: number, args: Cell): Cell;
  /** Asked by the interpreter now and then: true ends the running code cleanly. */
  shouldInterrupt(): boolean;
  /** Called from inside any loop. Returns how many turns may pass until the next call, or throws. */
  refuel(): number;
  growMemory(bytes: number): void;
  dateMs(): number;
  /** Writes the offset from UTC at `dateMs`, in seconds, to `address`. */
  writeUtcOffset(dateMs: number, address: number): void;
  /** The values are raw JSValues. */
  trackRejection(promise: bigint, reason: bigint, handled: number): void;
}

export interface QuickJsInstance {
  readonly quickJs: QuickJs;
  /** What C function pointers point into. */
  readonly table: WebAssembly.Table;
  /** A C function pointer to `trackRejection`. */
  readonly rejectionTracker: number;
}

interface Compiled {
  readonly module: WebAssembly.Module;
  readonly adapter: WebAssembly.Module;
  readonly exportNames: readonly (readonly [string, string])[];
}

const UTC_OFFSET_IN_TM = 36;
/** A module that imports a `(i32, i64, i64, i32, i32) → ()` function and exports it, which makes it fit a table. */
const ADAPTER = "0061736d01000000" + "01090160057f7e7e7f7f00" + "020701016101660000" + "07050101660000";
let compiled: Compiled | undefined;

function compile(): Compiled {
  const library = createRequire(createRequire(import.meta.url).resolve("quickjs-emscripten"));
  const read = (file: string): Buffer => readFileSync(library.resolve(`@jitl/quickjs-wasmfile-release-sync/${file}`));
  const { version } = JSON.parse(read("package.json").toString()) as { version: string };
  if (version !== PINNED_VERSION) throw new Error(`Ganton needs quickjs-emscripten ${PINNED_VERSION}, not ${version}`);
  // The exports' names are minified; the library's loader says which is which.
  const bindings = read("emscripten-module")
    .toString()
    .matchAll(/\._(?:QTS_)?(\w+)=\s*\w+\.([\w$]+)/g);
  const interruptImport = "i".charCodeAt(0) - "b".charCodeAt(0);
  return {
    module: new WebAssembly.Module(addMetering(read("wasm"), interruptImport)),
    adapter: new WebAssembly.Module(Buffer.from(ADAPTER, "hex")),
    exportNames: Array.from(bindings, ([, name, minified]) => [name, minified] as const),
  };
}

function abort(): never {
  throw new Error("the engine aborted");
}

const ignore = (): number => 0;

export function instantiateQuickJs(memory: WebAssembly.Memory, host: EngineHost): QuickJsInstance {
  compiled ??= compile();
  const imports = {
    a: memory,
    ...{ b: abort, c: abort, d: abort, g: abort, h: abort, j: abort, o: abort, q: abort, r: abort },
    ...{ e: ignore, l: ignore, n: ignore, t: ignore },
    f(countOut: number, sizeOut: number): number {
      for (const address of [countOut, sizeOut]) new DataView(memory.buffer).setUint32(address, 0);
      return 0;
    },
    i: (runtime: number): number => (runtime === 0 ? host.refuel() : Number(host.shouldInterrupt())),
    k(bytes: number): number {
      host.growMemory(bytes >>> 0);
      return 1;
    },
    m: (seconds: bigint, tm: number): void => host.writeUtcOffset(Number(seconds) * 1000, tm + UTC_OFFSET_IN_TM),
    p: (): number => host.dateMs(),
    s: (_context: number, self: Cell, count: number, args: Cell, id: number): Cell =>
      host.callNative(id, self, count, args),
  };
  const { exports } = new WebAssembly.Instance(compiled.module, { a: imports });
  const f = (_context: number, promise: bigint, reason: bigint, handled: number): void =>
    host.trackRejection(promise, reason, handled);
  const table = exports[TABLE_EXPORT] as WebAssembly.Table;
  const rejectionTracker = table.grow(1);
  table.set(rejectionTracker, new WebAssembly.Instance(compiled.adapter, { a: { f } }).exports.f);
  const runConstructors = exports.u as () => void;
  runConstructors();
  const functions = Object.fromEntries(compiled.exportNames.map(([name, minified]) => [name, exports[minified]]));
  return { quickJs: functions as unknown as QuickJs, table, rejectionTracker };
}
