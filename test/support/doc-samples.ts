import { readFileSync } from "node:fs";

/** The fenced blocks of a page that are in one language, in order. */
export function samplesOf(page: string, language = "ts") {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);
}
