import type { PawnScript } from "../adapters/script.ts";

const MOST_REMEMBERED = 200;
const given = new WeakMap<PawnScript, Set<string>>();

/** Logs a script's slip with its place, once: the same line of a mode may run thousands of times a second. */
export function warnOnce(script: PawnScript, text: string): void {
  const texts = given.get(script) ?? new Set<string>();
  given.set(script, texts);
  if (texts.has(text)) return;
  if (texts.size === MOST_REMEMBERED) texts.clear();
  texts.add(text);
  const frame = script.machine.backtrace().find(({ file, name }) => file ?? name);
  const place = frame?.file ? ` at ${frame.file}:${frame.line}` : frame ? ` in ${frame.name}` : "";
  script.log("warn", text + place);
}
