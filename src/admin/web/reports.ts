// What the server tells the page. The page imports only types from here, since the package ships it without this file.

export interface PlayerRow {
  readonly id: number;
  readonly name: string;
  readonly ip: string;
  readonly isNpc: boolean;
  readonly pingMs: number;
  readonly score: number;
  readonly state: string;
  readonly health: number;
  readonly armour: number;
  readonly virtualWorld: number;
  readonly interior: number;
}

/** Oldest first. */
export type Trail = readonly (readonly [x: number, y: number])[];

/** Something that happened. A repeat has the same `key`, and a higher `count` and `sequence`. */
export interface Entry<Detail> {
  readonly key: string;
  readonly sequence: number;
  readonly dateMs: number;
  readonly count: number;
  readonly detail: Detail;
}

export interface Finding {
  readonly playerId: number;
  readonly playerName: string;
  readonly check: string;
  readonly action: string;
  readonly evidence: readonly (readonly [name: string, value: string])[];
  readonly trail: Trail;
}

export interface Fault {
  readonly script: string;
  readonly callback: string;
  readonly message: string;
  readonly frames: readonly {
    readonly name: string;
    readonly file: string;
    readonly line: number;
    readonly text: string;
  }[];
}

export interface LogLine {
  readonly level: string;
  readonly source: string;
  readonly message: string;
}

/** One second of the server's work. */
export interface Sample {
  readonly meanTickMs: number;
  readonly worstTickMs: number;
  readonly busyShare: number;
  readonly bytesInPerSecond: number;
  readonly bytesOutPerSecond: number;
}

export interface ScriptCost {
  readonly name: string;
  readonly state: string;
  readonly memoryBytes: number;
  readonly memoryCapBytes: number;
  readonly entities: number;
  readonly timers: number;
  readonly callbacks: readonly { callback: string; calls: number; totalMs: number; worstMs: number }[];
}

/** The lists of entries hold only what came after the `sequence` that the page asked with. */
export interface Status {
  /** Differs for each start of the server, and so says when sequences begin again. */
  readonly startedAtMs: number;
  readonly sequence: number;
  readonly name: string;
  readonly modeName: string;
  readonly maxPlayers: number;
  readonly uptimeMs: number;
  readonly memoryBytes: number;
  readonly vehicleCount: number;
  readonly problems: readonly string[];
  readonly players: readonly PlayerRow[];
  readonly scripts: readonly ScriptCost[];
  readonly samples: readonly Entry<Sample>[];
  readonly findings: readonly Entry<Finding>[];
  readonly faults: readonly Entry<Fault>[];
  readonly log: readonly Entry<LogLine>[];
}

export interface CommandRequest {
  readonly line: string;
  /** The command runs only if this id still has this name. */
  readonly player?: Pick<PlayerRow, "id" | "name">;
}

export type CommandAnswer = { readonly value: string } | { readonly error: string };
