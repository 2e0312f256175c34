import { RateLimit } from "../../net/rate-limit.ts";

export type Verdict = "right" | "wrong" | "throttled";

const PER_ADDRESS = { perSecond: 0.2, burst: 5 };
const OVERALL = { perSecond: 1, burst: 30 };
const MOST_ADDRESSES = 1024;

function trim(oldestFirst: Map<string, unknown> | Set<string>): void {
  if (oldestFirst.size > MOST_ADDRESSES) oldestFirst.delete(oldestFirst.keys().next().value as string);
}

/**
 * Bounds wrong passwords, for each address and overall. Nothing is ever blocked for more than five seconds after the
 * guessing stops, since a datagram's source can be forged.
 */
export class GuessLimit {
  private readonly overall = new RateLimit(OVERALL.perSecond, OVERALL.burst);
  private readonly byAddress = new Map<string, RateLimit>();
  /** Addresses that have given the right password. Others' guesses do not hold them up. */
  private readonly known = new Set<string>();

  /** A throttled guess is not looked at, or the answer would tell all the same. */
  judge(nowMs: number, ip: string, isRight: () => boolean): Verdict {
    const own = this.byAddress.get(ip) ?? new RateLimit(PER_ADDRESS.perSecond, PER_ADDRESS.burst);
    const overall = this.known.has(ip) ? undefined : this.overall;
    if (!own.take(nowMs)) return "throttled";
    if (overall && !overall.take(nowMs)) {
      own.take(nowMs, -1);
      return "throttled";
    }
    if (!isRight()) {
      trim(this.byAddress.set(ip, own));
      return "wrong";
    }
    for (const limit of [own, overall]) limit?.take(nowMs, -1);
    trim(this.known.add(ip));
    return "right";
  }
}
