// MapAndreas's file of heights. It is read a few points at a time, so a journal holds only the places asked about.
import type { Allowance } from "../../library/allowance.ts";
import type { Handle } from "../../library/files/folder.ts";

const HALF_WIDTH = 3000;
const POINT_BYTES = 2;
const PAGE_POINTS = 32;
const MOST_PAGES = 16_384;
/** About what the server spends on a changed point. */
const CHANGE_BYTES = 40;

export const fileBytesOf = (spacing: number): number => POINT_BYTES * ((2 * HALF_WIDTH) / spacing) ** 2;

/** Rows run from north to south, and each point is a little-endian count of centimetres. */
export class HeightMap {
  private readonly pages = new Map<number, Uint8Array>();
  private readonly changes = new Map<number, number>();

  /** `spacing` is the metres between points. */
  constructor(
    private readonly file: Handle,
    readonly spacing: number,
    private readonly allowance: Allowance,
  ) {}

  /** 0 off the map. */
  heightAt(x: number, y: number): number {
    const point = this.pointAt(x, y);
    return point === undefined ? 0 : (this.changes.get(point) ?? this.read(point)) / 100;
  }

  /** The plugin's estimate: it goes on along the slope from the points on the side of the map's centre. */
  estimateAt(x: number, y: number): number {
    const here = this.heightAt(x, y);
    const inward = (along: number): number => along + (along < 0 ? this.spacing : -this.spacing);
    return here + (x % 1) * (here - this.heightAt(inward(x), y)) + (y % 1) * (here - this.heightAt(x, inward(y)));
  }

  setHeight(x: number, y: number, z: number): boolean {
    const point = this.pointAt(x, y);
    if (point === undefined || !(z >= 0)) return false;
    if (!this.changes.has(point)) this.allowance.take(CHANGE_BYTES);
    this.changes.set(point, Math.min(Math.round(z * 100), 0xffff));
    return true;
  }

  /** Into the file, or a copy of it. */
  writeChanges(to: Handle, onEach: () => void): void {
    for (const [point, height] of this.changes) {
      onEach();
      to.write(POINT_BYTES * point, Uint8Array.of(height, height >> 8));
    }
  }

  close(): void {
    this.allowance.take(-CHANGE_BYTES * this.changes.size);
    try {
      this.file.close();
    } catch {
      // A journal ends before its server's scripts do, and a file that was only read has nothing to lose.
    }
  }

  private pointAt(x: number, y: number): number | undefined {
    if (!(Math.abs(x) <= HALF_WIDTH && Math.abs(y) <= HALF_WIDTH)) return undefined;
    const width = (2 * HALF_WIDTH) / this.spacing;
    const step = (metres: number): number => Math.min(Math.floor((HALF_WIDTH + metres) / this.spacing), width - 1);
    return step(-Math.trunc(y)) * width + step(Math.trunc(x));
  }

  private read(point: number): number {
    const number = Math.floor(point / PAGE_POINTS);
    let page = this.pages.get(number);
    if (!page) {
      if (this.pages.size >= MOST_PAGES) this.pages.clear();
      page = Uint8Array.from(this.file.read(number * PAGE_POINTS * POINT_BYTES, PAGE_POINTS * POINT_BYTES));
      this.pages.set(number, page);
    }
    const at = POINT_BYTES * (point % PAGE_POINTS);
    return page[at] | (page[at + 1] << 8);
  }
}
