export type Fields = Record<string, unknown>;

/** What importing a map gives: arguments for `WorldObject.create`, `removeBuilding` and `attachTo`. */
export interface GameMap {
  readonly objects: Fields[];
  readonly removals: Fields[];
  /** `object` and `carrier` are places in `objects`. */
  readonly attachments?: Fields[];
  /** How many there were of each thing that is not loaded, such as vehicles. */
  readonly skipped: Record<string, number>;
  /** What the owner would expect to be loaded, and is not. */
  readonly warnings: MapWarning[];
}

export interface MapWarning {
  readonly line: number;
  readonly message: string;
}

/** What the game takes, of which a file format knows nothing. */
export interface MapRules {
  /** What the game would say against these fields. Here the complaint can still name the line. */
  faultOf(kind: "object" | "removal" | "material", fields: Fields): string | undefined;
  /** The names of a text material's sizes and alignments, in the order of Pawn's numbers for them. */
  readonly sizes: readonly string[];
  readonly alignments: readonly string[];
  /** Reads the bytes that escapes such as `\233;` stand for. */
  decode(bytes: Uint8Array): string;
}

/** A fault of the whole file. */
export class MapError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** A fault of one line or element, which is skipped for it. */
export class EntryFault extends Error {}

const MOST_WARNINGS = 1000;

/** Keeps count of what a map holds and is not loaded. */
export class Omissions {
  private readonly counts = new Map<string, number>();
  private readonly warnings = new Map<string, MapWarning>();

  count(name: string): void {
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  skip(name: string, line: number, why: string): void {
    this.count(name);
    if (this.warnings.size < MOST_WARNINGS) this.warnings.set(`${line} ${why}`, { line, message: `${name}: ${why}` });
  }

  /** A map of which nothing at all can be loaded is refused with its first fault. */
  addedTo(loaded: Omit<GameMap, "skipped" | "warnings">): GameMap {
    const warnings = [...this.warnings.values()].sort((a, b) => a.line - b.line);
    if (loaded.objects.length + loaded.removals.length === 0 && warnings.length > 0)
      throw new MapError(warnings[0].line, warnings[0].message);
    return { ...loaded, skipped: Object.fromEntries(this.counts), warnings };
  }
}

export function checked(rules: MapRules, kind: "object" | "removal" | "material", fields: Fields): Fields {
  const fault = rules.faultOf(kind, fields);
  if (fault) throw new EntryFault(fault);
  return fields;
}
