import type { Timer } from "../../core/door/timeline.ts";
import type { Owner } from "../../core/entities/owner.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { type Player, type PlayerState, PlayerType } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import { type Presence, watchPresence } from "../scenery/presence.ts";
import type { Attachment } from "../space/carrying.ts";
import { type Boundary, noteCrossings } from "../space/crossings.ts";
import { flatDistanceSquared, ORIGIN } from "../space/geometry.ts";
import { ReachIndex } from "../space/reach-index.ts";
import { EVERY } from "../space/realm.ts";
import type { Vector3 } from "../values.ts";
import { Area, type AreaSetup, AreaType } from "./area.ts";
import type { Shape } from "./shapes.ts";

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
    "A player has gone out of an area, died or begun to spectate in it, or is about to disconnect. Not for an area that is destroyed, unless it has `leaveOnDestroy`.",
  ...crossing,
});

/** The areas within this of a point are all that need testing until the player is farther than that from it. */
const MARGIN = 30;
/** An attached area is filed with this much to spare, and filed anew once its carrier has gone half of it. */
const CARRIED_MARGIN = 40;
const CARRY_STEP_MS = 100;

class Surroundings {
  readonly inside = new Set<Area>();
  /** Highest priority first. They were found around `centre`, in `world`, among the areas of `edition`. */
  nearby: Area[] = [];
  centre: Vector3 = ORIGIN;
  world = 0;
  edition = -1;
  /** Nothing changes for them within this of where they were last checked, while their interior and state stay. */
  clearance = 0;
  checkedAt: Vector3 = ORIGIN;
  interior = 0;
  state: PlayerState = "none";
}

/** All areas, and who is in which. */
export class Areas implements Presence {
  readonly all = new Set<Area>();
  readonly checkSoon: (player: Player) => void;
  private readonly boundary: Boundary<Area> = {
    holds: (area, player) => area.holds(player),
    onEnter: (player, area) => this.context.publish(OnPlayerEnterArea, player, area),
    onLeave: (player, area) => this.context.publish(OnPlayerLeaveArea, player, area),
  };
  private readonly index = new ReachIndex<Area>();
  /** The attached ones, and where each was filed. */
  private readonly carried = new Map<Area, Vector3>();
  private readonly surroundings: PlayerData<Surroundings>;
  private carryTimer: Timer | undefined = undefined;
  private edition = 0;
  private isChangeDeferred = false;

  constructor(
    private readonly context: ModuleContext,
    private readonly players: Players,
  ) {
    this.surroundings = context.playerData(() => new Surroundings());
    this.checkSoon = watchPresence(context, players, this);
  }

  create(shape: Shape, setup: AreaSetup): Area {
    const area = this.context.caller().own(new Area(this.context.entities, this, shape, setup));
    this.all.add(area);
    this.refile(area);
    return area;
  }

  remove(area: Area): void {
    this.all.delete(area);
    this.index.remove(area);
    this.carried.delete(area);
    this.edition++;
  }

  /** Call after any change to an area. */
  refile(area: Area): void {
    if (!area.exists) return;
    const { centre, reach } = area.bounds;
    const realm = { virtualWorld: area.attachment ? EVERY : area.virtualWorld, interior: EVERY };
    this.index.put(area, realm, centre, area.attachment ? reach + CARRIED_MARGIN : reach);
    if (area.attachment) this.carried.set(area, centre);
    else this.carried.delete(area);
    this.edition++;
    if (this.isChangeDeferred) return;
    this.isChangeDeferred = true;
    this.context.defer(() => {
      this.isChangeDeferred = false;
      for (const player of this.players.all) this.checkSoon(player);
    });
  }

  attach(area: Area, attachment: Attachment | undefined): void {
    area.attachment = attachment;
    this.refile(area);
    if (attachment) this.carryTimer ??= this.context.clock.every(CARRY_STEP_MS, () => this.followCarriers());
  }

  around(player: Player): Area[] {
    return [...this.surroundings.of(player).inside].filter(({ exists }) => exists);
  }

  has(area: Area, player: Player): boolean {
    return this.surroundings.of(player).inside.has(area);
  }

  /** The areas that some of a line is in, oldest first. The line may be a point. */
  along(from: Vector3, to: Vector3, world: number | undefined): Area[] {
    const radius = Math.sqrt(flatDistanceSquared(from, to));
    const near = new Set([...this.index.reaching(world, from, radius), ...this.carried.keys()]);
    const isInWorld = ({ realm, scope }: Area): boolean =>
      world === undefined ||
      ([EVERY, world].includes(realm.virtualWorld) && scope?.virtualWorlds?.includes(world) !== false);
    return [...near].filter((area) => isInWorld(area) && area.meets(from, to)).sort((a, b) => a.handle - b.handle);
  }

  /** Raises the callbacks for what has changed: first the leaving, then the entering. */
  check(player: Player): void {
    if (player.leaving || this.all.size === 0) return;
    const known = this.surroundings.of(player);
    const { position, virtualWorld, interior, state } = player;
    const isSameWorld = known.edition === this.edition && known.world === virtualWorld;
    const isSame = isSameWorld && known.interior === interior && known.state === state;
    if (isSame && flatDistanceSquared(position, known.checkedAt) < known.clearance ** 2) return;
    if (!isSameWorld || flatDistanceSquared(position, known.centre) > MARGIN * MARGIN) {
      known.nearby = this.index.reaching(virtualWorld, position, MARGIN).sort((a, b) => b.priority - a.priority);
      [known.centre, known.world, known.edition] = [position, virtualWorld, this.edition];
    }
    let clearance = MARGIN - Math.sqrt(flatDistanceSquared(position, known.centre));
    for (const area of known.nearby) clearance = Math.min(clearance, area.clearanceAt(position));
    known.clearance = clearance;
    known.checkedAt = position;
    known.interior = interior;
    known.state = state;
    noteCrossings(this.boundary, player, known.inside, known.nearby);
    // A handler may have moved them.
    if (player.position !== position) known.clearance = 0;
  }

  leaveAll(player: Player, owner?: Owner): void {
    for (const area of this.around(player)) if (owner === undefined || area.owner === owner) this.leave(player, area);
  }

  empty(area: Area): void {
    for (const player of [...this.players.all]) this.leave(player, area);
  }

  private leave(player: Player, area: Area): void {
    const known = this.surroundings.of(player);
    known.clearance = 0;
    if (area.exists && known.inside.delete(area)) this.boundary.onLeave(player, area);
  }

  /** An area may come to a player who stands still, or is paused. */
  private followCarriers(): void {
    for (const [area, filedAt] of this.carried)
      if (flatDistanceSquared(area.bounds.centre, filedAt) > (CARRIED_MARGIN / 2) ** 2) this.refile(area);
    for (const player of [...this.players.all]) this.check(player);
    if (this.carried.size > 0) return;
    this.carryTimer?.cancel();
    this.carryTimer = undefined;
  }
}
