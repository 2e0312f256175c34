// The older plugins' way with results: a query leaves one on its handle, which the script stores and reads row by row.
import {
  NO_ROWS,
  type SessionAnswer,
  type Text,
  type TextResult,
} from "../../../../../services/database/sessions/protocol.ts";
import type { ByteString } from "../../../machine/memory.ts";
import { slip } from "../declare.ts";

export class StoredResult {
  /** Of the last query. */
  last: TextResult = NO_ROWS;
  /** The one that was fetched last. */
  row: readonly Text[] | undefined;
  private waiting: TextResult | undefined;
  private stored: TextResult | undefined;
  private nextRow = 0;

  get isStored(): boolean {
    return this.stored !== undefined;
  }

  get result(): TextResult {
    return this.stored ?? slip("no result is stored");
  }

  /** As MySQL's client counts them. */
  get affectedRows(): number {
    return this.last.columns.length > 0 ? this.last.rows.length : this.last.affectedRows;
  }

  take({ results: [result], error }: SessionAnswer): void {
    this.waiting = result?.columns.length > 0 ? result : undefined;
    // The client's id of the last insert outlasts a SELECT.
    const insertId = this.waiting || error ? this.last.insertId : (result?.insertId ?? 0);
    this.last = { ...(result ?? { ...NO_ROWS, affectedRows: error ? -1 : 0 }), insertId };
  }

  /** Returns whether the query gave a table. */
  store(): boolean {
    [this.stored, this.waiting, this.row, this.nextRow] = [this.waiting, undefined, undefined, 0];
    return this.isStored;
  }

  free(): void {
    [this.stored, this.row] = [undefined, undefined];
  }

  seek(row: number): void {
    this.nextRow = Math.min(row, this.result.rows.length);
  }

  /** Undefined after the last. */
  fetch(): readonly Text[] | undefined {
    this.row = this.result.rows[this.nextRow++];
    return this.row;
  }

  /** The next row as one text. */
  fetchJoined(joint: ByteString): ByteString | undefined {
    return this.fetch()
      ?.map((value) => value ?? "NULL")
      .join(joint);
  }

  /** Of the row that was fetched. */
  valueIn(column: number | ByteString): Text | undefined {
    const index = typeof column === "number" ? column : this.result.columns.indexOf(column);
    if (this.result.columns[index] === undefined) slip(`there is no column ${JSON.stringify(column)}`);
    return this.row?.[index];
  }
}
