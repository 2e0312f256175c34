/** A token bucket. It starts full. */
export class RateLimit {
  private tokens: number;
  private filledMs = 0;

  constructor(
    private readonly perSecond: number,
    private readonly burst: number,
  ) {
    this.tokens = burst;
  }

  take(nowMs: number, amount = 1): boolean {
    if (nowMs > this.filledMs) {
      this.tokens = Math.min(this.burst, this.tokens + ((nowMs - this.filledMs) * this.perSecond) / 1000);
      this.filledMs = nowMs;
    }
    if (this.tokens < amount) return false;
    this.tokens -= amount;
    return true;
  }

  /** Takes what has been used already, going into debt if need be. */
  charge(amount: number): void {
    this.tokens -= amount;
  }
}

const BUCKETS = 8192;

/** A limit for each address, in fixed memory: now and then two addresses share one. `salt` keeps which a secret. */
export class AddressRateLimit {
  private readonly buckets = new Map<number, RateLimit>();

  constructor(
    private readonly perSecond: number,
    private readonly burst: number,
    private readonly salt: number,
  ) {}

  take(nowMs: number, ip: string, port = 0): boolean {
    const slot = hashAddress(this.salt, ip, port) % BUCKETS;
    const bucket = this.buckets.get(slot) ?? new RateLimit(this.perSecond, this.burst);
    this.buckets.set(slot, bucket);
    return bucket.take(nowMs);
  }
}

function hashAddress(salt: number, ip: string, port: number): number {
  let hash = salt ^ port;
  for (let index = 0; index < ip.length; index++) {
    hash = Math.imul(hash ^ ip.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}
