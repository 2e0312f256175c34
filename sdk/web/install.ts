// Puts the web's globals in place. Each is a getter until its first use, when its file in parts/ is compiled.
import { internal } from "../api.generated.js";

type Exports = Record<string, unknown>;
type Methods = Record<string, (first: unknown, second: unknown, third: unknown) => unknown>;

const GLOBALS_BY_PART = {
  url: "URL URLSearchParams",
  text: "TextEncoder TextDecoder atob btoa",
  crypto: "crypto CryptoKey",
  clone: "structuredClone",
  exception: "DOMException",
  events: "Event CustomEvent EventTarget AbortController AbortSignal",
  performance: "performance",
  headers: "Headers",
  form: "Blob File FormData",
  fetch: "fetch Request Response",
  intl: "Intl",
  disposal: "DisposableStack AsyncDisposableStack SuppressedError",
};
const loaded: Record<string, Exports> = { "../../api.generated.js": { internal } };
const compile = Function;
const { defineProperty, getPrototypeOf } = Reflect;

function load(path: string): Exports {
  if (loaded[path] === undefined) {
    const module = { exports: {} };
    compile("module", "require", internal.webPart(path))(module, load);
    loaded[path] = module.exports;
  }
  return loaded[path];
}

function define(target: object, name: PropertyKey, value: unknown): unknown {
  defineProperty(target, name, { value, writable: true, configurable: true });
  return value;
}

for (const [part, names] of Object.entries(GLOBALS_BY_PART)) {
  for (const name of names.split(" ")) {
    defineProperty(globalThis, name, {
      configurable: true,
      get: () => define(globalThis, name, load(`./${part}.ts`)[name]),
      set: (value: unknown) => define(globalThis, name, value),
    });
  }
}

for (const [group, prototype, names] of [
  ["date", Date.prototype, "toLocaleString toLocaleDateString toLocaleTimeString"],
  ["string", String.prototype, "localeCompare toLocaleLowerCase toLocaleUpperCase"],
  ["number", Number.prototype, "toLocaleString"],
  ["number", BigInt.prototype, "toLocaleString"],
  ["list", Array.prototype, "toLocaleString"],
  ["list", getPrototypeOf(Uint8Array.prototype) as object, "toLocaleString"],
] as const) {
  for (const name of names.split(" ")) {
    let method: Methods[string] | undefined;
    define(prototype, name, function (this: unknown, first: unknown, second: unknown, third: unknown): unknown {
      method ??= (load("./locale-methods.ts")[group] as Methods)[name];
      return method.call(this, first, second, third);
    });
  }
}

// The bundler's code for `using` looks for these two.
for (const name of ["dispose", "asyncDispose"])
  if (!(name in Symbol)) define(Symbol, name, Symbol.for(`Symbol.${name}`));
define(
  getPrototypeOf(getPrototypeOf([].values()) as object) as object,
  Symbol.dispose,
  function (this: Iterator<unknown>) {
    this.return?.();
  },
);
