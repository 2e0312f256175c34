import { internal } from "./api.generated.js";

/** Subscribes to a callback, or to a message that scripts publish. Returns a function that unsubscribes. */
export function on(name: string, handler: (...args: never[]) => unknown): () => void {
  const id = internal.on(name, handler);
  return (): void => internal.off(id);
}

/**
 * Sends a message of your own to every script that subscribed to it, at once. The arguments are copied; entities keep
 * their identity. Returns false if a handler stopped it.
 */
export function publish(name: string, ...args: unknown[]): boolean {
  return internal.publish(name, args);
}
