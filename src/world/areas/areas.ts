import { defineEntityType, type Entities, Entity, type EntityType } from "../../core/entity.ts";
import { defineMessage } from "../../core/message.ts";
import type { ModuleContext } from "../../core/module.ts";
import type { PlayerData } from "../../core/player-data.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { type Boundary, noteCrossings } from "../space/crossings.ts";
import { flatDistanceSquared, ORIGIN } from "../space/geometry.ts";
import { EVERY, type Indexed, ReachIndex, STRIDE } from "../space/reach-index.ts";
import type { Vector3 } from "../values.ts";
import type { Shape } from "./shapes.ts";

export const AreaType: EntityType<Area> = defineEntityType({
  name: "Area",
  description: "An unseen part of the world that tells when players come and go.",
});

const crossing = {
  params: [
    ["player", PlayerType],
    ["area", AreaType],
  ],
  result: "none",
} as const;

export const OnPlayerEnterArea = defineMessage({
  name: "OnPlayerEnterArea",
  description: "A player has come into an area.",
  ...crossing,
});

export const OnPlayerLeaveArea = defineMessage({
  name: "OnPlayerLeaveArea",
  description:
    "A player has gone out of an area. It is not raised when the area is destroyed or the player disconnects.",
  ...crossing,
});

export interface Bounds {
  readonly virtualWorld: number;
  readonly interior: number;
  readonly minZ?: number;
  readonly maxZ?: number;
}

export class Area extends Entity implements Indexed {
  cell: Indexed["cell"] = undefined;
  cellSlot = 0;
  /** Whether it is the whole of its shape's circle, at every height. */
  readonly isPlainCircle: boolean;

  constructor(
    entities: Entities,
    private readonly areas: Areas,
    readonly shape: Shape,
    readonly bounds: Bounds,
  ) {
    super(entities, AreaType);
    this.isPlainCircle = shape.isCircle && bounds.minZ === undefined && bounds.maxZ === undefined;
  }

  contains(position: Vector3): boolean {
    const { minZ = position.z, maxZ = position.z } = this.bounds;
    return position.z >= minZ && position.z <= maxZ && this.shape.contains(position);
  }

  holds({ position, virtualWorld, interior }: Player): boolean {
    const { bounds } = this;
    if (bounds.virtualWorld !== EVERY && bounds.virtualWorld !== virtualWorld) return false;
    return (bounds.interior === EVERY || bounds.interior === interior) && this.exists && this.contains(position);
  }

  protected onDestroyed(): void {
    this.areas.remove(this);
  }
}

/** The areas within `MARGIN` of `centre` are all that need testing until the player is farther than that from it. */
class Surroundings {
  /** Nothing changes for them within a square round the last check. Whole centimetres, which V8 does not box. */
  quietX = 0;
  quietY = 0;
  quietReach = 0;
  world = 0;
  interior = 0;
  edition = -1;
  readonly inside = new Set<Area>();
  nearby: Area[] = [];
  /** The x, y and reach of each, so that those which are out of reach need not be read. */
  circles: number[] = [];
  centre: Vector3 = ORIGIN;
}

const MARGIN = 30;
/** So that a point on the very edge of a circle is left for its shape to judge. */
const ROUNDING = 1e-6;

export class Areas {
  private readonly boundary: Boundary<Area> = {
    holds: (area, player) => area.holds(player),
    onEnter: (player, area) => this.context.publish(OnPlayerEnterArea, player, area),
    onLeave: (player, area) => this.context.publish(OnPlayerLeaveArea, player, area),
  };
  readonly all = new Set<Area>();
  private readonly index = new ReachIndex<Area>();
  private readonly surroundings: PlayerData<Surroundings>;
  private edition = 0;

  constructor(private readonly context: ModuleContext) {
    this.surroundings = context.playerData(() => new Surroundings());
  }

  create(shape: Shape, { virtualWorld, interior, minZ, maxZ }: Bounds): Area {
    if (minZ !== undefined && maxZ !== undefined && minZ > maxZ) throw new RangeError("minZ must not be above maxZ");
    const area = this.context
      .caller()
      .own(new Area(this.context.entities, this, shape, { virtualWorld, interior, minZ, maxZ }));
    this.all.add(area);
    this.index.put(area, virtualWorld, shape.centre, shape.reach);
    this.edition++;
    return area;
  }

  remove(area: Area): void {
    this.all.delete(area);
    this.index.remove(area);
  }

  around(player: Player): Area[] {
    return [...this.surroundings.of(player).inside].filter(({ exists }) => exists);
  }

  isIn(player: Player, area: Area): boolean {
    return this.surroundings.of(player).inside.has(area);
  }

  at(position: Vector3, world: number | undefined): Area[] {
    const near = world === undefined ? [...this.all] : this.near(position, world).nearby;
    return near.filter((area) => area.contains(position));
  }

  forget(player: Player): void {
    const known = this.surroundings.of(player);
    known.inside.clear();
    known.quietReach = 0;
  }

  /** Raises the callbacks for what has changed: first the leaving, then the entering. */
  check(player: Player): void {
    if (player.leaving || this.all.size === 0) return;
    const known = this.surroundings.of(player);
    const { position, virtualWorld, interior } = player;
    const isSameWorld = known.edition === this.edition && known.world === virtualWorld;
    const [x, y] = [(100 * position.x) | 0, (100 * position.y) | 0];
    const moved = Math.max(Math.abs(x - known.quietX), Math.abs(y - known.quietY));
    if (isSameWorld && known.interior === interior && moved < known.quietReach) return;
    if (!isSameWorld || flatDistanceSquared(position, known.centre) > MARGIN * MARGIN) {
      ({ nearby: known.nearby, circles: known.circles } = this.near(position, virtualWorld));
      [known.centre, known.world, known.edition] = [position, virtualWorld, this.edition];
    }
    let clearance = MARGIN - Math.sqrt(flatDistanceSquared(position, known.centre));
    const { nearby, circles } = known;
    const inReach: Area[] = [];
    for (let index = 0, at = 0; at < circles.length; index++, at += 3) {
      const outside =
        Math.sqrt((circles[at] - position.x) ** 2 + (circles[at + 1] - position.y) ** 2) - circles[at + 2];
      if (outside <= ROUNDING) inReach.push(nearby[index]);
      clearance = Math.min(clearance, outside < 0 && nearby[index].isPlainCircle ? -outside : outside);
    }
    noteCrossings(this.boundary, player, known.inside, inReach);
    // A handler may have moved them.
    const hasStayed =
      player.position === position && player.virtualWorld === virtualWorld && player.interior === interior;
    [known.quietX, known.quietY, known.interior] = [x, y, interior];
    known.quietReach = hasStayed ? (100 * clearance * Math.SQRT1_2 - 2) | 0 : 0;
  }

  private near({ x, y, z }: Vector3, world: number): Pick<Surroundings, "nearby" | "circles"> {
    const nearby: Area[] = [];
    const circles: number[] = [];
    for (const { items, numbers } of this.index.cellsReaching(world, { x, y, z }, MARGIN)) {
      for (let index = 0, at = 0; at < numbers.length; index++, at += STRIDE) {
        if ((numbers[at] - x) ** 2 + (numbers[at + 1] - y) ** 2 > (numbers[at + 3] + MARGIN) ** 2) continue;
        nearby.push(items[index]);
        circles.push(numbers[at], numbers[at + 1], numbers[at + 3]);
      }
    }
    return { nearby, circles };
  }
}
