// What the door tells a journal, and what it asks of one in a replay.

export interface Destination {
  readonly ip: string;
  readonly port: number;
}

/** Is told everything that comes through the door, in order. */
export interface Recorder {
  time(nowMs: number): void;
  input(name: string, event: unknown): void;
  sample(name: string, value: unknown): void;
  /** The `count`th question to `Door.happens` was answered with yes. */
  happened(count: number): void;
  /** A datagram has gone out. */
  output(bytes: Uint8Array, to: Destination): void;
  /** The server begins to stop. */
  end(): void;
}

/** Stands in for the outside during a replay. Time and inputs are then fed with `Door.step` and `Door.take`. */
export interface Playback {
  sample(name: string): unknown;
  /** Whether a sample of this name is what comes next. */
  holdsSample(name: string): boolean;
  happens(count: number, happensNow: boolean): boolean;
  output(bytes: Uint8Array, to: Destination): void;
}
