/** Any number will do; a higher one runs earlier. The built-in anti-cheat filters just below `High`, the world at `Normal`. */
export const Priority = { First: 1000, High: 100, Normal: 0, Low: -100 } as const;

export type Unsubscribe = () => void;

export interface Subscriber<Handler> {
  readonly handler: Handler;
  readonly priority: number;
  readonly onError: (error: unknown) => void;
  active: boolean;
}

/** Handlers by priority, then by age. The list is replaced on each change, so a run that is under way is not upset. */
export class Subscribers<Handler> {
  list: readonly Subscriber<Handler>[] = [];

  add(handler: Handler, priority: number, onError: (error: unknown) => void): Unsubscribe {
    if (typeof handler !== "function") throw new TypeError("A handler must be a function");
    if (typeof priority !== "number" || Number.isNaN(priority)) throw new TypeError("A priority must be a number");
    const subscriber: Subscriber<Handler> = { handler, priority, onError, active: true };
    this.list = this.list.toSpliced(this.list.findLastIndex((other) => other.priority >= priority) + 1, 0, subscriber);
    return (): void => {
      subscriber.active = false;
      this.list = this.list.filter((other) => other !== subscriber);
    };
  }
}
