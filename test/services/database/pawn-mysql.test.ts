// The MySQL plugins of Pawn scripts. They are tested here, where the database servers are running already.

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { assert, test as worldTest } from "ganton/test";
import { replay } from "../../../src/server/replay.ts";
import { startServer } from "../../../src/server/start.ts";
import { runInWorld } from "../../../src/testing/test.ts";
import { saveAmx } from "../../pawn/amx-file.ts";
import { assemble, call, get, native, out, set } from "../../pawn/assembler.ts";
import { asFloat, OUT, pawnConsole, pawnMode, ref } from "../../pawn/console.ts";
import { PATIENT } from "../../pawn/library/patient.ts";
import { samplesOf } from "../../support/doc-samples.ts";
import { runCommand, tempFolder } from "../../support/server-process.ts";
import { onEachDatabase } from "./databases.ts";

/** In Windows-1251. */
const VASYA = "\xc2\xe0\xf1\xff";
const SCHEMA = `create table users (id int auto_increment primary key, name varchar(60), cash int, x float, seen datetime) charset utf8mb4;
  insert into users values (1, 'Carl', 350, 1.5, '2024-02-29 10:00:00'), (2, 'Sweet', null, -2, null)`;
const words = (text) => text.split(/\s+/);
const SHARED = words("mysql_connect mysql_close mysql_errno mysql_query mysql_stat");
const CACHES = words(`mysql_tquery mysql_pquery mysql_format mysql_escape_string mysql_set_charset mysql_get_charset
  mysql_unprocessed_queries cache_get_row_count cache_get_field_name cache_insert_id cache_affected_rows cache_save cache_delete
  cache_set_active cache_is_valid`);
const STORED = words(`mysql_store_result mysql_free_result mysql_num_rows mysql_ping mysql_insert_id mysql_affected_rows
  mysql_fetch_field mysql_fetch_int mysql_real_escape_string`);
const R41 = [
  ...SHARED,
  ...CACHES,
  ...words(`mysql_error mysql_init_options mysql_set_option mysql_query_file cache_set_result
  cache_get_result_count cache_get_value_index cache_get_value_name_int cache_get_value_name_float cache_is_value_name_null
  cache_get_field_type cache_is_any_active`),
];
const ERROR = { OnQueryError: "isssi" };

const connect = (pawn) => pawn.mysql_connect("db.invalid", "root", "secret", "samp", 0);
const format = (pawn, ...args) => pawn.mysql_format(1, OUT.text, 256, ...args)[1];
const escaped = (pawn, text) => pawn.mysql_escape_string(text, OUT.text, 256, 1)[1];
/** The first value of a blocking query, by R41's natives. */
function firstValue(pawn, sql) {
  const cache = pawn.mysql_query(1, sql, true);
  if (cache === 0) return `error ${pawn.mysql_errno(1)}`;
  const [, value] = pawn.cache_get_value_index(0, 0, OUT.text, 256);
  pawn.cache_delete(cache);
  return value;
}

worldTest(
  "with no database configured, the log names the setting",
  pawnMode({ natives: R41, hears: ERROR }),
  async ({ world }) => {
    const pawn = pawnConsole(world);
    assert.equal([connect(pawn.now), pawn.now.mysql_errno(1), pawn.now.mysql_query(1, "select 1", true)], [1, 2003, 0]);
    await pawn.mysql_tquery(1, "select 1", "", "");
    assert.equal(pawn.heard.take()[0].slice(0, 2), ["OnQueryError", 2003]);
    assert.match(world.logs.join(), "Set modules.database.url");
  },
);

onEachDatabase("Pawn's MySQL plugin", ({ bare }, { isMysql }) => {
  if (!isMysql) return;
  const inWorld = (name, optionsOf, body, own = {}) =>
    bare(name, async (database) => {
      await database.query(SCHEMA);
      const settings = { modules: { ...PATIENT.modules, database: { ...database.settings, ...own } } };
      await runInWorld({ ...optionsOf(), settings }, tempFolder(), ({ world }) => {
        const { now: pawn, heard } = pawnConsole(world);
        return body({ world, pawn, database, hear: () => world.advance(1).then(heard.take) });
      });
    });
  const mode =
    (natives, hears = {}, files = {}) =>
    () =>
      pawnMode({ natives, hears, folder: tempFolder(files) });

  inWorld(
    "R41 gives caches, callbacks and errors",
    mode(R41, { ...ERROR, Done: "isf" }),
    async ({ pawn, hear, world }) => {
      assert.equal([connect(pawn), pawn.mysql_errno(1), connect(pawn), pawn.mysql_errno(2)], [1, 0, 1, -1]);
      const cache = pawn.mysql_query(1, "select * from users order by id;", true);
      assert.equal(
        [0, 1, 2, 3, 4].map((at) => pawn.cache_get_value_index(0, at, OUT.text, 256)[1]),
        ["1", "Carl", "350", "1.5", "2024-02-29 10:00:00"],
      );
      assert.equal(
        [pawn.cache_get_row_count(OUT.int), pawn.cache_get_value_name_float(1, "x", OUT.float)],
        [
          [1, 2],
          [1, -2],
        ],
      );
      assert.equal(
        [pawn.cache_get_value_index(1, 2, OUT.text, 256), pawn.cache_is_value_name_null(1, "cash", OUT.int)],
        [
          [1, "NULL"],
          [1, 1],
        ],
      );
      assert.equal(
        [pawn.cache_get_value_name_int(1, "cash", OUT.int)[0], pawn.cache_get_value_name_int(2, "id", OUT.int)[0]],
        [0, 0],
      );
      assert.equal([pawn.cache_get_field_name(1, OUT.text, 256), pawn.cache_get_field_type(4)], [[1, "name"], 12]);
      pawn.mysql_query(1, "update users set x = 1.5", true);
      assert.equal(pawn.cache_affected_rows(), 1, "only rows that change count");
      assert.equal(
        [
          pawn.cache_set_active(cache),
          pawn.cache_delete(cache),
          pawn.cache_is_any_active(),
          pawn.cache_is_valid(cache),
        ],
        [1, 1, 0, 0],
      );

      pawn.mysql_tquery(
        1,
        "insert into users (name, cash) select 'Ryder', sleep(0.2)",
        "Done",
        "dsf",
        ref(7),
        "",
        ref(2.5),
      );
      pawn.mysql_pquery(1, "update users set cash = 5 where name = 'Ryder'", "", "");
      pawn.mysql_tquery(1, "select * from nowhere", "Done", "dsf", ref(8), "", ref(2.5));
      assert.equal(
        [pawn.mysql_unprocessed_queries(1), firstValue(pawn, "select cash from users where id = 3")],
        [3, "5"],
      );
      const [done, failure] = await hear();
      assert.equal(
        [done, failure.toSpliced(2, 1)],
        [
          ["Done", 7, "", 2.5],
          ["OnQueryError", 1146, "Done", "select * from nowhere", 1],
        ],
      );
      assert.equal(
        [pawn.mysql_tquery(1, "select 1", "Missing", ""), pawn.mysql_tquery(1, "select 1", "Done", "d")],
        [0, 0],
      );

      const refused = [
        "select 1 into outfile 'x'",
        "select /*!50000 load_file('x') */",
        "set @a = 1, @@global.general_log = 1",
        "set global general_log = 1",
      ];
      assert.equal(
        refused.map((sql) => firstValue(pawn, sql)),
        refused.map(() => "error 1227"),
      );
      assert.equal(
        ["selec 1", "select 1; select 2", "prepare s from 'do 0'", ""].map((sql) => firstValue(pawn, sql)),
        ["error 1064", "error 1064", "error 1064", "error 1065"],
      );
      assert.equal(pawn.mysql_error(OUT.text, 256, 1), [1, "Query was empty"]);
      assert.equal([firstValue(pawn, "use samp"), firstValue(pawn, "select count(*) from users")], ["", "3"]);
      assert.match(pawn.mysql_stat(OUT.text, 256, 1)[1], /^Uptime: \d+ {2}Threads: \d+/);
      assert.match(
        world.logs.join("\n"),
        /A MySQL query failed: Table .*nowhere.* \(error 1146\), in "select \* from nowhere"/,
      );

      assert.equal(
        format(pawn, "%d|%05d|%-3i|%.2f|%f|%x|%b|%u|%%", ...[-5, -12, 7, 1.999, 1.5, 255, 5, -1].map(ref)),
        "-5|-0012|7  |2.00|1.500000|ff|101|4294967295|%",
      );
      assert.equal(format(pawn, "'%e' %s", "it's\\\n", "a'"), "'it\\'s\\\\\\n' a'");
      assert.equal(
        [pawn.mysql_format(1, OUT.text, 8, "id = %d", ref(1234)), pawn.mysql_escape_string("a''", OUT.text, 5, 1)],
        [
          [0, ""],
          [-1, "a\\'"],
        ],
      );
    },
  );

  inWorld("text stays in the script's code page, and stays text", mode(R41), async ({ pawn, database }) => {
    connect(pawn);
    const stored = async () => (await database.query("select name from users where id = 1"))[0].name;
    const save = () => pawn.mysql_tquery(1, `update users set name = '${VASYA}' where id = 1`, "", "");
    save();
    assert.equal([firstValue(pawn, "select name from users"), await stored()], [VASYA, "Âàñÿ"]);
    assert.equal(
      [
        pawn.mysql_set_charset("cp1251", 1),
        pawn.mysql_set_charset("nonsense", 1),
        pawn.mysql_get_charset(OUT.text, 256, 1),
      ],
      [1, 0, [1, "cp1251"]],
    );
    save();
    assert.equal([firstValue(pawn, `select name as ${VASYA} from users`), await stored()], [VASYA, "Вася"]);

    const pieces = ["'", '"', "\\", ";", "#", "/*!", "%", "?", "\n", "\xbf", "\x81", "\xff", " into outfile ", "x"];
    for (const setting of [
      "names latin1",
      "sql_mode = 'NO_BACKSLASH_ESCAPES'",
      "names gbk",
      "names sjis",
      "names cp1251",
    ]) {
      pawn.mysql_query(1, `set ${setting}`, false);
      const staysText = (parts) => {
        const hex = Buffer.from(parts.join(""), "latin1").toString("hex").toUpperCase();
        assert.equal(firstValue(pawn, `select hex(_binary'${escaped(pawn, parts.join(""))}')`), hex, setting);
      };
      fc.assert(fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), staysText), {
        seed: 1,
        numRuns: 40,
      });
    }
  });

  const DUMP =
    "\ufeff/*!40101 SET NAMES utf8mb4 */;\r\n-- a; comment\r\ninsert into users (name) values ('é; # -- ');\r\nselect max(id) from users";
  inWorld(
    "runs files and several statements",
    mode(R41, {}, { "scriptfiles/Tables.sql": DUMP }),
    async ({ pawn, database }) => {
      const options = pawn.mysql_init_options();
      pawn.mysql_set_option(options, 1, ref(1));
      pawn.mysql_connect("db.invalid", "root", "", "samp", options);
      assert.ok(pawn.mysql_query_file(1, "tables.SQL", true));
      assert.equal(
        [
          pawn.cache_get_result_count(OUT.int),
          pawn.cache_set_result(2),
          pawn.cache_get_value_index(0, 0, OUT.text, 256),
        ],
        [[1, 3], 1, [1, "3"]],
      );
      assert.equal(await database.query("select name from users where id = 3"), [{ name: "é; # -- " }]);
      assert.equal(
        [pawn.mysql_query_file(1, "../gamemodes/mode.amx", true), firstValue(pawn, "select 1; select 2")],
        [0, "1"],
      );
      assert.equal(pawn.cache_get_result_count(OUT.int), [0, 0]);
    },
  );

  inWorld(
    "keeps a script's transactions whole, and its settings, through a time-out and a lost connection",
    mode(R41, ERROR),
    async ({ pawn, database, hear }) => {
      const send = (...queries) => queries.map((sql) => pawn.mysql_tquery(1, sql, "", ""));
      const cash = async () => (await database.query("select cash from users where id = 1"))[0].cash;
      connect(pawn);
      send("set names cp1251", "start transaction", "update users set cash = 1 where id = 1");
      // It waits for the transaction's lock, and must not keep the commit waiting.
      pawn.mysql_pquery(1, "update users set cash = cash + 10 where id = 1", "", "");
      send("commit", "begin", "delete from users", "rollback");
      assert.equal([await hear(), await cash()], [[], 11]);

      send("begin", "update users set cash = 2 where id = 1");
      await hear();
      for (const { id } of await database.query(
        `select id from information_schema.processlist where user = '${database.name}'`,
      ))
        await database.query(`kill ${id}`);
      send(
        "update users set cash = 3 where id = 1",
        "update users set cash = 4 where id = 1",
        "commit",
        `update users set name = '${VASYA}'`,
      );
      assert.equal([(await hear()).length, await cash()], [3, 11]);
      assert.equal((await database.query("select name from users"))[0].name, "Вася");

      await database.query(
        "create procedure fails() begin start transaction; delete from users; select * from nowhere; end",
      );
      send("call fails()", "update users set x = 9");
      await hear();
      assert.equal(await database.query("select x from users"), [{ x: 9 }, { x: 9 }]);

      assert.match(firstValue(pawn, "update users set cash = sleep(30) + 1"), /^error (1317|1969)$/);
      assert.match(pawn.mysql_error(OUT.text, 256, 1)[1], "modules.database.timeoutMs");
      assert.equal(firstValue(pawn, "select cash from users"), "11");
    },
    { timeoutMs: 1500 },
  );

  const R39 = [
    ...SHARED,
    ...CACHES,
    ...words("cache_get_field_content cache_get_row_int cache_get_row_float cache_get_data"),
  ];
  inWorld("R39 returns its values, and is known by its arguments alone", mode(R39), async ({ pawn, world }) => {
    assert.equal(pawn.mysql_connect("db.invalid", "root", "samp", "secret", 3306, true, 2), 1);
    pawn.mysql_query(1, "select * from users", true);
    assert.equal(
      [pawn.cache_get_row_count(1), pawn.cache_get_data(OUT.int, OUT.int, 1), pawn.cache_get_row_int(0, 2, 1)],
      [2, [1, 2, 5], 350],
    );
    assert.equal(
      [asFloat(pawn.cache_get_row_float(0, 3, 1)), pawn.cache_get_field_content(1, "name", OUT.text, 1, 4)],
      [1.5, [1, "Swe"]],
    );
    assert.equal(
      [pawn.cache_get_field_content(5, "name", OUT.text, 1, 256)[1], pawn.cache_get_field_name(2, OUT.text, 1, 256)[1]],
      ["NULL", "cash"],
    );
    assert.equal(
      [format(pawn, "%.2f %z %E", ref(1.999), "a", "'"), pawn.mysql_escape_string("a'b", OUT.text, 1, 256)],
      ["1.99 a \\'", [4, "a\\'b"]],
    );

    await world.reload(pawnMode({ natives: [...SHARED, ...CACHES] }).gamemode);
    pawn.mysql_connect("db.invalid", "root", "samp", "secret", 3306, true);
    pawn.mysql_query(1, "select * from users", true);
    assert.equal(pawn.cache_get_row_count(1), 2);
  });

  const R5 = [
    ...SHARED,
    ...STORED,
    ...words("mysql_query_callback mysql_fetch_row_format mysql_retrieve_row mysql_fetch_field_row"),
  ];
  const R7 = [...SHARED, ...STORED, ...words("mysql_function_query mysql_format cache_get_row")];
  const STRICKEN = [...SHARED, ...STORED, ...words("mysql_init mysql_fetch_row mysql_fetch_string mysql_query_array")];
  const OLDER = { OnQueryFinish: "siii", Mine: "siii", OnQueryError: "isiissi" };
  inWorld(
    "R5, R7 and version 2.1 store a result and fetch its rows",
    mode(R5, OLDER),
    async ({ pawn, hear, world }) => {
      assert.equal(
        [pawn.mysql_connect("db.invalid", "root", "samp", ""), pawn.mysql_ping(1), pawn.mysql_num_rows(1)],
        [1, 1, -1],
      );
      assert.equal(
        [
          pawn.mysql_query("select id, name, cash from users", -1, -1, 1),
          pawn.mysql_store_result(1),
          pawn.mysql_num_rows(1),
        ],
        [1, 1, 2],
      );
      assert.equal(
        [
          pawn.mysql_retrieve_row(1),
          pawn.mysql_fetch_field_row(OUT.text, "name", 1),
          pawn.mysql_fetch_field(2, OUT.text, 1),
        ],
        [1, [1, "Carl"], [1, "cash"]],
      );
      assert.equal(
        [1, 2].map(() => pawn.mysql_fetch_row_format(OUT.text, "|", 1)),
        [
          [1, "2|Sweet|NULL"],
          [0, ""],
        ],
      );
      pawn.mysql_query("insert into users () values ()", 4, 5, 1);
      pawn.mysql_query("selec", 6, 7, 1);
      pawn.mysql_query_callback(8, "select count(*) from users", "Mine", 9, 1);
      const [finish, error, mine] = await hear();
      assert.equal(
        [finish, error.toSpliced(2, 1)],
        [
          ["OnQueryFinish", "insert into users () values ()", 4, 5, 1],
          ["OnQueryError", 1064, 6, 7, "OnQueryFinish", "selec", 1],
        ],
      );
      assert.equal(
        [mine[2], pawn.mysql_store_result(1), pawn.mysql_fetch_int(1), pawn.mysql_insert_id(1)],
        [8, 1, 3, 3],
      );
      pawn.mysql_close(1);

      await world.reload(pawnMode({ natives: R7, hears: { Done: "is" } }).gamemode);
      pawn.mysql_connect("db.invalid", "root", "samp", "", 3306);
      const [, sql] = pawn.mysql_format(1, OUT.text, "select cash from users where name = '%e'", "Carl");
      pawn.mysql_function_query(1, sql, false, "Done", "ds", ref(1), "a");
      assert.equal([await hear(), pawn.mysql_store_result(1), pawn.mysql_fetch_int(1)], [[["Done", 1, "a"]], 1, 350]);

      await world.reload(pawnMode({ natives: STRICKEN, hears: { OnMysqlQuery: "iii", OnMysqlError: "sii" } }).gamemode);
      assert.equal(
        [pawn.mysql_init(2, 1), pawn.mysql_connect("db.invalid", "root", "", "samp", 0, 1), pawn.mysql_ping(0)],
        [0, 1, 0],
      );
      assert.equal([pawn.mysql_query("select id, name from users", -1, 0, 0), pawn.mysql_store_result(0)], [0, 1]);
      assert.equal(
        [pawn.mysql_fetch_field("name", OUT.text, 0), pawn.mysql_fetch_row(OUT.text, "|", 0)],
        [
          [1, "Carl"],
          [1, "2|Sweet"],
        ],
      );
      pawn.mysql_query("select * from nowhere", 1, 2, 0);
      pawn.mysql_query("select 'last'", 3, 4, 0);
      assert.equal(
        (await hear()).map((call) => call.slice(-2)),
        [
          [1146, 0],
          [4, 0],
        ],
      );
      assert.equal([pawn.mysql_store_result(0), pawn.mysql_fetch_string(OUT.text, 0)], [1, [1, "last"]]);
    },
  );

  const connecting = native("mysql_connect", "db.invalid", "root", "", "samp", 0);
  const threaded = (sql, callback = "") => native("mysql_tquery", 1, sql, callback, "");
  const orm = (name, ...args) => native(`orm_${name}`, get("orm"), ...args);
  const printing = (pattern, ...names) => native("printf", pattern, ...names.map((name) => out(name)));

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
    async ({ world, database }) => {
      await world.join("Carl");
      await world.reload();
      await world.advance(1);
      assert.equal(said(world.logs), ["cash 350", "cash 350", "cash 702", "cash 702"]);
      await world.stop();
      assert.equal(await database.query("select cash from users where id = 1"), [{ cash: 1406 }]);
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
