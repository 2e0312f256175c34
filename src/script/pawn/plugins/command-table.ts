// A script's commands by name, as Pawn.CMD and DC_CMD keep them.
import { lowerCaseName } from "../library/text/cell-string.ts";
import type { ByteString } from "../machine/memory.ts";

export const RECEIVED = "OnPlayerCommandReceived";
export const PERFORMED = "OnPlayerCommandPerformed";
/** The result that the latter is given. */
export const NO_SUCH_COMMAND = -1;

const MOST_NAMES = 20_000;
const LONGEST_NAME = 128;

/** Its aliases share it. */
export interface Command {
  readonly publicName: string;
  flags: number;
}

interface Entry {
  readonly command: Command;
  readonly isAlias: boolean;
}

/** The name comes in lower case. */
export function splitCommand(line: ByteString): { name: ByteString; params: ByteString } {
  const [, name, params] = /^\/? *([^ ]*) *(.*)$/s.exec(line) as RegExpExecArray;
  return { name: lowerCaseName(name), params };
}

/** Names are given in lower case. What cannot be done throws. */
export class CommandTable {
  private readonly entries = new Map<ByteString, Entry>();

  constructor(publics: readonly string[], prefix: RegExp) {
    for (const publicName of publics.filter((name) => prefix.test(name))) {
      const name = lowerCaseName(publicName.replace(prefix, ""));
      this.entries.set(name, { command: { publicName, flags: 0 }, isAlias: false });
    }
  }

  find(name: ByteString): Command | undefined {
    return this.entries.get(name)?.command;
  }

  get(name: ByteString): Command {
    return this.entryOf(name).command;
  }

  addAlias(name: ByteString, alias: ByteString): void {
    this.add(alias, { command: this.get(name), isAlias: true });
  }

  rename(name: ByteString, newName: ByteString): void {
    this.add(newName, this.entryOf(name));
    this.entries.delete(name);
  }

  delete(name: ByteString): boolean {
    return this.entries.delete(name);
  }

  /** Of the commands themselves, or of the aliases of one. */
  names(aliased?: Command): ByteString[] {
    const isWanted = ({ command, isAlias }: Entry): boolean => (isAlias ? command === aliased : !aliased);
    return [...this.entries].flatMap(([name, entry]) => (isWanted(entry) ? [name] : []));
  }

  private entryOf(name: ByteString): Entry {
    const entry = this.entries.get(name);
    if (!entry) throw new Error(`there is no command ${JSON.stringify(name)}`);
    return entry;
  }

  private add(name: ByteString, entry: Entry): void {
    if (name.length > LONGEST_NAME) throw new Error(`a command's name has at most ${LONGEST_NAME} characters`);
    if (this.entries.has(name)) throw new Error(`there is a command ${JSON.stringify(name)} already`);
    if (this.entries.size >= MOST_NAMES) throw new Error(`the script has ${MOST_NAMES} commands already`);
    this.entries.set(name, entry);
  }
}
