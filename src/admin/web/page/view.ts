export type Point = readonly [x: number, y: number];

const SCALES = { least: 0.02, most: 24 };
const FIT_MARGIN = 1.25;
const SMALLEST_FIT_METRES = 150;

/** The part of the world that the map shows. North is up, and `scale` is in pixels for a metre. */
export class View {
  x = 0;
  y = 0;
  scale = 0.1;
  width = 1;
  height = 1;

  left(x: number): number {
    return this.width / 2 + (x - this.x) * this.scale;
  }

  top(y: number): number {
    return this.height / 2 - (y - this.y) * this.scale;
  }

  pointAt(left: number, top: number): Point {
    return [this.x + (left - this.width / 2) / this.scale, this.y - (top - this.height / 2) / this.scale];
  }

  /** What is under the given pixel stays there. */
  zoom(factor: number, left = this.width / 2, top = this.height / 2): void {
    const before = this.pointAt(left, top);
    this.scale = Math.min(SCALES.most, Math.max(SCALES.least, this.scale * factor));
    const after = this.pointAt(left, top);
    this.x += before[0] - after[0];
    this.y += before[1] - after[1];
  }

  fit(points: readonly Point[]): void {
    const [[x, wide], [y, high]] = [0, 1].map((axis) => {
      const values = points.map((point) => point[axis]);
      const [least, most] = [Math.min(...values), Math.max(...values)];
      return [(least + most) / 2, Math.max(most - least, SMALLEST_FIT_METRES) * FIT_MARGIN];
    });
    this.zoom(Math.min(this.width / wide, this.height / high) / this.scale);
    [this.x, this.y] = [x, y];
  }
}
