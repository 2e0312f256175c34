// DC_CMD, which a script calls from its own `OnPlayerCommandText`.
import { defineLibrary } from "../../adapters/library.ts";
import { caller, int, mapped, rest } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { shortBytes } from "../../library/text/cell-string.ts";
import type { ByteString } from "../../machine/memory.ts";
import { CommandTable, NO_SUCH_COMMAND, PERFORMED, RECEIVED, splitCommand } from "../command-table.ts";

const nameIn = (line: ByteString): ByteString => splitCommand(line).name;

/** The first includes have a bare `_` for a prefix. Capitals keep a public such as `_YSI_Done` out of players' reach. */
function tableOf({ machine, imports }: PawnScript): CommandTable {
  const isNew = imports.has("DC_CMD_Init") || machine.findVariable("DC_CMD_include_version") >= 0;
  const publics = machine.publics().filter((name) => !/[A-Z]/.test(name));
  return new CommandTable(publics, isNew ? /^cmd_/ : /^(cmd)?_/);
}

export const dcCmdPlugin = defineLibrary("DC_CMD", ({ native, scripts, scriptData }) => {
  const commandsOf = scriptData(tableOf);
  const table = mapped(caller, commandsOf);
  const name = mapped(shortBytes, nameIn);

  native("DC_CMD", [caller, int, shortBytes], (self, playerId, typed) => {
    const { name: wanted, params } = splitCommand(typed);
    const line = typed.replace(/^[^ ]*/, (word) => `/${nameIn(word)}`);
    // Those with a callback of their own have had their turn.
    const served = self.isGamemode ? scripts.filterscripts.filter((other) => !other.has("OnPlayerCommandText")) : [];
    for (const script of [self, ...served]) {
      const command = commandsOf(script).find(wanted);
      if (!command) continue;
      if (script.has(RECEIVED) && !script.call(RECEIVED, [playerId, line])) return true;
      script.call(PERFORMED, [playerId, line, script.call(command.publicName, [playerId, params]) ?? 0]);
      return true;
    }
    return self.isGamemode && self.call(PERFORMED, [playerId, line, NO_SUCH_COMMAND]) !== undefined;
  });
  native("DC_CMD_Init", [caller], (script) => {
    for (const each of script.machine.publics()) if (each.startsWith("alt_")) script.call(each);
  });
  native("RegisterAlt", [caller, table, name, rest], ({ memory }, commands, of, addresses) => {
    const aliases = Array.from(addresses, (address) => nameIn(memory.string(address)));
    for (const alias of aliases) if (!commands.find(alias)) commands.addAlias(of, alias);
  });
  native("RenameCmd", [table, name, name], (commands, from, to) => commands.rename(from, to));
  native("RemoveCmd", [table, name], (commands, of) => commands.delete(of));
});
