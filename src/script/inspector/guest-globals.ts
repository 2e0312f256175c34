// Makes a V8 context look like a fresh sandbox: no more globals than QuickJS has, and its time and chance.
import { type Context, createContext, Script } from "node:vm";
import { HELPERS, HELPERS_FILE } from "../javascript/engine/guest-writer.ts";
import { seedingTimeMs } from "../javascript/realm.ts";
import type { GuestCallable, GuestClasses } from "./guest-copies.ts";

/** Functions of the context itself, so that what they make and queue belongs to it. */
export interface GuestHelpers extends GuestClasses {
  readonly Promise: PromiseConstructor;
  error(message: string, aboutType: boolean): Error;
  describe(error: unknown): [message: string, stack: string];
  pending(): [promise: Promise<unknown>, settle: GuestCallable];
  entityClass(name: string, parent: object | undefined): { readonly prototype: object };
  enumeration(json: string): object;
  native(name: string, call: (self: unknown, args: unknown[]) => unknown): GuestCallable;
  watch(promise: unknown, onValue: () => void, onError: (error: unknown) => void): void;
}

/** The host's frames lie among the script's, and count too. */
const STACK_FRAMES = 40;

const SET_UP = new Script(
  `"use strict"; (now, random) => {
  for (const name of ["console", "Intl", "WebAssembly", "Atomics"]) delete globalThis[name];
  Error.stackTraceLimit = ${STACK_FRAMES};
  Math.random = () => random();
  Date.now = () => now();
  globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
    apply: (type) => String(new type(now())),
    construct: (type, args, target) => Reflect.construct(type, args.length > 0 ? args : [now()], target),
  });
  const { then } = Promise.prototype;
  return {
    ...${HELPERS},
    ...{ Object, Array, Map, Set, Date, Uint8Array, Promise },
    native: (name, call) => ({ [name](...args) { return call(this, args); } })[name],
    watch: (promise, onValue, onError) => void then.call(promise, () => onValue(), (error) => onError(error)),
  };
}`,
  { filename: HELPERS_FILE },
);

/** The numbers that the sandbox gives for this seed, so that a test goes the same way in both. It is xorshift64*. */
function sandboxRandom(seed: number): () => number {
  let state = BigInt(seedingTimeMs(seed)) * 1000n;
  return (): number => {
    state ^= state >> 12n;
    state ^= BigInt.asUintN(64, state << 25n);
    state ^= state >> 27n;
    return Number(BigInt.asUintN(64, state * 0x2545f4914f6cdd1dn) >> 12n) / 2 ** 52;
  };
}

/** The context's promise jobs wait until a script is run in it. */
export function openContext(name: string, dateMs: () => number, seed: number): [Context, GuestHelpers] {
  const context = createContext({}, { name, microtaskMode: "afterEvaluate" });
  return [context, SET_UP.runInContext(context)(dateMs, sandboxRandom(seed))];
}
