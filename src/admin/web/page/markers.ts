import { PLACE_FIELDS, PLACE_KINDS } from "./places.ts";

export interface Marker {
  readonly id: number;
  readonly kind: number;
  readonly heading: number;
  readonly virtualWorld: number;
  readonly from: { readonly x: number; readonly y: number };
  readonly to: { readonly x: number; readonly y: number };
  x: number;
  y: number;
}

export const SNAPSHOT_MS = 250;
/** A longer step is a teleport, and is not glided. */
const LONGEST_GLIDE_METRES = 150;
const VEHICLE_KEYS = 100_000;

/** Players and vehicles, gliding from where they were drawn to where the last snapshot has them. */
export class Markers {
  private byKey = new Map<number, Marker>();
  private takenMs = 0;

  get all(): Iterable<Marker> {
    return this.byKey.values();
  }

  player(id: number | undefined): Marker | undefined {
    return id === undefined ? undefined : this.byKey.get(id);
  }

  take(places: Float32Array, nowMs: number): void {
    const before = this.byKey;
    this.byKey = new Map();
    this.takenMs = nowMs;
    for (let at = 0; at < places.length; at += PLACE_FIELDS.count) {
      const field = (name: keyof typeof PLACE_FIELDS): number => places[at + PLACE_FIELDS[name]];
      const [id, kind, to] = [field("id"), field("kind"), { x: field("x"), y: field("y") }];
      const key = kind === PLACE_KINDS.vehicle ? VEHICLE_KEYS + id : id;
      const old = before.get(key);
      const { x, y } = old && Math.hypot(old.x - to.x, old.y - to.y) < LONGEST_GLIDE_METRES ? old : to;
      this.byKey.set(key, {
        id,
        kind,
        heading: field("heading"),
        virtualWorld: field("virtualWorld"),
        from: { x, y },
        to,
        x,
        y,
      });
    }
  }

  /** Returns whether any of them has moved. */
  glide(nowMs: number): boolean {
    const share = Math.min(1, Math.max(0, (nowMs - this.takenMs) / SNAPSHOT_MS));
    let hasMoved = false;
    for (const marker of this.all) {
      const { from, to, x, y } = marker;
      marker.x = from.x + (to.x - from.x) * share;
      marker.y = from.y + (to.y - from.y) * share;
      hasMoved ||= marker.x !== x || marker.y !== y;
    }
    return hasMoved;
  }
}
