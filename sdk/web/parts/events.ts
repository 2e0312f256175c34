import { internal } from "../../api.generated.js";
import { DOMException } from "./exception.ts";
import { tagClasses } from "./host.ts";

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}
export interface ListenerOptions {
  capture?: boolean;
  once?: boolean;
  passive?: boolean;
  signal?: AbortSignal;
}
export type Listener = ((event: Event) => unknown) | { handleEvent(event: Event): unknown };

interface Subscription {
  readonly type: string;
  readonly listener: Listener;
  readonly capture: boolean;
  readonly once: boolean;
}

const AT_TARGET = 2;
const stopped = new WeakSet<Event>();
const captures = (options?: boolean | ListenerOptions): boolean =>
  Boolean(typeof options === "object" ? options?.capture : options);
let abort: (signal: AbortSignal, reason: unknown) => void;

export class Event {
  readonly type: string;
  readonly bubbles: boolean;
  readonly cancelable: boolean;
  readonly composed: boolean;
  readonly defaultPrevented: boolean = false;
  readonly isTrusted: boolean = false;
  readonly target: EventTarget | null = null;
  readonly currentTarget: EventTarget | null = null;
  readonly eventPhase: number = 0;
  readonly timeStamp: number = internal.uptimeMs();

  constructor(type: string, init?: EventInit) {
    this.type = `${type}`;
    this.bubbles = Boolean(init?.bubbles);
    this.cancelable = Boolean(init?.cancelable);
    this.composed = Boolean(init?.composed);
  }

  preventDefault(): void {
    Object.assign(this, { defaultPrevented: this.cancelable });
  }

  /** Targets form no tree, so an event has nowhere to propagate to. */
  stopPropagation(): void {}

  stopImmediatePropagation(): void {
    stopped.add(this);
  }

  composedPath(): EventTarget[] {
    return this.currentTarget ? [this.currentTarget] : [];
  }
}

export class CustomEvent<Detail = unknown> extends Event {
  readonly detail: Detail;

  constructor(type: string, init?: EventInit & { detail?: Detail }) {
    super(type, init);
    this.detail = (init?.detail ?? null) as Detail;
  }
}

export class EventTarget {
  readonly #subscriptions = new Set<Subscription>();

  addEventListener(type: string, listener: Listener | null, options?: boolean | ListenerOptions): void {
    const { once, signal }: ListenerOptions = Object(options);
    if (!listener || signal?.aborted || this.#find(type, listener, options)) return;
    const subscription = { type: `${type}`, listener, capture: captures(options), once: Boolean(once) };
    this.#subscriptions.add(subscription);
    signal?.addEventListener("abort", () => this.#subscriptions.delete(subscription), { once: true });
  }

  removeEventListener(type: string, listener: Listener | null, options?: boolean | ListenerOptions): void {
    this.#subscriptions.delete(this.#find(type, listener, options) as Subscription);
  }

  dispatchEvent(event: Event): boolean {
    if (!(event instanceof Event)) throw new TypeError("dispatchEvent takes an Event");
    if (event.currentTarget) throw new DOMException("The event is already being dispatched", "InvalidStateError");
    Object.assign(event, { target: this, currentTarget: this, eventPhase: AT_TARGET });
    for (const subscription of [...this.#subscriptions]) {
      if (subscription.type !== event.type || !this.#subscriptions.has(subscription) || stopped.has(event)) continue;
      if (subscription.once) this.#subscriptions.delete(subscription);
      this.#notify(subscription.listener, event);
    }
    stopped.delete(event);
    Object.assign(event, { currentTarget: null, eventPhase: 0 });
    return !event.defaultPrevented;
  }

  #notify(listener: Listener, event: Event): void {
    try {
      if (typeof listener === "function") listener.call(this, event);
      else listener.handleEvent(event);
    } catch (error) {
      // This gets the error into the log, and the other listeners still run.
      void Promise.reject(error);
    }
  }

  #find(type: string, listener: Listener | null, options?: boolean | ListenerOptions): Subscription | undefined {
    return [...this.#subscriptions].find(
      (other) => other.listener === listener && other.type === `${type}` && other.capture === captures(options),
    );
  }
}

export class AbortSignal extends EventTarget {
  onabort: ((event: Event) => unknown) | null = null;
  #reason: unknown;

  static {
    abort = (signal, reason = new DOMException("This operation was aborted", "AbortError")): void => {
      if (signal.aborted) return;
      signal.#reason = reason;
      signal.dispatchEvent(new Event("abort"));
    };
  }

  constructor() {
    super();
    this.addEventListener("abort", (event) => this.onabort?.(event));
  }

  static abort(reason?: unknown): AbortSignal {
    const signal = new AbortSignal();
    abort(signal, reason);
    return signal;
  }

  static timeout(delayMs: number): AbortSignal {
    const signal = new AbortSignal();
    const reason = new DOMException("The operation was aborted due to timeout", "TimeoutError");
    internal.setTimeout(() => abort(signal, reason), delayMs);
    return signal;
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    const signal = new AbortSignal();
    for (const source of signals) {
      if (source.aborted) abort(signal, source.reason);
      source.addEventListener("abort", () => abort(signal, source.reason), { signal });
    }
    return signal;
  }

  get aborted(): boolean {
    return this.#reason !== undefined;
  }

  get reason(): unknown {
    return this.#reason;
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.#reason;
  }
}

export class AbortController {
  readonly signal: AbortSignal = new AbortSignal();

  abort(reason?: unknown): void {
    abort(this.signal, reason);
  }
}

tagClasses({ Event, CustomEvent, EventTarget, AbortSignal, AbortController });
