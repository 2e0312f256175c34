// The path of docs/moving.md, with an assembled stand-in for the Pawn sample.
import { assert, test } from "ganton/test";
import { arg, assemble, native } from "../pawn/assembler.ts";
import { samplesOf } from "../support/doc-samples.ts";
import { runCommand, tempFolder } from "../support/server-process.ts";

const [firstTest, bonus, salary] = samplesOf("moving.md");
const publics = {
  OnGameModeInit: native("AddPlayerClass", 0, 0.5, 0.5, 3.5, 0, 0, 0, 0, 0, 0, 0),
  OnPlayerConnect: native("SendClientMessage", arg(0), -1, "Welcome to Grove RP"),
  GiveSalary: native("GivePlayerMoney", arg(0), arg(1)),
  OnPlayerCommandText: native("GivePlayerMoney", arg(0), 100),
};
const CONFIG = "hostname Grove RP\nmaxplayers 100\nannounce 1\ngamemode0 grove 1\nplugins streamer FCNPC nativechecker";
const oldFolder = (more = {}) =>
  tempFolder({
    ...{ "server.cfg": `${CONFIG}\nfilterscripts bots`, "samp.ban": "1.2.3.4", "tests/grove.test.ts": firstTest },
    "gamemodes/grove.amx": assemble({ publics }),
    "filterscripts/bots.amx": assemble({ natives: ["FCNPC_Create", "FCNPC_Spawn"], publics: { Idle: "zero.pri" } }),
    ...more,
  });

const scripts = { "scripts/bonus.ts": bonus, "scripts/salary.ts": salary };
const ownConfig = samplesOf("moving.md", "json5")[0].replace("]", ', "scripts/salary.ts"]');
const moved = oldFolder({ ...scripts, "ganton.json": ownConfig });

test("check prints the page's report, and finds nothing in the side scripts", async () => {
  const { output, status } = await runCommand(["check", moved]);
  const withoutAdvice = output.replace(/^ {2}Such a script.*\n/m, "");
  assert.equal([withoutAdvice, status], [samplesOf("moving.md", "text")[0], 1]);
});

test("the first test passes in the owner's folder", async () => {
  const { output, status } = await runCommand(["test"], { folder: oldFolder() });
  assert.is(status, 0, output);
});

test("the side scripts call the old mode, and take a command over", { gamemode: moved }, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  for (const line of ["/salary", "/salary", "/bonus"]) await carl.command(line);
  assert.equal([carl.messages, carl.money], [["Welcome to Grove RP", "You have been paid already"], 600]);
});
