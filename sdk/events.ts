import { type Callbacks, internal } from "./api.generated.js";

// biome-ignore-start lint/suspicious/noConfusingVoidType: a handler may end in a call that returns nothing
/** Numbers are left out because Pawn's `return 0` would stop nothing. */
type NoVerdict = void | undefined | null | (object & { then?: undefined });
// biome-ignore-end lint/suspicious/noConfusingVoidType: see above

/** The server cannot wait, so the verdict of an `async` handler would come too late. */
type Verdict = boolean | NoVerdict | Promise<NoVerdict>;

type ArgsOf<Name extends keyof Callbacks> = Callbacks[Name]["args"];
type ResultOf<Name extends keyof Callbacks> = Callbacks[Name] extends { verdict: false } ? unknown : Verdict;

/**
 * Subscribes to a callback, or to a message that scripts publish. Returns a function that unsubscribes. Where a callback
 * takes a verdict, `false` stops it, and only a handler that is not `async` can give one.
 */
export function on<Name extends keyof Callbacks>(
  name: Name,
  handler: (...args: ArgsOf<Name>) => ResultOf<Name>,
): () => void {
  const id = internal.on(name, handler as () => unknown);
  return (): void => internal.off(id);
}

/**
 * Sends a message of your own to every script that subscribed to it, at once. The arguments are copied; entities keep
 * their identity. Returns false if a handler stopped it. Declare the message first, in any of the script's files:
 * `declare module "ganton/sdk" { interface Callbacks { OnRaceWon: { args: [winner: Player]; verdict: false } } }`.
 * Pawn: `CallRemoteFunction`.
 */
export function publish<Name extends keyof Callbacks>(name: Name, ...args: ArgsOf<Name>): boolean {
  return internal.publish(name, args);
}
