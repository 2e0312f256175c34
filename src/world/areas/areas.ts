import { defineEntityType, type Entities, Entity, type EntityType } from "../../core/entities/entity.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { type Boundary, noteCrossings } from "../space/crossings.ts";
import { EVERY, type Indexed, ReachIndex, ROUNDING, Row } from "../space/reach-index.ts";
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
  cellOffset = 0;

  constructor(
    entities: Entities,
    private readonly areas: Areas,
    readonly shape: Shape,
    readonly bounds: Bounds,
  ) {
    super(entities, AreaType);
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

/** The areas within `MARGIN` of the centre are all that need testing until the player is farther than that from it. */
class Surroundings {
  /** Nothing changes for them within a square round the last check. Whole centimetres, which V8 does not box. */
  quietX = 0;
  quietY = 0;
  quietReach = 0;
  world = 0;
  interior = 0;
  edition = NO_EDITION;
  readonly inside = new Set<Area>();
  /** These two are written over, and only their first `count` hold: new ones would live long enough to burden V8. */
  readonly nearby: Area[] = [];
  /** A row for each, so that an area need be read only when the player may have crossed its edge. */
  readonly circles: number[] = [];
  count = 0;
  centreX = 0;
  centreY = 0;
}

// A row of `circles` is that of the index, where the tag is what being within the circle means, with this in place of z.
const LAST_SIDE = Row.z;
// A side of an area.
const OUTSIDE = 0;
const INSIDE = 1;
const UNSURE = 2;

const MARGIN = 30;
/** The most that rounding two points to centimetres takes off their distance. */
const CENTRE_ROUNDING = 0.03;
const NO_EDITION = -1;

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
    const isAllOfCircle = shape.isCircle && minZ === undefined && maxZ === undefined;
    this.index.put(area, { virtualWorld, interior: EVERY }, shape.centre, shape.reach, isAllOfCircle ? INSIDE : UNSURE);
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
    const near = world === undefined ? [...this.all] : this.findNear(position, world, new Surroundings()).nearby;
    return near.filter((area) => area.contains(position));
  }

  forget(player: Player): void {
    const known = this.surroundings.of(player);
    known.inside.clear();
    known.edition = NO_EDITION;
  }

  /** Raises the callbacks for what has changed: first the leaving, then the entering. */
  check(player: Player): void {
    if (player.leaving || this.all.size === 0) return;
    const known = this.surroundings.of(player);
    const { position, virtualWorld, interior } = player;
    const isSameWorld = known.edition === this.edition && known.world === virtualWorld && known.interior === interior;
    const x = (100 * position.x) | 0;
    const y = (100 * position.y) | 0;
    if (isSameWorld && Math.max(Math.abs(x - known.quietX), Math.abs(y - known.quietY)) < known.quietReach) return;
    let clearance = MARGIN - Math.sqrt((x - known.centreX) ** 2 + (y - known.centreY) ** 2) / 100 - CENTRE_ROUNDING;
    let mayHaveCrossed = !(isSameWorld && clearance > 0);
    if (mayHaveCrossed) {
      this.findNear(position, virtualWorld, known);
      [known.centreX, known.centreY, clearance] = [x, y, MARGIN];
      [known.world, known.interior, known.edition] = [virtualWorld, interior, this.edition];
    }
    const { nearby, circles, count } = known;
    for (let at = 0; at < count * Row.width; at += Row.width) {
      const outside =
        Math.sqrt((circles[at + Row.x] - position.x) ** 2 + (circles[at + Row.y] - position.y) ** 2) -
        circles[at + Row.reach];
      // A point on the very edge of a circle is left for its shape to judge.
      const inside = -outside - 2 * ROUNDING;
      const side = outside > 0 ? OUTSIDE : inside > 0 ? circles[at + Row.tag] : UNSURE;
      mayHaveCrossed ||= side === UNSURE || side !== circles[at + LAST_SIDE];
      circles[at + LAST_SIDE] = side;
      clearance = Math.min(clearance, side === INSIDE ? inside : outside);
    }
    known.quietX = x;
    known.quietY = y;
    known.quietReach = (100 * clearance * Math.SQRT1_2 - 2) | 0;
    if (!mayHaveCrossed) return;
    const inReach = nearby.filter((_, index) => index < count && circles[index * Row.width + LAST_SIDE] !== OUTSIDE);
    noteCrossings(this.boundary, player, known.inside, inReach);
    // A handler may have moved them.
    if (player.position !== position || player.virtualWorld !== virtualWorld || player.interior !== interior)
      known.edition = NO_EDITION;
  }

  private findNear({ x, y, z }: Vector3, world: number, known: Surroundings): Surroundings {
    const { nearby, circles } = known;
    known.count = 0;
    const { floats, words } = this.index.rows;
    for (const { start, end } of this.index.cellsReaching(
      { virtualWorld: world, interior: EVERY },
      { x, y, z },
      MARGIN,
    )) {
      for (let at = start; at < end; at += Row.width) {
        if ((floats[at + Row.x] - x) ** 2 + (floats[at + Row.y] - y) ** 2 > (floats[at + Row.reach] + MARGIN) ** 2)
          continue;
        for (let field = 0; field < Row.width; field++)
          circles[known.count * Row.width + field] = field === Row.tag ? words[at + field] : floats[at + field];
        nearby[known.count++] = this.index.rows.itemAt(at);
      }
    }
    return known;
  }
}
