import { type AddressRange, parseRange } from "../../formats/bans/address-range.ts";
import { type Ban, endOf } from "../../formats/bans/ban.ts";

/** The bans in memory. A look-up costs one hash probe for each shape of range in use, however many bans there are. */
export class BanList {
  private readonly byMask = new Map<number, Map<number, Ban>>();

  /** Expired bans count until `forgetExpired`. */
  get size(): number {
    let size = 0;
    for (const bans of this.byMask.values()) size += bans.size;
    return size;
  }

  /** The ban on exactly this range, expired or not. */
  get({ bits, mask }: AddressRange): Ban | undefined {
    return this.byMask.get(mask)?.get(bits);
  }

  put(ban: Ban): void {
    const { bits, mask } = parseRange(ban.address);
    this.byMask.set(mask, (this.byMask.get(mask) ?? new Map<number, Ban>()).set(bits, ban));
  }

  delete({ bits, mask }: AddressRange): void {
    this.byMask.get(mask)?.delete(bits);
  }

  /** Of the bans in force that cover all of `range`, the one that lasts longest. */
  covering(range: AddressRange, dateMs: number): Ban | undefined {
    let found: Ban | undefined;
    for (const [mask, bans] of this.byMask) {
      const ban = (range.mask & mask) === mask ? bans.get(range.bits & mask) : undefined;
      if (ban && endOf(ban) > (found ? endOf(found) : dateMs)) found = ban;
    }
    return found;
  }

  forgetExpired(dateMs: number): void {
    for (const bans of this.byMask.values()) {
      for (const [bits, ban] of bans) if (endOf(ban) <= dateMs) bans.delete(bits);
    }
  }

  /** Oldest first. */
  inForce(dateMs: number): Ban[] {
    this.forgetExpired(dateMs);
    return [...this.byMask.values()].flatMap((bans) => [...bans.values()]).sort((a, b) => a.bannedAtMs - b.bannedAtMs);
  }
}
