/** A named, bounded, ordered way for events, with one producer and one consumer. Events must survive `structuredClone`. */
export interface Channel<Event = unknown> {
  readonly name: string;
  /** The most events that may be on their way. */
  readonly capacity: number;
  /** For the type checker only. */
  readonly event?: Event;
}

export interface Producer<Event> {
  /** False when the channel is full, in which case the event is not sent. */
  emit(event: Event): boolean;
}

export function defineChannel<Event>(name: string, { capacity = 1024 }: { capacity?: number } = {}): Channel<Event> {
  return { name, capacity };
}

/** What the default export of a thread's file is called with. */
export interface ThreadContext<Data = unknown> {
  readonly data: Data;
  consume<Event>(channel: Channel<Event>, handler: (event: Event) => void): void;
  produce<Event>(channel: Channel<Event>): Producer<Event>;
}

/** Counts the events on their way, in memory that two threads can share. */
export type Backlog = Int32Array;

export const newBacklog = (): Backlog => new Int32Array(new SharedArrayBuffer(4));

export function boundedProducer<Event>(
  capacity: number,
  backlog: Backlog,
  send: (event: Event) => void,
): Producer<Event> {
  return {
    emit(event: Event): boolean {
      if (Atomics.load(backlog, 0) >= capacity) return false;
      send(event);
      Atomics.add(backlog, 0, 1);
      return true;
    },
  };
}

export function markTaken(backlog: Backlog): void {
  Atomics.sub(backlog, 0, 1);
}
