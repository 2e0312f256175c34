import { messageOf } from "../../../core/errors.ts";
import { BYTES_PER_VALUE } from "../drivers/driver.ts";
import { Errno, type Limits, NO_ROWS, numbered, type SessionAnswer, type Text, type TextResult } from "./protocol.ts";

/** Collects the results of one job, up to a size. */
export class Gathering {
  private readonly results: TextResult[] = [];
  private rows: Text[][] = [];
  private sizeBytes = 0;
  private readonly startMs = performance.now();

  constructor(readonly limits: Limits) {}

  begin(result: Partial<TextResult>): void {
    this.rows = [];
    this.results.push({ ...NO_ROWS, ...result, rows: this.rows });
  }

  add(row: Text[]): void {
    const { resultBytes, resultSetting } = this.limits;
    for (const value of row) this.sizeBytes += BYTES_PER_VALUE + (value?.length ?? 0);
    if (this.sizeBytes <= resultBytes) this.rows.push(row);
    else throw numbered(Errno.tooLarge, `the result is larger than ${resultBytes / 2 ** 20} MB (${resultSetting})`);
  }

  get answer(): SessionAnswer {
    const tookMicroseconds = Math.round((performance.now() - this.startMs) * 1000);
    return { results: this.results, sizeBytes: this.sizeBytes, tookMicroseconds };
  }

  failure(error: unknown): SessionAnswer {
    const { errno = 0 } = error as { errno?: number };
    const known = { errno: errno > 0 ? errno : Errno.unknown, message: messageOf(error) };
    return { ...this.answer, results: [], sizeBytes: 0, error: known };
  }
}
