import type { Message } from "./message.ts";
import { Subscribers, type Unsubscribe } from "./subscribers.ts";

type Handler = (...args: unknown[]) => unknown;

const DEEPEST_NESTING = 64;

export class Bus {
  private readonly topics = new Map<string, Subscribers<Handler>>();
  private depth = 0;

  subscribe(name: string, handler: Handler, priority: number, onError: (error: unknown) => void): Unsubscribe {
    const topic = this.topics.get(name) ?? new Subscribers<Handler>();
    const unsubscribe = topic.add(handler, priority, onError);
    this.topics.set(name, topic);
    return (): void => {
      unsubscribe();
      if (topic.list.length === 0 && this.topics.get(name) === topic) this.topics.delete(name);
    };
  }

  hasSubscribers(name: string): boolean {
    return this.topics.has(name);
  }

  /** A handler that throws is reported, and has given no answer. */
  publish({ name, result: mode }: Pick<Message, "name" | "result">, args: readonly unknown[]): boolean {
    const silence = mode !== "stopOnTrue" && mode !== "any";
    const topic = this.topics.get(name);
    if (topic === undefined) return silence;
    if (this.depth >= DEEPEST_NESTING) throw new RangeError(`${name}: messages nest over ${DEEPEST_NESTING} deep`);
    let result = silence;
    this.depth++;
    try {
      for (const subscriber of topic.list) {
        if (!subscriber.active) continue;
        try {
          if (subscriber.handler(...args) !== !silence || mode === "none") continue;
          result = !silence;
          if (mode === "stopOnFalse" || mode === "stopOnTrue") break;
        } catch (error) {
          subscriber.onError(error);
        }
      }
    } finally {
      this.depth--;
    }
    return result;
  }
}
