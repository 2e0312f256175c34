import type { CommandRequest, Entry, LogLine } from "../reports.ts";
import { runCommand } from "./api.ts";
import { byId, element, timeOf } from "./dom.ts";

const MOST_LINES = 500;
const log = byId("log");

/** Stays at the end, unless the reader has scrolled back. */
function append(lines: readonly HTMLElement[], isWanted = false): void {
  const isAtEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 30;
  log.append(...lines);
  while (log.childElementCount > MOST_LINES) log.firstElementChild?.remove();
  if (isAtEnd || isWanted) log.scrollTop = log.scrollHeight;
}

export function showLog(entries: readonly Entry<LogLine>[]): void {
  const lineOf = ({ dateMs, detail: { level, source, message } }: Entry<LogLine>): HTMLElement =>
    element("div", "", element("span", "dim", `${timeOf(dateMs)} ${source}`), element("span", level, message));
  append(entries.map(lineOf));
}

export async function runAndShow(request: CommandRequest): Promise<void> {
  append([element("div", "typed", `> ${request.line}`)], true);
  const answer = await runCommand(request);
  append(
    ["error" in answer ? element("div", "answer error", answer.error) : element("div", "answer", answer.value)],
    true,
  );
}

export function takeCommands(): void {
  const input = byId<HTMLInputElement>("command");
  const typed: string[] = [];
  let recalled = 0;
  byId("command-form").addEventListener("submit", (event) => {
    event.preventDefault();
    if (input.value.trim() === "") return;
    void runAndShow({ line: input.value });
    recalled = typed.push(input.value);
    input.value = "";
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    recalled = Math.min(typed.length, Math.max(0, recalled + (event.key === "ArrowUp" ? -1 : 1)));
    input.value = typed[recalled] ?? "";
  });
}
