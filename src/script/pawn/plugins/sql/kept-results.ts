// The results that scripts hold by an id. Many scripts never free theirs, so at the limit the longest unused one goes.
import type { PawnScript } from "../../adapters/script.ts";
import { MB } from "../../library/allowance.ts";
import { warnOnce } from "../../library/warnings.ts";

/** About what the server spends on any one result, beside its values. */
const RESULT_BYTES = 1000;
const LAST_ID = 0x7fffffff;

export class KeptResults<Result> {
  /** In the order of their last use. */
  private readonly kept = new Map<number, { readonly result: Result; readonly sizeBytes: number }>();
  private lastId = 0;
  private lastUsedId = 0;
  private usedBytes = 0;

  constructor(
    private readonly mostMb: number,
    private readonly freeingNative: string,
  ) {}

  get size(): number {
    return this.kept.size;
  }

  add(script: PawnScript, result: Result, valueBytes: number): number {
    const sizeBytes = RESULT_BYTES + valueBytes;
    this.usedBytes += sizeBytes;
    if (this.usedBytes > this.mostMb * MB) this.makeRoom(script);
    do this.lastId = (this.lastId % LAST_ID) + 1;
    while (this.kept.has(this.lastId));
    this.kept.set(this.lastId, { result, sizeBytes });
    this.lastUsedId = this.lastId;
    return this.lastId;
  }

  get(id: number): Result | undefined {
    const entry = this.kept.get(id);
    if (entry && id !== this.lastUsedId) {
      this.kept.delete(id);
      this.kept.set(id, entry);
      this.lastUsedId = id;
    }
    return entry?.result;
  }

  delete(id: number): boolean {
    this.usedBytes -= this.kept.get(id)?.sizeBytes ?? 0;
    return this.kept.delete(id);
  }

  deleteWhere(isOver: (result: Result) => boolean): void {
    for (const [id, { result }] of this.kept) if (isOver(result)) this.delete(id);
  }

  /** A tenth at once, since a map is slow to find its first entry among many deleted ones. */
  private makeRoom(script: PawnScript): void {
    for (const id of this.kept.keys()) {
      if (this.usedBytes <= 0.9 * this.mostMb * MB) break;
      this.delete(id);
    }
    const limit = `${this.mostMb} MB (modules.pawn.maxResultsMb)`;
    warnOnce(script, `Results that were not given to ${this.freeingNative} fill ${limit}, so the oldest are freed`);
  }
}
