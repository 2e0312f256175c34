// TypeScript has these only among its DOM types, which would let browser globals into the server.
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }
  class Instance {
    constructor(module: Module, imports: Record<string, Record<string, unknown>>);
    readonly exports: Record<string, unknown>;
  }
  class Memory {
    constructor(limits: { initial: number; maximum: number });
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }
  class RuntimeError extends Error {}
  class Table {
    constructor(descriptor: { element: "anyfunc"; initial: number });
    grow(entries: number): number;
    get(index: number): unknown;
    set(index: number, value: unknown): void;
  }
}
