// Runs the uvu tests, one process for each folder, and adds up what they report.
// `npm test -- net/ codec` runs only the files whose path holds one of the words.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";

const FOLDER_TIMEOUT_MS = 600_000;
/** These take minutes, so they go first, or one of them would be left running alone at the end. */
const SLOWEST = ["test/services/database", "test/services/process", "test/script/process", "test/package"];
const words = process.argv.slice(2);
const files = ["test", "gamemodes"]
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => join(root, path).replaceAll("\\", "/")))
  .filter((path) => path.endsWith(".test.ts") && !path.includes("/fixtures/"))
  .filter((path) => words.length === 0 || words.some((word) => path.includes(word)))
  .sort();

const folders = new Map();
for (const file of files) folders.set(dirname(file), [...(folders.get(dirname(file)) ?? []), file]);

const sum = { passed: 0, failed: 0, skipped: 0 };

async function runFolder(folder, folderFiles) {
  const startedMs = performance.now();
  const child = spawn(process.execPath, ["--import", "tsx", "test/support/run-files.ts", ...folderFiles], {
    stdio: ["ignore", "pipe", "pipe"],
    timeout: FOLDER_TIMEOUT_MS,
    killSignal: "SIGKILL",
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  const status = await new Promise((resolve) => child.on("close", resolve));
  const plain = stripVTControlCharacters(output);
  const count = (label) => Number([...plain.matchAll(new RegExp(`^  ${label}: +(\\d+)$`, "gm"))].at(-1)?.[1] ?? 0);
  const passed = count("Passed");
  // A crash, or an exit before the summary, is a failure too.
  const failed = count("Total") - passed || Number(status !== 0 || !plain.includes("  Total:"));
  sum.passed += passed;
  sum.failed += failed;
  sum.skipped += count("Skipped");
  const seconds = ((performance.now() - startedMs) / 1000).toFixed(1);
  console.log(`${failed ? "FAIL" : "ok  "} ${folder} (${passed} tests, ${seconds} s)`);
  for (const text of failed ? [output] : new Set(plain.match(/skipped: .*$/gm))) console.log(text);
}

const waiting = [...folders].sort(([a], [b]) => Number(SLOWEST.includes(b)) - Number(SLOWEST.includes(a)));
await Promise.all(
  Array.from({ length: Math.min(4, availableParallelism()) }, async () => {
    while (waiting.length > 0) await runFolder(...waiting.shift());
  }),
);

console.log(`${sum.passed} passed, ${sum.failed} failed${sum.skipped ? `, ${sum.skipped} skipped` : ""}`);
process.exitCode = sum.failed > 0 || sum.passed === 0 ? 1 : 0;
