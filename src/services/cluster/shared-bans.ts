import type { Clock } from "../../core/door/timeline.ts";
import type { BanChange, Bans } from "../bans/bans.ts";
import type { SharedBan } from "./envelope.ts";

export const CLUSTER_ORIGIN = "cluster";
const MOST_LIFTINGS = 100_000;

/** Keeps this server's bans in step with the others'. For each address, the latest change stands. */
export class SharedBans {
  /** Without these, a ban that was lifted while Redis was away would come back. */
  private readonly liftings = new Map<string, SharedBan>();

  constructor(
    private readonly bans: Bans,
    private readonly clock: Clock,
    private readonly share: (ban: SharedBan) => void,
  ) {}

  onChange({ kind, ban, origin }: BanChange): void {
    if (origin === CLUSTER_ORIGIN) return;
    const shared = sharedOf(ban);
    if (kind === "added") {
      // Servers' clocks differ, and a change must count as later than the one that it undoes.
      this.share({ ...shared, atMs: Math.max(shared.atMs, (this.liftings.get(ban.address)?.atMs ?? 0) + 1) });
      this.liftings.delete(ban.address);
    } else this.share(this.remember({ ...shared, lifted: true, atMs: Math.max(this.clock.date(), shared.atMs + 1) }));
  }

  take(change: SharedBan): void {
    const { address, atMs, lifted, ...terms } = change;
    const lifting = this.liftings.get(address);
    const standing = this.bans.exactly(address);
    if (lifted && standing && standing.bannedAtMs > atMs) this.share(sharedOf(standing));
    else if (lifted) {
      this.bans.remove(address, { origin: CLUSTER_ORIGIN });
      if (!lifting || lifting.atMs < atMs) this.remember(change);
    } else if (lifting && lifting.atMs >= atMs) this.share(lifting);
    else if (standing?.bannedAtMs !== atMs) {
      this.liftings.delete(address);
      this.bans.add({ address, bannedAtMs: atMs, ...terms }, { origin: CLUSTER_ORIGIN, kick: true });
    }
  }

  /** Shares what Redis lacks, once `take` has been given all that it has. */
  catchUp(stored: ReadonlyMap<string, SharedBan>): void {
    for (const own of [...this.bans.list().map(sharedOf), ...this.liftings.values()]) {
      if ((stored.get(own.address)?.atMs ?? -1) < own.atMs) this.share(own);
    }
  }

  private remember(lifting: SharedBan): SharedBan {
    if (this.liftings.size >= MOST_LIFTINGS) this.liftings.delete(this.liftings.keys().next().value as string);
    this.liftings.set(lifting.address, lifting);
    return lifting;
  }
}

function sharedOf({ address, reason, name, bannedAtMs, expiresAtMs }: BanChange["ban"]): SharedBan {
  return { address, atMs: bannedAtMs, lifted: false, reason, name, expiresAtMs };
}
