import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The fenced blocks of a page that are in one language, in order. */
export function samplesOf(page: string, language = "ts") {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);
}

const MODULE_SAMPLES = ["car-warp", "fair-car-warp", "karma", "channels", "proof-thread", "proof", "odometer"];

/** Saves those of docs/modules.md under the names that the page gives them. */
export function saveModuleSamples(folder: string) {
  for (const [index, code] of samplesOf("modules.md").entries())
    writeFileSync(join(folder, `${MODULE_SAMPLES[index]}.ts`), code);
}
