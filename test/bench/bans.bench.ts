// Whether the number of bans matters to a handshake, and how long a large file takes to load.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeBans } from "../../src/services/bans/ban-file.ts";
import { startBans } from "../services/bans/stored-bans.ts";

const LOOK_UPS = 300_000;
const dotted = (n) => [24, 16, 8, 0].map((shift) => (Math.imul(n, 0x9e3779b1) >>> shift) & 255).join(".");
const strangers = Array.from({ length: LOOK_UPS }, (_, n) => dotted(1_000_000 + n));

async function measure(count) {
  const folder = mkdtempSync(join(tmpdir(), "ganton-bans-"));
  const suffixes = ["", "", "", "/24", "/22"];
  const requests = Array.from({ length: count }, (_, n) => ({ address: dotted(n) + suffixes[n % 5], reason: "cheat" }));
  writeBans(folder, requests, 0);
  const startedMs = performance.now();
  const { bans, kernel } = await startBans(folder);
  const loadedMs = performance.now();
  for (const address of strangers) bans.find(address);
  const lookUpUs = ((performance.now() - loadedMs) * 1000) / LOOK_UPS;
  console.log(`${count} bans: load ${Math.round(loadedMs - startedMs)} ms, look-up ${lookUpUs.toFixed(2)} µs`);
  await kernel.stop();
  rmSync(folder, { recursive: true });
  return lookUpUs;
}

const few = await measure(100);
console.log(`A look-up among 100,000 bans costs ${((await measure(100_000)) / few).toFixed(2)} times one among 100`);
