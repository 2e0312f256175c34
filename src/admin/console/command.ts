import type { Deferred } from "../../core/door/deferred.ts";

export interface ConsoleCaller {
  /** As the log has it, such as `terminal` or `Carl (1.2.3.4)`. */
  readonly name: string;
  /** False for a script, and for a player whom a script made an admin. */
  readonly isOwner: boolean;
}

export interface ConsoleCommand {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What follows the name, such as `PLAYER [REASON]`. With a word outside brackets, an empty line gets the usage. */
  readonly usage?: string;
  readonly description: string;
  /** Keeps what follows the name out of the log. */
  readonly takesSecret?: boolean;
  /** Gets what follows the name, and returns the answer. Throw to refuse. */
  run(text: string, caller: ConsoleCaller): string | undefined | Deferred<string>;
}

/** The first word, and all that follows it. */
export function splitWord(text: string): [word: string, rest: string] {
  const [word] = text.split(/\s/, 1);
  return [word, text.slice(word.length).trim()];
}

/** Rows as aligned lines. No cell can begin a line of its own. */
export function columns(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => String(cell).replace(/\s/g, " ")));
  const widths = cells[0].map((_, at) => cells.reduce((most, row) => Math.max(most, row[at].length), 0));
  const lineOf = (row: string[]): string => row.map((cell, at) => cell.padEnd(widths[at])).join("  ");
  return cells.map((row) => lineOf(row).trimEnd()).join("\n");
}
