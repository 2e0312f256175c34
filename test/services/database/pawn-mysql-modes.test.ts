import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { assert } from "ganton/test";
import { replay } from "../../../src/server/replay.ts";
import { startServer } from "../../../src/server/start.ts";
import { runInWorld } from "../../../src/testing/test.ts";
import { saveAmx } from "../../pawn/amx-file.ts";
import { assemble, call, get, loopWhile, native, out, set } from "../../pawn/assembler.ts";
import { samplesOf } from "../../support/doc-samples.ts";
import { runCommand, tempFolder } from "../../support/server-process.ts";

import { onEachMysql, SCHEMA } from "./pawn-modes.ts";

onEachMysql("A whole Pawn mode", ({ inWorld, bare }) => {
  const connecting = native("mysql_connect", "db.invalid", "root", "", "samp", 0);
  const threaded = (sql, callback = "") => native("mysql_tquery", 1, sql, callback, "");
  const orm = (name, ...args) => native(`orm_${name}`, get("orm"), ...args);
  const printing = (pattern, ...names) => native("printf", pattern, ...names.map((name) => out(name)));

  bare("a callback that reads a query's rows has the time of a save", async (database) => {
    const gamemode = saveAmx({
      publics: {
        Load: [connecting, threaded("select 1", "Loaded")],
        Loaded: [native("cache_get_value_index_int", 0, 0, out("value")), loopWhile(1)],
      },
    });
    const settings = { modules: { database: database.settings, pawn: { saveBudgetMs: 150 } } };
    await runInWorld({ gamemode, settings }, tempFolder(), async ({ world }) => {
      await world.evaluate(({ pawn }) => pawn.call("Load"));
      await world.advance(1);
      assert.match(world.takeErrors().join(), "Loaded ran over its budget of 150 ms");
    });
  });

  const ORM = {
    variables: { name: "O'Neil".padEnd(24, "\0") },
    publics: {
      OnGameModeInit: [
        connecting,
        set("orm", native("orm_create", "users", 1)),
        ...[
          orm("addvar_int", out("id"), "id"),
          orm("addvar_string", out("name"), 24, "name"),
          orm("addvar_float", out("x"), "x"),
        ],
        ...[orm("setkey", "id"), set("x", 1234.5677), orm("save", "Inserted", "")],
      ],
      Inserted: [
        printing("inserted %d", "id"),
        set("x", 0.25),
        orm("save", "", ""),
        set("id", 1),
        orm("select", "Loaded", ""),
      ],
      Loaded: [
        set("errno", orm("errno")),
        printing("loaded %s %.1f %d", "name", "x", "errno"),
        orm("delete", "", ""),
        orm("select", "Gone", ""),
      ],
      Gone: [set("errno", orm("errno")), printing("gone %d", "errno")],
    },
  };
  inWorld(
    "the ORM saves and loads a script's variables",
    () => ({ gamemode: saveAmx(ORM) }),
    async ({ world, database }) => {
      await world.advance(1);
      assert.equal(
        world.logs.filter((line) => /^(inserted|loaded|gone)/.test(line)),
        ["inserted 3", "loaded Carl 1.5 1", "gone 2"],
      );
      assert.equal(await database.query("select name, x from users"), [
        { name: "Sweet", x: -2 },
        { name: "O'Neil", x: 0.25 },
      ]);
    },
  );

  const SAVING = {
    OnGameModeInit: [
      connecting,
      threaded("select cash from users", "Loaded"),
      native("mysql_query", 1, "select cash from users", true),
      call("Say"),
    ],
    Loaded: call("Say"),
    OnPlayerCommandText: native("SendRconCommand", "gmx"),
    OnPlayerDisconnect: threaded("update users set cash = cash + 1 + sleep(0.1) where id = 1"),
    OnGameModeExit: [
      ...["start transaction", "update users set cash = cash * 2", "commit"].map((sql) => threaded(sql)),
      native("mysql_close", 1),
    ],
  };
  const functions = { Say: [native("cache_get_value_index_int", 0, 0, out("cash")), printing("cash %d", "cash")] };
  const said = (logs) => logs.filter((line) => line.startsWith("cash"));

  inWorld(
    "what is sent before mysql_close is there for the next run",
    () => ({ gamemode: saveAmx({ publics: SAVING, functions }) }),
    async ({ world }) => {
      const carl = await world.join("Carl");
      await world.reload();
      await world.advance(1);
      assert.equal(said(world.logs), ["cash 350", "cash 350", "cash 702", "cash 702"]);
      await carl.command("/gmx");
      await world.until(() => said(world.logs).length === 6);
      assert.equal(said(world.logs).slice(4), ["cash 1406", "cash 1406"]);
    },
  );

  bare("the owner's test in docs/pawn-sql.md passes", async (database) => {
    await database.query(SCHEMA);
    const publics = {
      OnGameModeInit: connecting,
      OnPlayerConnect: threaded("insert into users (name) values ('Carl')"),
    };
    const folder = tempFolder({
      "server.cfg": "gamemode0 grove 1",
      "gamemodes/grove.amx": assemble({ publics }),
      "tests/accounts.test.ts": samplesOf("pawn-sql.md")[0],
    });
    const { output, status } = await runCommand(["test"], {
      folder,
      env: { TEST_DATABASE_URL: database.settings.url },
    });
    assert.is(status, 0, output);
  });

  const INLINE = "FJ37DH3JG_MYSQL_INTERNAL";
  const inline = {
    OnGameModeInit: [
      native("mysql_connect", "db.invalid", "root", "samp", "", 3306, true, 2),
      native("mysql_tquery", 1, "select 1", INLINE, "d", [42]),
    ],
    [INLINE]: [set("first", native("getarg", 0, 0)), printing("inline %d", "first")],
  };
  inWorld(
    "R39's inline functions get their arguments by address",
    () => ({ gamemode: saveAmx({ publics: inline }) }),
    ({ world }) => world.until(() => world.logs.includes("inline 42"), 100),
  );

  bare("a real server saves as it stops, and its replay touches no database", async (database) => {
    await database.query(SCHEMA);
    const journal = join(tempFolder(), "run.journal");
    const modules = { database: database.settings, journal: { record: true, file: journal } };
    const settings = { gamemode: saveAmx({ publics: SAVING, functions }), modules, bind: "127.0.0.1", port: 0 };
    const [live, replayed] = [[], []];
    const server = await startServer({ settings, dataFolder: tempFolder(), log: ({ message }) => live.push(message) });
    while (said(live).length < 2) await sleep(10);
    await server.stop();
    const { difference, scriptErrors } = await replay(journal, { log: ({ message }) => replayed.push(message) });
    assert.equal([difference, scriptErrors, said(replayed)], [undefined, [], ["cash 350", "cash 350"]]);
    assert.equal(await database.query("select cash from users where id = 1"), [{ cash: 700 }]);
  });
});
