import type { PlayerRow, Trail } from "../reports.ts";
import { drawBackdrop, WORLD_EDGE } from "./backdrop.ts";
import { byId } from "./dom.ts";
import { type Marker, Markers } from "./markers.ts";
import { PLACE_KINDS } from "./places.ts";
import { type Point, View } from "./view.ts";

const COLOURS = ["#66758a", "#56d98b", "#5cb3ff", "#c58cff"];
const FLAGGED_COLOUR = "#ff6b6b";
const TRAIL_COLOUR = "#ffc15c";
const ARROW = [
  [0, 1.3],
  [0.9, -1],
  [0, -0.4],
  [-0.9, -1],
];
const CAR = [
  [-0.6, 1.2],
  [0.6, 1.2],
  [0.6, -1.2],
  [-0.6, -1.2],
];
const MOST_LABELS = 80;
const PICK_PIXELS = 14;
const WHOLE_WORLD: Point[] = [
  [-0.85 * WORLD_EDGE, -0.85 * WORLD_EDGE],
  [0.85 * WORLD_EDGE, 0.85 * WORLD_EDGE],
];

/** The live map. It is drawn only when something has changed. */
export class WorldMap {
  players: ReadonlyMap<number, PlayerRow> = new Map();
  /** The names of those whom the anti-cheat has caught of late. */
  flagged: ReadonlySet<string> = new Set();
  private readonly canvas = byId<HTMLCanvasElement>("map");
  private readonly pen = this.canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
  private readonly view = new View();
  private readonly markers = new Markers();
  private readonly world = byId<HTMLInputElement>("world");
  private selected: number | undefined;
  private trail: Trail = [];
  private isFollowing = false;
  private isStale = true;

  constructor(onPick: (id: number | undefined) => void) {
    this.resize();
    this.view.fit(WHOLE_WORLD);
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.listen(onPick);
    requestAnimationFrame(this.frame);
  }

  takePlaces(places: Float32Array): void {
    this.markers.take(places, performance.now());
    this.isStale = true;
  }

  /** Keeps a player in the middle, until the map is dragged. */
  follow(id: number | undefined): void {
    [this.selected, this.isFollowing, this.trail, this.isStale] = [id, true, [], true];
    if (this.markers.player(id) && this.view.scale < 1) this.view.zoom(1 / this.view.scale);
  }

  showTrail(trail: Trail, { fit = false } = {}): void {
    [this.trail, this.isStale] = [trail, true];
    if (fit) this.view.fit(trail);
  }

  private resize(): void {
    const { canvas, view } = this;
    [view.width, view.height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [view.width * devicePixelRatio, view.height * devicePixelRatio];
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.draw();
  }

  private shown(): Marker[] {
    const { value, valueAsNumber } = this.world;
    return [...this.markers.all].filter(({ virtualWorld }) => value === "" || virtualWorld === valueAsNumber);
  }

  private shownPlayers(): Marker[] {
    return this.shown().filter(({ kind }) => kind !== PLACE_KINDS.vehicle);
  }

  private listen(onPick: (id: number | undefined) => void): void {
    const { canvas, view } = this;
    let draggedPixels = 0;
    let last = { clientX: 0, clientY: 0 };
    const on = <Name extends keyof HTMLElementEventMap>(
      id: string,
      name: Name,
      act: (event: HTMLElementEventMap[Name]) => void,
    ): void =>
      byId(id).addEventListener(name, (event) => {
        act(event);
        this.isStale = true;
      });
    on("map", "wheel", (event) => {
      event.preventDefault();
      view.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
    });
    on("map", "pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      [draggedPixels, last] = [0, event];
    });
    on("map", "pointermove", (event) => {
      if (event.isPrimary && canvas.hasPointerCapture(event.pointerId)) {
        const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
        [view.x, view.y] = [view.x - right / view.scale, view.y + down / view.scale];
        [draggedPixels, last, this.isFollowing] = [draggedPixels + Math.hypot(right, down), event, false];
      }
      byId("pointer").textContent = view.pointAt(event.offsetX, event.offsetY).map(Math.round).join(", ");
    });
    on("map", "click", ({ offsetX, offsetY }) => draggedPixels < 4 && onPick(this.playerAt(offsetX, offsetY)));
    on("zoom-in", "click", () => view.zoom(1.6));
    on("zoom-out", "click", () => view.zoom(1 / 1.6));
    on("fit", "click", () => {
      const points = this.shownPlayers().map(({ x, y }): Point => [x, y]);
      this.isFollowing = false;
      view.fit(points.length > 0 ? points : WHOLE_WORLD);
    });
  }

  private playerAt(left: number, top: number): number | undefined {
    const gapOf = ({ x, y }: Marker): number => Math.hypot(this.view.left(x) - left, this.view.top(y) - top);
    const near = this.shownPlayers().filter((marker) => gapOf(marker) < PICK_PIXELS);
    return near.sort((a, b) => gapOf(a) - gapOf(b))[0]?.id;
  }

  private readonly frame = (): void => {
    requestAnimationFrame(this.frame);
    if (this.markers.glide(performance.now()) || this.isStale) this.draw();
  };

  private draw(): void {
    const { pen, view } = this;
    const selected = this.markers.player(this.selected);
    if (selected && this.isFollowing) [view.x, view.y] = [selected.x, selected.y];
    this.isStale = false;
    drawBackdrop(pen, view);
    const isInSight = ({ x, y }: Marker): boolean =>
      Math.abs(x - view.x) * view.scale < view.width / 2 + 20 &&
      Math.abs(y - view.y) * view.scale < view.height / 2 + 20;
    const inSight = this.shown().filter(isInSight);
    const players = inSight.filter(({ kind }) => kind !== PLACE_KINDS.vehicle);
    const flagged = players.filter(({ id }) => this.flagged.has(this.players.get(id)?.name ?? ""));
    for (const marker of inSight) this.drawMarker(marker, COLOURS[marker.kind]);
    for (const marker of flagged) this.drawMarker(marker, FLAGGED_COLOUR);
    this.drawTrail(selected);
    const labelled = players.length <= MOST_LABELS ? players : [];
    this.drawLabels([...(selected ? [selected] : []), ...flagged.slice(0, MOST_LABELS), ...labelled]);
  }

  private drawMarker({ kind, x, y, heading }: Marker, colour: string): void {
    const { pen, view } = this;
    const isVehicle = kind === PLACE_KINDS.vehicle;
    const size = isVehicle ? Math.max(1.8, view.scale * 2) : Math.min(6, 3 + view.scale * 2);
    // A heading turns anticlockwise from north.
    const [sine, cosine] = [Math.sin((heading * Math.PI) / 180) * size, Math.cos((heading * Math.PI) / 180) * size];
    pen.fillStyle = colour;
    pen.beginPath();
    for (const [right, ahead] of isVehicle ? CAR : ARROW) {
      pen.lineTo(view.left(x) + right * cosine - ahead * sine, view.top(y) - right * sine - ahead * cosine);
    }
    pen.fill();
  }

  private drawTrail(selected: Marker | undefined): void {
    const { pen, view } = this;
    const trail: Trail = selected ? [...this.trail.slice(0, -1), [selected.x, selected.y]] : this.trail;
    if (trail.length === 0) return;
    [pen.strokeStyle, pen.fillStyle, pen.lineWidth] = [TRAIL_COLOUR, TRAIL_COLOUR, 1.5];
    pen.beginPath();
    for (const [x, y] of trail) pen.lineTo(view.left(x), view.top(y));
    pen.stroke();
    for (const [x, y] of trail.slice(0, -1)) pen.fillRect(view.left(x) - 1.5, view.top(y) - 1.5, 3, 3);
    const [x, y] = trail[trail.length - 1];
    pen.beginPath();
    pen.arc(view.left(x), view.top(y), 10, 0, 2 * Math.PI);
    pen.stroke();
  }

  /** A name that would lie on an earlier one is left out. */
  private drawLabels(markers: readonly Marker[]): void {
    const { pen, view } = this;
    const taken: { left: number; top: number; width: number }[] = [];
    pen.font = "11px system-ui, sans-serif";
    pen.fillStyle = "#dbe3ec";
    for (const { id, x, y } of markers) {
      const name = this.players.get(id)?.name ?? "";
      const [left, top, { width }] = [view.left(x) + 12, view.top(y) + 4, pen.measureText(name)];
      if (taken.some((box) => Math.abs(box.top - top) < 12 && left < box.left + box.width && box.left < left + width))
        continue;
      taken.push({ left, top, width });
      pen.fillText(name, left, top);
    }
  }
}
