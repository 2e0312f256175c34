// Pawn.CMD's natives, and its place in `OnPlayerCommandText`.
import { Priority } from "../../../../core/messaging/subscribers.ts";
import { OnPlayerCommandText } from "../../../../world/players/chat.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { caller, int, mapped, type Param, rest } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { commandText } from "../../game/players/command-text.ts";
import { lowerCaseName, shortBytes } from "../../library/text/cell-string.ts";
import type { ByteString } from "../../machine/memory.ts";
import type { CommandTable } from "../command-table.ts";
import { Handles } from "../handles.ts";
import { Processor, usesPawnCmd } from "./processor.ts";

const AFTER_THE_GAMEMODE = Priority.Low - 2;
const POINTER_BYTES = 8;
const name = mapped(shortBytes, lowerCaseName);

function takePlace(context: PawnContext, processorOf: (script: PawnScript) => Processor): void {
  const { module, shared, onScriptLoaded } = context;
  const { processors } = shared(commandText);
  const answered = new Set<number>();
  onScriptLoaded((script) => {
    if (!usesPawnCmd(script)) return;
    const processor = processorOf(script);
    processors.set(script, (playerId, line) => {
      const outcome = processor.process(playerId, line);
      if (outcome === "answered") {
        answered.add(playerId);
        module.defer(() => answered.delete(playerId));
      }
      return Number(outcome === "taken");
    });
  });
  // Every script has had its turn by then, and "Unknown command" would come on top of this one's own answer.
  module.subscribe(OnPlayerCommandText, ({ id }) => answered.has(id) || undefined, AFTER_THE_GAMEMODE);
}

function declareArrays({ native, scriptData }: PawnContext, table: Param<CommandTable>): void {
  const arrays = mapped(
    caller,
    scriptData(() => new Handles<readonly ByteString[]>("command array")),
  );
  const keep = (all: Handles<readonly ByteString[]>, names: ByteString[]): number =>
    all.add(names, POINTER_BYTES * names.length);
  native("PC_GetCommandArray", [arrays, table], (all, commands) => keep(all, commands.names()));
  native("PC_GetAliasArray", [arrays, table, name], (all, commands, of) => keep(all, commands.names(commands.get(of))));
  native("PC_GetArraySize", [arrays, int], (all, id) => all.get(id).length);
  native("PC_GetCommandName", [arrays, int, int, out.bytes], (all, id, index, put) => {
    const found = all.get(id)[index];
    return found !== undefined && put(found) >= 0;
  });
  native("PC_FreeArray", [arrays, caller, int], (all, { memory }, address) => all.deleteAt(memory, address));
}

export const pawnCmdPlugin = defineLibrary("Pawn.CMD", (context) => {
  const { native, scriptData, shared } = context;
  const processorOf = scriptData((script) => new Processor(script));
  const table = mapped(caller, (script) => processorOf(script).commands);
  takePlace(context, processorOf);
  declareArrays(context, table);

  native("PC_Init", [caller], (script) => processorOf(script).setUp());
  native("PC_RegAlias", [caller, table, name, rest], (script, commands, of, addresses) => {
    for (const address of addresses) commands.addAlias(of, lowerCaseName(script.memory.string(address)));
  });
  native("PC_SetFlags", [table, name, int], (commands, of, flags) => {
    commands.get(of).flags = flags;
  });
  // Version 3.0 has a reference for them.
  native("PC_GetFlags", [caller, table, name, rest], ({ memory }, commands, of, [address]) =>
    address === undefined ? commands.get(of).flags : memory.write(address, commands.get(of).flags),
  );
  native("PC_CommandExists", [table, name], (commands, of) => commands.find(of) !== undefined);
  native("PC_RenameCommand", [table, name, name], (commands, from, to) => commands.rename(from, to));
  native("PC_DeleteCommand", [table, name], (commands, of) => commands.delete(of));
  native("PC_EmulateCommand", [int, shortBytes], (playerId, line) => {
    if (line.startsWith("/")) shared(commandText).raise(playerId, line);
  });
});
