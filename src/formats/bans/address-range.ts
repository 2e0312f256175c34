import { UserError } from "../../core/errors.ts";

/** The IPv4 addresses whose bits under `mask` equal `bits`. Both are signed 32-bit numbers, which maps hash fastest. */
export interface AddressRange {
  readonly bits: number;
  readonly mask: number;
}

const SHIFTS = [24, 16, 8, 0];
const RANGE = /^((?:\d{1,3}|\*)(?:\.(?:\d{1,3}|\*)){0,3})(?:\/(\d{1,2}))?$/;

function tryParse(text: string): AddressRange | undefined {
  const [, address, prefix] = RANGE.exec(text.trim()) ?? [];
  if (address === undefined) return undefined;
  const parts = address.split(".");
  if (parts.length < 4 && !address.endsWith(".*")) return undefined;
  let bits = 0;
  let mask = 0;
  for (const [index, part] of parts.entries()) {
    if (part === "*") continue;
    if (Number(part) > 255) return undefined;
    bits |= Number(part) << SHIFTS[index];
    mask |= 255 << SHIFTS[index];
  }
  if (prefix === undefined) return { bits, mask };
  if (mask !== -1 || Number(prefix) > 32) return undefined;
  mask = Number(prefix) === 0 ? 0 : -1 << (32 - Number(prefix));
  return { bits: bits & mask, mask };
}

/** Reads `1.2.3.4`, `1.2.*.*`, `1.2.*` or `1.2.0.0/20`. Throws for anything else. */
export function parseRange(text: string): AddressRange {
  const range = tryParse(text);
  if (range) return range;
  const quoted = JSON.stringify(text.slice(0, 40));
  throw new UserError(`${quoted} is not an IPv4 address (1.2.3.4) or range (1.2.*.* or 1.2.0.0/20)`);
}

/** The one spelling of a range: with wildcards where they can say it. */
export function formatRange({ bits, mask }: AddressRange): string {
  const maskBytes = SHIFTS.map((shift) => (mask >>> shift) & 255);
  const bytes = SHIFTS.map((shift) => (bits >>> shift) & 255);
  if (maskBytes.some((byte) => byte !== 0 && byte !== 255)) return `${bytes.join(".")}/${Math.clz32(~mask)}`;
  return bytes.map((byte, index) => (maskBytes[index] === 0 ? "*" : byte)).join(".");
}

/** Whether all of `inner` lies in `outer`. */
export function covers(outer: AddressRange, inner: AddressRange): boolean {
  return (inner.mask & outer.mask) === outer.mask && (inner.bits & outer.mask) === outer.bits;
}
