import type { NetworkCounters } from "./limits.ts";
import type { RateLimit } from "./rate-limit.ts";
import { ahead, Channel, type Header, isReliable, Kind } from "./wire.ts";

export interface InboxOwner {
  deliver(bytes: Uint8Array, offset: number, bitLength: number): void;
  acknowledge(number: number): void;
}

export interface InboxLimits {
  heldBytes: number;
  /** Undefined for a peer that is trusted: the server, as the client sees it. */
  readonly rate: RateLimit | undefined;
}

interface Held {
  readonly bytes: Uint8Array;
  readonly bitLength: number;
}

interface Split {
  readonly parts: Map<number, Held>;
  readonly partCount: number;
  readonly reliable: boolean;
  readonly startMs: number;
}

const WINDOW = 32_768;
/** What holding a message costs beside its bytes. */
const HELD_OVERHEAD_BYTES = 200;
const SPLIT_LIFE_MS = { unreliable: 10_000, reliable: 60_000 } as const;
/** How far a client's numbers may jump at once, and how much further for each millisecond of silence. */
const PLAUSIBLE_JUMP = 256;
const PLAUSIBLE_JUMP_PER_MS = 0.6;
/** A wider one is taken, since a burst of loss makes it, but so does a lucky guess. */
const UNDOUBTED_JUMP = 8;

const costOf = (bitLength: number): number => HELD_OVERHEAD_BYTES + ((bitLength + 7) >> 3);

/** The receiving half of the reliability layer: duplicates, order, sequence and splits. */
export class Inbox {
  /** When the last believable message came. */
  heardMs: number;
  /** When the last one came that may be forged. */
  doubtedMs = Number.NEGATIVE_INFINITY;
  /** The highest message number so far, counted on past the wrap. It moves with unreliable messages too. */
  private highest = -1;
  private readonly seen = new Uint8Array(WINDOW / 8);
  private readonly nextOrdered = new Uint16Array(Channel.count);
  /** For each channel, the next index and then `highest` as it was at the last one. */
  private readonly sequenced = new Int32Array(2 * Channel.count);
  private readonly early = new Map<number, Held>();
  private readonly splits = new Map<number, Split>();
  private heldBytes = 0;

  constructor(
    nowMs: number,
    private readonly limits: InboxLimits,
    private readonly counters: NetworkCounters,
    private readonly owner: InboxOwner,
  ) {
    this.heardMs = nowMs;
  }

  /** The payload begins at `offset` in `bytes`, which may be used again afterwards. */
  take(nowMs: number, header: Header, bytes: Uint8Array, offset: number): void {
    const jump = ahead(header.number, this.highest);
    const reliable = isReliable(header.kind);
    if (this.limits.rate && !this.isPlausible(nowMs, header, jump)) {
      this.counters.implausible++;
      this.doubtedMs = nowMs;
      return;
    }
    if (jump > UNDOUBTED_JUMP || (!reliable && jump < -UNDOUBTED_JUMP)) this.doubtedMs = nowMs;
    this.heardMs = nowMs;
    const isNew = jump > 0 || (this.seen[(header.number % WINDOW) >> 3] & (1 << (header.number & 7))) === 0;
    const withinRate = this.limits.rate?.take(nowMs) ?? true;
    if (!withinRate) this.counters.overMessageLimit++;
    const wanted = withinRate && isNew && this.hasRoomFor(header);
    // A reliable message that cannot be taken now is not acknowledged, and so comes again.
    if (reliable && (!withinRate || (isNew && !wanted))) return;
    if (reliable) this.owner.acknowledge(header.number);
    this.markSeen(header.number, jump);
    if (!wanted) return;
    if (header.partCount === 0) this.route(header, bytes, offset, header.bitLength);
    else this.takePart(nowMs, header, this.hold(bytes, offset, header.bitLength));
  }

  expireSplits(nowMs: number): void {
    for (const [id, split] of this.splits) {
      if (nowMs - split.startMs > SPLIT_LIFE_MS[split.reliable ? "reliable" : "unreliable"]) this.dropSplit(id, split);
    }
  }

  /** Someone who forges a player's address does not see the player's counters. */
  private isPlausible(nowMs: number, { kind, channel, index }: Header, jump: number): boolean {
    if (jump > PLAUSIBLE_JUMP + (nowMs - this.heardMs) * PLAUSIBLE_JUMP_PER_MS) return false;
    if (this.highest + jump < 0 || (!isReliable(kind) && jump < -PLAUSIBLE_JUMP)) return false;
    if (kind !== Kind.sequenced && kind !== Kind.reliableSequenced) return true;
    const numbersSince = (this.highest + Math.max(jump, 0) - this.sequenced[2 * channel + 1]) | 0;
    return ahead(index, this.sequenced[2 * channel]) <= numbersSince + PLAUSIBLE_JUMP;
  }

  private hasRoomFor({ kind, channel, index, partCount, bitLength }: Header): boolean {
    const isEarly = kind === Kind.ordered && ahead(index, this.nextOrdered[channel]) > 0;
    if (!isEarly && partCount === 0) return true;
    // Early messages get half, so that they cannot keep out the split one that they wait for.
    if (this.heldBytes + costOf(bitLength) <= this.limits.heldBytes / (isEarly ? 2 : 1)) return true;
    this.counters.overHeldLimit++;
    return false;
  }

  private markSeen(number: number, jump: number): void {
    const { seen } = this;
    for (let skipped = this.highest + 1; skipped < this.highest + jump; skipped++) {
      const bit = skipped & (WINDOW - 1);
      seen[bit >> 3] &= ~(1 << (bit & 7));
    }
    seen[(number % WINDOW) >> 3] |= 1 << (number & 7);
    if (jump > 0) this.highest += jump;
  }

  private route({ kind, channel, index }: Header, bytes: Uint8Array, offset: number, bitLength: number): void {
    if (kind === Kind.ordered) {
      this.routeOrdered(channel, index, bytes, offset, bitLength);
      return;
    }
    if (kind === Kind.sequenced || kind === Kind.reliableSequenced) {
      if (ahead(index, this.sequenced[2 * channel]) >= 0) {
        this.sequenced[2 * channel] = index + 1;
        this.sequenced[2 * channel + 1] = this.highest;
        // RakNet drops an overtaken one of either kind, but a game sends its spawn this way and never again.
      } else if (kind === Kind.sequenced) return;
    }
    this.owner.deliver(bytes, offset, bitLength);
  }

  private routeOrdered(channel: number, index: number, bytes: Uint8Array, offset: number, bitLength: number): void {
    const { early, nextOrdered } = this;
    const keyOf = (at: number): number => (channel << 16) | at;
    const gap = ahead(index, nextOrdered[channel]);
    if (gap > 0 && !early.has(keyOf(index))) early.set(keyOf(index), this.hold(bytes, offset, bitLength));
    if (gap !== 0) return;
    nextOrdered[channel]++;
    this.owner.deliver(bytes, offset, bitLength);
    for (let held = early.get(keyOf(nextOrdered[channel])); held; held = early.get(keyOf(nextOrdered[channel]))) {
      early.delete(keyOf(nextOrdered[channel]++));
      this.heldBytes -= costOf(held.bitLength);
      this.owner.deliver(held.bytes, 0, held.bitLength);
    }
  }

  private hold(bytes: Uint8Array, offset: number, bitLength: number): Held {
    this.heldBytes += costOf(bitLength);
    return { bytes: new Uint8Array(bytes.subarray(offset, offset + ((bitLength + 7) >> 3))), bitLength };
  }

  private takePart(nowMs: number, header: Header, part: Held): void {
    const { splitId, partCount } = header;
    const split = this.splits.get(splitId) ?? {
      parts: new Map(),
      partCount,
      reliable: isReliable(header.kind),
      startMs: nowMs,
    };
    this.splits.set(splitId, split);
    if (split.parts.has(header.part) || split.partCount !== partCount) this.heldBytes -= costOf(part.bitLength);
    else split.parts.set(header.part, part);
    if (split.parts.size < split.partCount) return;
    this.dropSplit(splitId, split);
    const parts = Array.from({ length: split.partCount }, (_, index) => split.parts.get(index) as Held);
    const bitLength = parts.reduce((sum, each) => sum + each.bitLength, 0);
    this.route(header, Buffer.concat(parts.map((each) => each.bytes)), 0, bitLength);
  }

  private dropSplit(id: number, { parts }: Split): void {
    this.splits.delete(id);
    for (const { bitLength } of parts.values()) this.heldBytes -= costOf(bitLength);
  }
}
