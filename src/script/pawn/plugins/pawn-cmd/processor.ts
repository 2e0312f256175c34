// Pawn.CMD's way through one script's callbacks and commands.
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { CommandTable, NO_SUCH_COMMAND, PERFORMED, RECEIVED, splitCommand } from "../command-table.ts";

/** After `answered` the line goes on to the other scripts, but the server has nothing to add. */
export type Outcome = "taken" | "answered" | "ignored";

const hasVersion = ({ machine }: PawnScript): boolean => machine.findVariable("_pawncmd_version") >= 0;

export const usesPawnCmd = (script: PawnScript): boolean =>
  script.imports.has("PC_Init") || script.imports.has("PC_RegAlias") || hasVersion(script);

export class Processor {
  readonly commands: CommandTable;
  /** It has other names for its publics, and gives its callbacks the whole line. */
  private readonly isVersion2: boolean;
  private settingUp: readonly string[];

  constructor(private readonly script: PawnScript) {
    const publics = script.machine.publics();
    const named = (prefix: RegExp): string[] => publics.filter((name) => prefix.test(name));
    this.isVersion2 = !hasVersion(script) && named(/^pc_cmd_/).length === 0;
    this.commands = new CommandTable(publics, this.isVersion2 ? /^cmd_/ : /^pc_cmd_/);
    const aliases = named(this.isVersion2 ? /^(pc_)?alias_/ : /^pc_alias_/);
    this.settingUp = [...named(/^pc_flags_/), ...aliases, "PC_OnInit"];
  }

  /** Once only. The oldest include has no `PC_Init`, so the first command does it too. */
  setUp(): void {
    const { settingUp } = this;
    this.settingUp = [];
    for (const name of settingUp) this.script.call(name);
  }

  process(playerId: number, line: ByteString): Outcome {
    const { script, isVersion2 } = this;
    this.setUp();
    if (script.call("OnPlayerCommandText", [playerId, line]) === 1) return "taken";
    const { name, params } = splitCommand(line);
    const command = this.commands.find(name);
    const flags = command?.flags ?? 0;
    const words = isVersion2 ? [line] : [name, params];
    const last = isVersion2 ? [] : [flags];
    // One that fails has allowed nothing: it is where modes check who may use a command.
    if (script.has(RECEIVED) && !script.call(RECEIVED, [playerId, ...words, ...last])) {
      return isVersion2 ? "taken" : "answered";
    }
    const result = command ? (script.call(command.publicName, [playerId, params]) ?? 0) : NO_SUCH_COMMAND;
    const verdict = script.call(PERFORMED, [playerId, ...words, result, ...last]);
    if (isVersion2 ? command || verdict === 0 : (verdict ?? result) === 1) return "taken";
    return command || verdict !== undefined ? "answered" : "ignored";
  }
}
