/** Numbers, each with a rank, of which only the best so many are kept. A lower rank is better. */
export class Ranking {
  count = 0;
  /** These are written over, and only their first `count` hold. */
  readonly entries: number[] = [];
  readonly ranks: number[] = [];
  private scratch = new Float64Array(0);

  add(entry: number, rank: number): void {
    this.entries[this.count] = entry;
    this.ranks[this.count++] = rank;
  }

  /** Keeps the best `most`, in their order, and of equals the first. Returns the worst rank kept, if any had to go. */
  cutTo(most: number): number | undefined {
    const { entries, ranks, count } = this;
    if (count <= most) return undefined;
    if (this.scratch.length < count) this.scratch = new Float64Array(2 * count);
    const { scratch } = this;
    for (let index = 0; index < count; index++) scratch[index] = ranks[index];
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
