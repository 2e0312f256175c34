import { DOMException } from "./exception.ts";

type Copies = Map<object, unknown>;
type ViewConstructor = new (buffer: unknown, byteOffset: number, length: number) => object;

const ERRORS = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
const BOXES = [Boolean, Number, String, BigInt];
const UNCLONEABLE = [Promise, WeakMap, WeakSet, Symbol];

const refusal = (what: string): DOMException => new DOMException(`${what} could not be cloned.`, "DataCloneError");
const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

function copyView(view: ArrayBufferView, copies: Copies): object {
  const View = Reflect.get(globalThis, tagOf(view)) as ViewConstructor;
  return new View(copy(view.buffer, copies), view.byteOffset, (view as Uint8Array).length ?? view.byteLength);
}

/** The copy, without the members that could lead back to it. */
function shellOf(value: object, copies: Copies): object {
  if (Array.isArray(value)) return new Array(value.length);
  if (Object.getPrototypeOf(value) === Object.prototype) return {};
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof RegExp) return new RegExp(value.source, value.flags);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (ArrayBuffer.isView(value)) return copyView(value, copies);
  if (value instanceof Error) {
    const error = new (ERRORS.find(({ name }) => name === value.name) ?? Error)(value.message);
    return Object.defineProperty(error, "stack", { value: value.stack, writable: true, configurable: true });
  }
  if (BOXES.some((box) => value instanceof box)) return Object(value.valueOf());
  if (UNCLONEABLE.some((type) => value instanceof type)) throw refusal(`#<${tagOf(value)}>`);
  return {};
}

function fill(shell: object, value: object, copies: Copies): void {
  const put = (key: string, enumerable: boolean): unknown => {
    const member = copy(Reflect.get(value, key), copies);
    return Object.defineProperty(shell, key, { value: member, enumerable, writable: true, configurable: true });
  };
  if (shell instanceof Map) {
    for (const [key, item] of [...(value as typeof shell)]) shell.set(copy(key, copies), copy(item, copies));
  } else if (shell instanceof Set) {
    for (const item of [...(value as typeof shell)]) shell.add(copy(item, copies));
  } else if (shell instanceof Error) {
    if (Object.hasOwn(value, "cause")) put("cause", false);
  } else if (Array.isArray(shell) || Object.getPrototypeOf(shell) === Object.prototype) {
    for (const key of Object.keys(value)) put(key, true);
  }
}

function copy(value: unknown, copies: Copies): unknown {
  if (typeof value === "function" || typeof value === "symbol") throw refusal(String(value));
  if (typeof value !== "object" || value === null) return value;
  const isShared = Symbol.toStringTag in value && ("exists" in value || /^(Blob|File|CryptoKey)$/.test(tagOf(value)));
  if (isShared || value instanceof SharedArrayBuffer) return value;
  if (copies.has(value)) return copies.get(value);
  const shell = shellOf(value, copies);
  copies.set(value, shell);
  fill(shell, value, copies);
  return shell;
}

/** An entity is not copied: the clone holds the same player or vehicle. */
export function structuredClone<Value>(value: Value): Value {
  return copy(value, new Map()) as Value;
}
