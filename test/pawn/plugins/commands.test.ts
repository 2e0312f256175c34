// Pawn.CMD and DC_CMD, with commands that a client types.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { assert, test } from "ganton/test";
import { newServerFolder, saveAmx } from "../amx-file.ts";
import { arg, get, native, out, ref, returns, set } from "../assembler.ts";

/** Strings and numbers as `printf` takes them. */
const says = (format, ...values) => native("printf", `> ${format}`, ...values);
const command = (label, result = 1) => [says(`${label} [%s]`, arg(1)), returns(result)];
const asked = (label, result = 0) => ({ OnPlayerCommandText: [says(label), returns(result)] });
const printed = (world) => world.logs.splice(0).flatMap((line) => (line.startsWith("> ") ? [line.slice(2)] : []));
const UNKNOWN = "SERVER: Unknown command.";

function server(mode, ...sides) {
  const folder = newServerFolder();
  const scripts = sides.map((source, at) => saveAmx(source, `filterscripts/side${at}.amx`, folder));
  return { gamemode: saveAmx(mode, undefined, folder), scripts };
}

/** What the scripts print for a line, and the server's own answer if it gives one. */
async function typist(world) {
  const carl = await world.join("Carl");
  return async (line) => {
    const seen = carl.messages.length;
    await carl.command(line);
    return [...printed(world), ...carl.messages.slice(seen)];
  };
}

const NEW_MODE = {
  publics: {
    OnGameModeInit: native("PC_Init"),
    PC_OnInit: says("flags %d", ref(native("PC_GetFlags", "BLOCK"))),
    pc_cmd_Ban: command("ban"),
    pc_alias_Ban: native("PC_RegAlias", "Ban", "block", "\xe1\xe0\xed"),
    pc_flags_Ban: native("PC_SetFlags", "Ban", 6),
    pc_cmd_secret: command("secret"),
    pc_cmd_again: native("PC_EmulateCommand", arg(0), "/side twice"),
    pc_cmd_change: [native("PC_RenameCommand", "ban", "exile"), native("PC_DeleteCommand", "block")],
    pc_cmd_list: [
      set("all", native("PC_GetCommandArray")),
      set("aliases", native("PC_GetAliasArray", "ban")),
      native("PC_GetCommandName", get("aliases"), 0, out("name", 32), 32),
      says("%d, %s", ref(native("PC_GetArraySize", get("all"))), out("name")),
      native("PC_FreeArray", out("all")),
      says("%d %d", out("all"), ref(native("PC_CommandExists", "none"))),
      returns(1),
    ],
    OnPlayerCommandReceived: returns(native("strcmp", arg(1), "secret", false, 99)),
    OnPlayerCommandPerformed: [says("%s gave %d, flags %d", arg(1), ref(arg(3)), ref(arg(4))), returns(0)],
  },
};
const NEW_SIDE = { publics: { OnFilterScriptInit: native("PC_Init"), pc_cmd_side: command("side"), ...asked("own") } };

test(
  "Pawn.CMD runs commands, aliases and flags, each script in its turn",
  server(NEW_MODE, { publics: asked("first") }, NEW_SIDE, { publics: asked("third") }),
  async ({ world }) => {
    const type = await typist(world);
    const before = ["first", "own", "third"];
    assert.equal(printed(world), ["flags 6"]);
    assert.equal(await type("/BAN  Sweet  now"), [...before, "ban [Sweet  now]", "ban gave 1, flags 6"]);
    assert.equal(await type("/block"), [...before, "ban []", "block gave 1, flags 6"]);
    assert.equal((await type("/áàí x"))[3], "ban [x]");
    assert.equal(await type("/side a"), ["first", "own", "side [a]"]);
    assert.equal(await type("/secret"), before);
    assert.equal(await type("/none"), [...before, "none gave -1, flags 0"]);
    assert.equal((await type("/again")).slice(3), ["first", "own", "side [twice]", "again gave 1, flags 0"]);
    assert.equal((await type("/list")).slice(3, 5), ["5, block", "0 0"]);
    await type("/change");
    const lasts = [await type("/ban"), await type("/block"), await type("/exile")].map((lines) => lines.at(-1));
    assert.equal(lasts, ["ban gave -1, flags 0", "block gave -1, flags 0", "exile gave 1, flags 6"]);
  },
);

const typed = join(newServerFolder(), "typed.ts");
writeFileSync(typed, 'import { command } from "ganton/sdk";\ncommand("typed", {}, () => console.log("> typed"));');
const OLD_SIDE = {
  publics: {
    cmd_heal: command("heal"),
    alias_heal: native("PC_RegAlias", "heal", "hp"),
    OnPlayerCommandReceived: [says("got %s", arg(1)), returns(1)],
  },
};

test("a filterscript on Pawn.CMD 2 leaves a TypeScript gamemode its commands", {
  gamemode: typed,
  scripts: [saveAmx(OLD_SIDE, "filterscripts/old.amx")],
}, async ({ world }) => {
  const type = await typist(world);
  assert.equal(await type("/hp 50"), ["got /hp 50", "heal [50]"]);
  assert.equal(await type("/typed"), ["got /typed", "typed"]);
  assert.equal(await type("/none"), ["got /none", UNKNOWN]);
});

const DISPATCH = { OnPlayerCommandText: returns(native("DC_CMD", arg(0), arg(1))) };
const DC_MODE = {
  publics: {
    ...DISPATCH,
    OnGameModeInit: native("DC_CMD_Init", 1),
    cmd_pay: command("pay", 0),
    alt_pay: native("RegisterAlt", "/pay", "/Give", "/p"),
    cmd_secret: command("secret"),
    cmd_change: [native("RenameCmd", "/pay", "/tip"), native("RemoveCmd", "/p")],
    OnPlayerCommandReceived: returns(native("strcmp", arg(1), "/secret", false, 99)),
    OnPlayerCommandPerformed: says("%s gave %d", arg(1), ref(arg(2))),
  },
};
const DC_SIDE = { publics: { ...DISPATCH, _old: command("old"), _Hidden: command("hidden") } };

test(
  "DC_CMD runs the commands of old and new includes, and passes on what a filterscript lacks",
  server(DC_MODE, DC_SIDE, { publics: { _bare: command("bare") } }, { publics: asked("plain") }),
  async ({ world }) => {
    const type = await typist(world);
    assert.equal(await type("/old  a B"), ["old [a B]"]);
    assert.equal(await type("/GIVE Sweet"), ["plain", "pay [Sweet]", "/give Sweet gave 0"]);
    assert.equal(await type("/bare"), ["plain", "bare []"]);
    assert.equal(await type("/Secret"), ["plain"]);
    assert.equal(await type("/hidden"), ["plain", "/hidden gave -1"]);
    await type("/change");
    assert.equal([(await type("/p")).at(-1), (await type("/tip")).at(-1)], ["/p gave -1", "/tip gave 0"]);
  },
);
