import { scrypt, timingSafeEqual } from "node:crypto";

export type Cost = Readonly<Record<"ln" | "r" | "p", number>>;

/** 32 MB and three passes, which OWASP ranks with its first choice. */
export const FULL_COST: Cost = { ln: 15, r: 8, p: 3 };
/** A hundredth of that, with a hash of the same length. */
export const TEST_COST: Cost = { ln: 10, r: 8, p: 1 };
const KEY_BYTES = 32;
const MOST_MEMORY_BYTES = 160 * 2 ** 20;
export const SCRYPT_HASH = /^\$scrypt\$ln=(\d\d?),r=(\d\d?),p=(\d)\$([\w+/]{22})\$([\w+/]{43})$/;

const prefixOf = ({ ln, r, p }: Cost): string => `$scrypt$ln=${ln},r=${r},p=${p}$`;
const unpadded = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64").replace(/=+$/, "");

function derive(password: string, salt: Uint8Array, { ln, r, p }: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { N: 2 ** ln, r, p, maxmem: MOST_MEMORY_BYTES };
    scrypt(password.normalize("NFC"), salt, KEY_BYTES, options, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

/** In the PHC string format, which names its own method and cost. */
export async function hashWithScrypt(password: string, salt: Uint8Array, cost: Cost): Promise<string> {
  return `${prefixOf(cost)}${unpadded(salt)}$${unpadded(await derive(password, salt, cost))}`;
}

export async function verifyScrypt(password: string, hash: string): Promise<boolean> {
  const [, ln, r, p, salt, key] = SCRYPT_HASH.exec(hash) ?? [];
  const derived = await derive(password, Buffer.from(salt, "base64"), { ln: Number(ln), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(key, "base64"));
}

export const isCurrentHash = (hash: string, cost: Cost): boolean =>
  [cost, FULL_COST].some((one) => hash.startsWith(prefixOf(one)));
