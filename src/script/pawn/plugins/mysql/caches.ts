// A cache holds the results of one query. The `cache_` natives read the one that is active.
import type { SessionAnswer, Text, TextResult } from "../../../../services/database/sessions/protocol.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { bytes, INVALID, int, type Param } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { KeptResults } from "../sql/kept-results.ts";
import { slip } from "./declare.ts";

export class Cache {
  /** The one of its results that is read. */
  at = 0;

  constructor(
    readonly script: PawnScript,
    readonly handleId: number,
    readonly sql: ByteString,
    readonly answer: SessionAnswer,
  ) {}

  get result(): TextResult {
    return this.answer.results[this.at] ?? slip("the active cache has no result");
  }

  /** Throws if there is no such row or column. */
  valueAt(row: number, column: number | ByteString): Text {
    const { rows, columns } = this.result;
    const values = rows[row] ?? slip(`there is no row ${row}, of ${rows.length}`);
    const value = values[typeof column === "number" ? column : columns.indexOf(column)];
    return value === undefined ? slip(`there is no column ${JSON.stringify(column)}`) : value;
  }
}

export class Caches {
  active: Cache | undefined;
  readonly saved: KeptResults<Cache>;
  /** Takes up no argument. */
  readonly cache: Param<Cache> = { cells: 0, read: () => this.active ?? slip("no cache is active") };
  /** A row and then a column. */
  readonly byIndex: Param<Text> = this.field(int);
  readonly byName: Param<Text> = this.field(bytes);

  constructor({ options, onScriptLoaded }: PawnContext) {
    this.saved = new KeptResults(options.maxResultsMb, "cache_delete");
    onScriptLoaded((script) =>
      script.owner.onEnd(() => {
        this.saved.deleteWhere((cache) => cache.script === script);
        if (this.active?.script === script) this.active = undefined;
      }),
    );
  }

  /** Makes it the active one too. */
  save(cache: Cache): number {
    this.active = cache;
    return this.saved.add(cache.script, cache, cache.answer.sizeBytes + cache.sql.length);
  }

  get(id: number): Cache {
    return this.saved.get(id) ?? slip(`there is no cache ${id}`);
  }

  delete(id: number): void {
    if (this.get(id) === this.active) this.active = undefined;
    this.saved.delete(id);
  }

  during(cache: Cache, run: () => void): void {
    this.active = cache;
    try {
      run();
    } finally {
      this.active = undefined;
    }
  }

  private field(column: Param<number | ByteString>): Param<Text> {
    return {
      cells: 2,
      read: (call, at): Text | typeof INVALID => {
        const row = int.read(call, at);
        const which = column.read(call, at + 1);
        if (row === INVALID || which === INVALID) return INVALID;
        call.script.allowTimeForStorage();
        return (this.active ?? slip("no cache is active")).valueAt(row, which);
      },
    };
  }
}
