import { createHash } from "node:crypto";

/** Some of open.mp's. Any challenge has an answer, but headless clients look theirs up in a table. */
export const CHALLENGES: readonly string[] = [
  "6C407EC29DE59E2",
  "277C2AD934406F33",
  "3A968DE22423B39",
  "479E294F68A7AB7",
];

const MASK = Buffer.from("73A9B8B5C18C1C1C1C1CDADBDC07C8A89801800C", "hex");

export function answerTo(challenge: string): string {
  const digest = createHash("sha1").update(challenge, "latin1").digest().swap32();
  return Buffer.from(digest.map((byte, index) => byte ^ MASK[index]))
    .toString("hex")
    .toUpperCase();
}
