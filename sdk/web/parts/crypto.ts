import { internal } from "../../api.generated.js";
import { DOMException } from "./exception.ts";
import { type BufferSource, type Bytes, bytesOf, isBufferSource, tagClasses, unwrap } from "./host.ts";

export type KeyUsage = "encrypt" | "decrypt" | "sign" | "verify" | "deriveKey" | "deriveBits" | "wrapKey" | "unwrapKey";
export type KeyFormat = "raw" | "pkcs8" | "spki" | "jwk";
export type JsonWebKey = Partial<
  Record<"kty" | "alg" | "use" | "crv" | "k" | "x" | "y" | "d" | "n" | "e" | "p" | "q" | "dp" | "dq" | "qi", string>
> & { ext?: boolean; key_ops?: string[] };
export interface AlgorithmParams
  extends Partial<Record<"iv" | "counter" | "additionalData" | "salt" | "info" | "label", BufferSource>>,
    Partial<Record<"length" | "tagLength" | "iterations" | "saltLength" | "modulusLength", number>> {
  name: string;
  hash?: string | { name: string };
  namedCurve?: string;
  publicExponent?: Uint8Array;
  public?: CryptoKey;
}
export type Algorithm = string | AlgorithmParams;
export interface CryptoKeyPair {
  publicKey: CryptoKey;
  privateKey: CryptoKey;
}
type Usages = readonly KeyUsage[];

const MOST_RANDOM_BYTES = 65_536;
/** The host keeps no keys: each call hands it the key's bytes. */
const materials = new WeakMap<CryptoKey, unknown>();

export class CryptoKey {
  declare readonly type: "secret" | "public" | "private";
  declare readonly extractable: boolean;
  declare readonly algorithm: AlgorithmParams;
  declare readonly usages: KeyUsage[];

  private constructor() {
    throw new TypeError("Illegal constructor");
  }
}

function keyOf(packed: unknown): CryptoKey {
  const { keyMaterial: _, ...facts } = packed as { keyMaterial: Bytes };
  const key: CryptoKey = Object.assign(Object.create(CryptoKey.prototype), facts);
  materials.set(key, packed);
  return key;
}

function pack(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if (isBufferSource(value)) return bytesOf(value);
  const members = (): object => Object.fromEntries(Object.entries(value).map(([name, item]) => [name, pack(item)]));
  return materials.get(value as CryptoKey) ?? members();
}

async function call<Result>(method: string, args: unknown[]): Promise<Result> {
  const result = unwrap<Record<string, unknown>>(await internal.subtle(method as keyof SubtleCrypto, args.map(pack)));
  if (result instanceof Uint8Array) return result.buffer as Result;
  if (result.privateKey) return { publicKey: keyOf(result.publicKey), privateKey: keyOf(result.privateKey) } as Result;
  return (result.keyMaterial ? keyOf(result) : result) as Result;
}

export interface SubtleCrypto {
  digest(algorithm: Algorithm, data: BufferSource): Promise<ArrayBuffer>;
  sign(algorithm: Algorithm, key: CryptoKey, data: BufferSource): Promise<ArrayBuffer>;
  verify(algorithm: Algorithm, key: CryptoKey, signature: BufferSource, data: BufferSource): Promise<boolean>;
  encrypt(algorithm: Algorithm, key: CryptoKey, data: BufferSource): Promise<ArrayBuffer>;
  decrypt(algorithm: Algorithm, key: CryptoKey, data: BufferSource): Promise<ArrayBuffer>;
  deriveBits(algorithm: Algorithm, key: CryptoKey, length: number | null): Promise<ArrayBuffer>;
  deriveKey(
    algorithm: Algorithm,
    key: CryptoKey,
    as: Algorithm,
    extractable: boolean,
    usages: Usages,
  ): Promise<CryptoKey>;
  generateKey(
    algorithm: AlgorithmParams & { name: "HMAC" | `AES-${string}` },
    extractable: boolean,
    usages: Usages,
  ): Promise<CryptoKey>;
  generateKey(algorithm: Algorithm, extractable: boolean, usages: Usages): Promise<CryptoKeyPair>;
  importKey(
    format: KeyFormat,
    data: BufferSource | JsonWebKey,
    algorithm: Algorithm,
    extractable: boolean,
    usages: Usages,
  ): Promise<CryptoKey>;
  exportKey(format: "jwk", key: CryptoKey): Promise<JsonWebKey>;
  exportKey(format: Exclude<KeyFormat, "jwk">, key: CryptoKey): Promise<ArrayBuffer>;
  wrapKey(format: KeyFormat, key: CryptoKey, wrappingKey: CryptoKey, algorithm: Algorithm): Promise<ArrayBuffer>;
  unwrapKey(
    format: KeyFormat,
    wrapped: BufferSource,
    wrappingKey: CryptoKey,
    algorithm: Algorithm,
    as: Algorithm,
    extractable: boolean,
    usages: Usages,
  ): Promise<CryptoKey>;
}

const METHODS =
  "digest sign verify encrypt decrypt deriveBits deriveKey generateKey importKey exportKey wrapKey unwrapKey";
const subtle = Object.fromEntries(
  METHODS.split(" ").map((method) => [method, (...args: unknown[]): Promise<unknown> => call(method, args)]),
) as unknown as SubtleCrypto;

export const crypto = {
  subtle,
  getRandomValues<View extends ArrayBufferView>(array: View): View {
    if (!/^\[object (Big)?(Int|Uint)\d+(Clamped)?Array\]$/.test(Object.prototype.toString.call(array)))
      throw new DOMException("The data argument must be an integer-type TypedArray", "TypeMismatchError");
    if (array.byteLength > MOST_RANDOM_BYTES)
      throw new DOMException("The requested length exceeds 65,536 bytes", "QuotaExceededError");
    bytesOf(array).set(internal.randomBytes(array.byteLength));
    return array;
  },
  randomUUID: () => internal.randomUuid() as `${string}-${string}-${string}-${string}-${string}`,
};
export type Crypto = typeof crypto;

tagClasses({ CryptoKey });
