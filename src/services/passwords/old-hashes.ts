import { defineChannel } from "../../core/messaging/channel.ts";

export interface OldHashCheck {
  /** The password in each encoding that the old server may have hashed. */
  readonly spellings: readonly Uint8Array[];
  readonly hash: string;
}

export interface BcryptOrder {
  readonly password: Uint8Array;
  readonly salt: Uint8Array;
  readonly cost: number;
}

/** A cost above 16 would take the thread for many seconds. */
export const BCRYPT_COSTS = { least: 4, most: 16 } as const;
export const BCRYPT_HASH = /^\$2[aby]\$(0[4-9]|1[0-6])\$[./A-Za-z0-9]{53}$/;
/** Whirlpool, or SA-MP's SHA256_PassHash. */
export const HEX_HASH = /^([\da-f]{128}|[\da-f]{64})$/i;

export const Checks = defineChannel<OldHashCheck | BcryptOrder>("passwords.checks", { capacity: 100_000 });
/** Whether a check has passed, or the hash that was ordered. */
export const Verdicts = defineChannel<boolean | string>("passwords.verdicts", { capacity: 100_000 });
