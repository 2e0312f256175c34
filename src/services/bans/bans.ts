import Type from "typebox";
import { UserError } from "../../core/errors.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { covers, parseRange } from "../../formats/bans/address-range.ts";
import { type Ban, type BanRequest, banFrom, endOf } from "../../formats/bans/ban.ts";
import { banLine, unbanLine } from "../../formats/bans/ban-format.ts";
import { excessOf } from "./ban-file.ts";
import { BanList } from "./ban-list.ts";
import { BanStore } from "./ban-store.ts";

export interface BanChange {
  readonly kind: "added" | "removed";
  readonly ban: Ban;
  /** Who made the change, such as `script`, `console` or `cluster`. It lets a module pass over its own. */
  readonly origin: string;
}

export const OnBanChange = defineMessage({
  name: "OnBanChange",
  description: "A ban was added or lifted. Expiry is not a change. For modules only.",
  params: [["change", Type.Unsafe<BanChange>({})]],
  result: "none",
});

export interface BanOptions {
  readonly origin?: string;
  /** Also removes the connected players whom it matches. */
  readonly kick?: boolean;
}

/** What bans need of a player. */
export interface Bannable {
  readonly name: string;
  readonly ip: string;
  kick(): void;
}

const SWEEP_MS = 1000;

/** The server's bans. Whatever takes an address throws if it is not one, or a range of them. */
export class Bans {
  /** @internal Reads an old server's ban files again, if there are any, and says what changed. */
  followOldFiles: (() => string) | undefined;
  private readonly bans = new BanList();
  private readonly store: BanStore;
  private sweptAtMs = Number.NEGATIVE_INFINITY;

  /** @internal */
  constructor(
    private readonly context: ModuleContext<{ readonly maxBans: number }>,
    private readonly connected: () => Iterable<Bannable>,
  ) {
    this.store = new BanStore(context);
    context.onStart(() => {
      for (const ban of this.store.load()) this.bans.put(ban);
      const excess = excessOf(this.bans.size, context.options.maxBans);
      if (excess) context.log.warn(`The ban file holds ${excess}`);
    });
    context.onStop(() => this.store.close());
  }

  /** Those in force, oldest first. */
  list(): Ban[] {
    return this.bans.inForce(this.context.clock.date());
  }

  /** The ban on exactly this address or range, if any. */
  exactly(address: string): Ban | undefined {
    return this.bans.get(parseRange(address));
  }

  /** The ban that keeps `address` out, if any. */
  find(address: string): Ban | undefined {
    return this.bans.covering(parseRange(address), this.context.clock.date());
  }

  /**
   * Returns the ban that now stands on the address. A shorter ban never replaces a longer one, so a script's brief block
   * cannot lift a ban for good.
   */
  add(request: BanRequest, { origin = "module", kick = false }: BanOptions = {}): Ban {
    const dateMs = this.context.clock.date();
    const ban = banFrom(request, dateMs);
    if (endOf(ban) <= dateMs) return ban;
    const range = parseRange(ban.address);
    const standing = this.bans.get(range);
    const isNews = standing === undefined || (endOf(ban) >= endOf(standing) && banLine(ban) !== banLine(standing));
    if (isNews) {
      if (standing === undefined) this.checkRoom();
      this.bans.put(ban);
      this.store.record(ban.address, banLine(ban));
      this.context.publish(OnBanChange, { kind: "added", ban, origin });
    }
    for (const player of kick ? [...this.connected()] : []) {
      if (covers(range, parseRange(player.ip))) player.kick();
    }
    return isNews ? ban : standing;
  }

  /** Bans the player's address and kicks the player, who goes even if the ban is refused. */
  banPlayer(player: Bannable, request: Pick<BanRequest, "reason" | "durationMs"> = {}, options?: BanOptions): Ban {
    try {
      return this.add({ ...request, address: player.ip, name: player.name }, options);
    } finally {
      player.kick();
    }
  }

  /** Lifts the ban on exactly this address or range, and returns it. A wider one that covers it stays. */
  remove(address: string, { origin = "module" }: Pick<BanOptions, "origin"> = {}): Ban | undefined {
    const dateMs = this.context.clock.date();
    const range = parseRange(address);
    const ban = this.bans.get(range);
    this.bans.delete(range);
    if (ban === undefined || endOf(ban) <= dateMs) return undefined;
    this.store.record(ban.address, unbanLine(ban.address, dateMs));
    this.context.publish(OnBanChange, { kind: "removed", ban, origin });
    return ban;
  }

  /** Lifts every ban, and returns how many there were. */
  clear(options?: Pick<BanOptions, "origin">): number {
    const bans = this.list();
    for (const { address } of bans) this.remove(address, options);
    return bans.length;
  }

  private checkRoom(): void {
    const { clock, options } = this.context;
    if (this.bans.size >= options.maxBans && clock.now() - this.sweptAtMs >= SWEEP_MS) {
      this.sweptAtMs = clock.now();
      this.bans.forgetExpired(clock.date());
    }
    if (this.bans.size >= options.maxBans) {
      throw new UserError(`The server holds ${options.maxBans} bans at most (modules.bans.maxBans)`);
    }
    if (this.store.unwrittenCount >= 2 * options.maxBans) {
      throw new UserError("No more bans are taken until those that wait can be written (modules.bans.maxBans)");
    }
  }
}
