import { defineChannel } from "../../core/messaging/channel.ts";

export interface OldHashCheck {
  /** The password in each encoding that the old server may have hashed. */
  readonly spellings: readonly Uint8Array[];
  readonly hash: string;
}

/** A cost above 16 would take the thread for many seconds. */
export const BCRYPT_HASH = /^\$2[aby]\$(0[4-9]|1[0-6])\$[./A-Za-z0-9]{53}$/;
/** Whirlpool, or SA-MP's SHA256_PassHash. */
export const HEX_HASH = /^([\da-f]{128}|[\da-f]{64})$/i;

export const Checks = defineChannel<OldHashCheck>("passwords.checks", { capacity: 100_000 });
export const Verdicts = defineChannel<boolean>("passwords.verdicts", { capacity: 100_000 });
