// How values and errors pass between the web's globals and their natives.
import { DOMException } from "./exception.ts";

export type BufferSource = ArrayBufferLike | ArrayBufferView;
export type Bytes = Uint8Array<ArrayBuffer>;

const ERRORS: Readonly<Record<string, ErrorConstructor>> = { Error, TypeError, RangeError };

/** A native answers with `[value]`, or with `[undefined, name, message]` for the error to throw. */
export function unwrap<Value>(answer: unknown): Value {
  // Taking an array apart would run its iterator, which is slow in QuickJS.
  const { 0: value, 1: name, 2: message } = answer as [Value, string?, string?];
  if (name === undefined) return value;
  throw Object.hasOwn(ERRORS, name) ? new ERRORS[name](message) : new DOMException(message, name);
}

export const isBufferSource = (value: unknown): value is BufferSource =>
  ArrayBuffer.isView(value) || value instanceof ArrayBuffer || value instanceof SharedArrayBuffer;

/** A view of the same memory. */
export function bytesOf(source: BufferSource): Uint8Array {
  if (!isBufferSource(source)) throw new TypeError("Expected an ArrayBuffer, a typed array or a DataView");
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}

export function joinBytes(chunks: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

/** Packages tell these classes apart by `Object.prototype.toString`. */
export function tagClasses(classes: Record<string, { prototype: object }>, prefix = ""): void {
  for (const [name, { prototype }] of Object.entries(classes))
    Object.defineProperty(prototype, Symbol.toStringTag, { value: prefix + name, configurable: true });
}
