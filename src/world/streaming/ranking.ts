/** Numbers, each with a rank, of which only the best so many are kept. A lower rank is better. */
export class Ranking {
  count = 0;
  /** These are written over, and only their first `count` hold. */
  entries = new Int32Array(1024);
  ranks = new Float64Array(1024);
  private scratch = new Float64Array(1024);

  add(entry: number, rank: number): void {
    if (this.count === this.ranks.length) this.grow();
    this.entries[this.count] = entry;
    this.ranks[this.count++] = rank;
  }

  /** Keeps the best `most`, in their order, and of equals the first. Returns the worst rank kept, if any had to go. */
  cutTo(most: number): number | undefined {
    const { entries, ranks, scratch, count } = this;
    if (count <= most) return undefined;
    scratch.set(ranks.subarray(0, count));
    const worst = most === 0 ? Number.NEGATIVE_INFINITY : nthSmallest(scratch, count, most - 1);
    let tiesLeft = 0;
    for (let index = 0; index < most; index++) if (scratch[index] === worst) tiesLeft++;
    this.count = 0;
    for (let index = 0; index < count; index++) {
      const rank = ranks[index];
      if (rank < worst || (rank === worst && tiesLeft-- > 0)) this.add(entries[index], rank);
    }
    return worst;
  }

  private grow(): void {
    const { entries, ranks, count } = this;
    this.entries = new Int32Array(2 * count);
    this.ranks = new Float64Array(2 * count);
    this.scratch = new Float64Array(2 * count);
    this.entries.set(entries);
    this.ranks.set(ranks);
  }
}

/** The value that would be at `index` if the first `length` were sorted. It moves the smaller ones before it. */
function nthSmallest(values: Float64Array, length: number, index: number): number {
  for (let low = 0, high = length - 1; low < high; ) {
    const pivot = values[index];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < index) low = left;
    if (left > index) high = right;
  }
  return values[index];
}
