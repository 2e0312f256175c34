import fc from "fast-check";
import { assert, test as worldTest } from "ganton/test";
import { OUT, pawnConsole, pawnMode, ref } from "../../pawn/console.ts";

import { connect, ERROR, escaped, firstValue, format, mode, onEachMysql, R41, VASYA } from "./pawn-modes.ts";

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

onEachMysql("The MySQL plugin R41", ({ inWorld }) => {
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

  inWorld(
    "limits the queries that wait",
    mode(R41),
    async ({ pawn, hear, world }) => {
      connect(pawn);
      const send = () => pawn.mysql_tquery(1, "select 1", "", "");
      assert.equal([send(), send(), send(), await hear(), send()], [1, 1, 0, [], 1]);
      assert.match(world.logs.join(), "modules.database.maxQueued");
    },
    { maxQueued: 2 },
  );
});
