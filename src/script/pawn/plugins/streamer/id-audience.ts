import { ID_RANGES } from "../../../../protocol/constants.ts";
import type { Player } from "../../../../world/players/player.ts";
import { Audience } from "../../../../world/space/audience.ts";

const ALL_IDS = Array.from({ length: ID_RANGES.players.last + 1 }, (_, id) => id);

/** An audience of ids, whoever has them: scripts make things for slots that are empty, and keep them after a quit. */
export class IdAudience extends Audience {
  isAll: boolean;
  /** Those for which the opposite of `isAll` holds. */
  private readonly ids: Set<number>;

  /** A negative id stands for all. */
  constructor(ids: readonly number[]) {
    super([]);
    this.isAll = ids.some((id) => id < 0);
    this.ids = new Set(this.isAll ? [] : ids.filter((id) => id <= ID_RANGES.players.last));
  }

  get members(): number[] {
    return this.isAll ? ALL_IDS.filter((id) => this.hasId(id)) : [...this.ids].sort((a, b) => a - b);
  }

  hasId(id: number): boolean {
    return id < 0 ? this.isAll && this.ids.size === 0 : id <= ID_RANGES.players.last && this.isAll !== this.ids.has(id);
  }

  setId(id: number, isIn: boolean): void {
    if (id < 0) {
      this.isAll = isIn;
      this.ids.clear();
    } else if (isIn === this.isAll) this.ids.delete(id);
    else if (id <= ID_RANGES.players.last) this.ids.add(id);
  }

  override has({ id }: Player): boolean {
    return this.isAll !== this.ids.has(id);
  }

  override candidates(all: Iterable<Player>): Iterable<Player> {
    return all;
  }

  override setShown(isShown: boolean, player: Player | undefined): void {
    this.setId(player?.id ?? -1, isShown);
  }
}
