import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { assert, test } from "ganton/test";
import Libsql from "libsql";
import { replay } from "../../../src/server/replay.ts";
import { startServer } from "../../../src/server/start.ts";
import { findProgram } from "../../support/outside-programs.ts";
import { tempFolder } from "../../support/server-process.ts";
import { saveAmx } from "../amx-file.ts";
import { get, loopWhile, native, out, set } from "../assembler.ts";
import { asFloat, OUT, pawnConsole, pawnMode, ref } from "../console.ts";
import { PATIENT } from "../library/patient.ts";

const sqlite3 = findProgram("sqlite3", "the test of a Pawn script's SQLite file in another program");
/** In Windows-1251, as another server has stored it. */
const VASYA = "\xc2\xe0\xf1\xff";

function ownersFolder() {
  const folder = tempFolder({
    "secret.db": "",
    "scriptfiles/Data/readme.txt": "not a database, though long enough".repeat(9),
  });
  const database = new Libsql(join(folder, "scriptfiles/Data/Users.db"));
  database.exec("create table users (name text, cash integer, x real, clan text)");
  database.exec("insert into users values (cast(x'c2e0f1ff' as text), 350, 1.5, null), ('Carl', -7, 1.0 / 3, 'GSF')");
  database.exec("create table keys (name); insert into keys values ('abc'); pragma writable_schema = on");
  const schema = Buffer.from("CREATE TABLE keys (contrase\xf1a, land default 'Espa\xf1a')", "latin1").toString("hex");
  database.exec(`update sqlite_master set sql = cast(x'${schema}' as text) where name = 'keys'`);
  database.close();
  return folder;
}

/** All rows as texts, or undefined if the query failed. */
function rowsOf(pawn, db, sql, ...args) {
  const result = pawn.db_query(db, sql, ...args);
  if (result === 0) return undefined;
  const rows = Array.from({ length: pawn.db_num_rows(result) }, () => {
    const row = Array.from(
      { length: pawn.db_num_fields(result) },
      (_, at) => pawn.db_get_field(result, at, OUT.text, 256)[1],
    );
    pawn.db_next_row(result);
    return row;
  });
  pawn.db_free_result(result);
  return rows;
}

const folder = ownersFolder();
const ownersFile = join(folder, "scriptfiles/Data/Users.db");
const before = readFileSync(ownersFile);

test(
  "a test reads the owner's database and writes to a copy",
  pawnMode({ folder, settings: PATIENT }),
  async ({ world }) => {
    const pawn = pawnConsole(world).now;
    const db = pawn.db_open("data\\USERS.DB");
    assert.equal(rowsOf(pawn, db, "select * from users"), [
      [VASYA, "350", "1.5", ""],
      ["Carl", "-7", "0.333333333333333", "GSF"],
    ]);
    const result = pawn.DB_ExecuteQuery(
      db,
      "select cash, x, name as who from users where name = '%q' and cash = %d;",
      VASYA,
      ref(350),
    );
    assert.equal(
      [pawn.DB_GetRowCount(result), pawn.DB_GetFieldCount(result), pawn.DB_GetFieldInt(result)],
      [1, 3, 350],
    );
    assert.equal(
      [pawn.db_get_field_assoc_int(result, "cash"), asFloat(pawn.db_get_field_assoc_float(result, "x"))],
      [350, 1.5],
    );
    assert.equal(
      [pawn.db_field_name(result, 2, OUT.text, 256), pawn.db_get_field_assoc(result, "who", OUT.text, 3)],
      [
        [1, "who"],
        [1, "\xc2\xe0"],
      ],
    );
    assert.equal(
      [pawn.db_get_field(result, 3, OUT.text, 256), pawn.db_get_field_assoc_int(result, "CASH")],
      [[0, ""], 0],
    );
    assert.equal([pawn.db_next_row(result), pawn.db_num_fields(result), pawn.db_debug_openresults()], [0, 0, 1]);
    assert.equal([pawn.db_free_result(result), pawn.db_free_result(result), pawn.db_num_rows(result)], [1, 0, 0]);

    assert.equal(rowsOf(pawn, db, `begin; update users set clan = "Grove ""St""" where name = "${VASYA}"; commit`), []);
    assert.equal(rowsOf(pawn, db, `select "clan", 100 || '%', "cash" from users where cash > 0`), [
      ['Grove "St"', "100%", "350"],
    ]);
    const byOldName = "select * from keys where `contrase\xf1a` = 'abc'";
    assert.equal(pawn.db_get_field_assoc(pawn.db_query(db, byOldName), "contrase\xf1a", OUT.text, 256), [1, "abc"]);
    assert.equal(rowsOf(pawn, db, `alter table keys add more; ${byOldName}`), [["abc", "Espa\xf1a", ""]]);
    assert.equal(rowsOf(pawn, db, "pragma table_info(keys)").length, 3);
    assert.match(
      rowsOf(pawn, db, "select sql from sqlite_master")[1][0],
      "(contrase\xf1a, land default 'Espa\xf1a', more)",
    );
    rowsOf(pawn, db, "begin; delete from users");
    assert.equal([pawn.db_close(db), pawn.db_close(db), pawn.db_query(db, "select 1")], [1, 0, 0]);
    assert.match(world.logs.join(), "in the middle of a transaction");
    assert.ok(pawn.db_open("new.db") && pawn.fexist("new.db"));

    await world.reload();
    assert.equal(rowsOf(pawn, pawn.db_open("Data/Users.db"), "select clan from users"), [['Grove "St"'], ["GSF"]]);
    assert.equal(pawn.db_debug_openfiles(), 1);
    assert.ok(readFileSync(ownersFile).equals(before));
    assert.equal(readdirSync(join(folder, "scriptfiles"), { recursive: true }).length, 3);
  },
);

test(
  "any text is stored as its bytes, and nothing leads out of scriptfiles",
  pawnMode({ folder: ownersFolder(), settings: PATIENT }),
  async ({ world }) => {
    const pawn = pawnConsole(world).now;
    const db = pawn.db_open(":memory:");
    rowsOf(
      pawn,
      db,
      `create table notes (body text default '${VASYA}', se\xf1a); pragma journal_mode = off; pragma writable_schema = on`,
    );
    assert.equal(rowsOf(pawn, db, "pragma writable_schema"), []);
    assert.equal(rowsOf(pawn, db, "insert into notes (se\xf1a) values (7) returning *"), [[VASYA, "7"]]);
    assert.equal(pawn.db_get_field_assoc_int(pawn.db_query(db, "select * from notes"), "se\xf1a"), 7);
    // As on open.mp 1.5.8, whose SQLite is built with other options.
    const lenient = `create table t (a, b); create trigger g after insert on t begin update t set b = "new"; end;
      insert into t (a) values (1), (2), (3); delete from t order by a desc limit 1;
      update t set b = (select 'x' limit 1) where a > 0 limit 1; select * from t`;
    assert.equal(rowsOf(pawn, db, lenient), [
      ["1", "x"],
      ["2", "new"],
    ]);
    const pieces = [
      "'",
      '"',
      "\\",
      ";",
      "--",
      "/*!",
      "%",
      "?",
      ":a",
      "\n",
      "\xff",
      "\xd0\xb0",
      "readfile(",
      "attach ",
      "x",
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
        const text = parts.join("");
        rowsOf(pawn, db, "delete from notes; insert into notes (body) values ('%q')", text);
        const hex = Buffer.from(text, "latin1").toString("hex").toUpperCase();
        assert.equal(rowsOf(pawn, db, "select body, hex(body), typeof(body) from notes where body = '%q'", text), [
          [text, hex, "text"],
        ]);
      }),
      { seed: 1, numRuns: 60 },
    );

    const outside = join(tempFolder(), "outside.db");
    const ways = [
      `attach '${outside}' as o`,
      `select 1; /**/ ATTACH "${outside}" as o`,
      `vacuum main into '${outside}'`,
      `select writefile('${outside}', 'x')`,
      `select "writefile"('${outside}', 'x')`,
    ];
    for (const sql of ways) assert.equal(pawn.db_query(db, sql), 0, sql);
    for (const name of ["../secret.db", "file:../secret.db", "Data", "missing/a.db", "file:a.db?mode=ro"])
      assert.equal(pawn.db_open(name), 0, name);
    assert.not.ok(existsSync(outside));
    assert.equal(rowsOf(pawn, pawn.DB_Open("Data/Users.db", 1), "delete from users"), undefined);
    assert.equal(rowsOf(pawn, pawn.db_open("Data/readme.txt"), "select * from sqlite_master"), undefined);
    assert.equal(rowsOf(pawn, db, "selec 1"), undefined);
    for (const words of [
      "may not use ATTACH",
      "lead out of scriptfiles",
      "readonly",
      "not a database",
      'syntax error, in "selec 1"',
    ])
      assert.match(world.logs.join(), words);
  },
);

const LIMITS = { modules: { database: { timeoutMs: 1500 }, pawn: { maxResultsMb: 1, maxFileMb: 1 } } };

test(
  "limits end a query, and half a transaction is never committed",
  pawnMode({ settings: LIMITS }),
  async ({ world }) => {
    const pawn = pawnConsole(world).now;
    const db = pawn.db_open("a.db");
    const endless = "with recursive n(i) as (select 1 union all select i + 1 from n)";
    rowsOf(pawn, db, "create table t (a); insert into t values ('kept'); begin; insert into t values ('first half')");
    // It blocks for far longer than the callback's budget, and no error is reported for that.
    assert.equal(rowsOf(pawn, db, `${endless} select count(*) from n`), undefined);
    assert.equal(
      [rowsOf(pawn, db, "insert into t values ('second half')"), rowsOf(pawn, db, "commit")],
      [undefined, undefined],
    );
    assert.equal(rowsOf(pawn, db, "select * from t"), [["kept"]]);
    assert.equal(
      [rowsOf(pawn, db, `${endless} select i from n`), rowsOf(pawn, db, "insert into t values (zeroblob(2e6))")],
      [undefined, undefined],
    );
    const results = [1, 2, 3].map(() => pawn.db_query(db, "select hex(zeroblob(2e5))"));
    assert.equal(
      results.map((result) => pawn.db_num_rows(result)),
      [0, 1, 1],
    );
    for (const words of [
      "1500 ms (modules.database.timeoutMs)",
      "larger than 1 MB",
      "maxFileMb",
      "the oldest are freed",
    ])
      assert.match(world.logs.join(), words);
  },
);

const LOOPING = {
  gamemode: saveAmx({
    publics: {
      OnGameModeInit: [set("db", native("db_open", ":memory:")), loopWhile(native("db_query", get("db"), "select 1"))],
    },
  }),
  settings: { modules: { pawn: { maxBlockedMs: 50 } } },
};

test("a callback cannot block for ever", LOOPING, ({ world }) => {
  assert.match(world.logs.join(), "modules.pawn.maxBlockedMs");
});

test("a server writes the real file up to its exit, and its replay touches none", async () => {
  const folder = ownersFolder();
  const query = (sql) => native("db_query", get("db"), sql);
  const start = [
    set("db", native("db_open", "data/users.db")),
    query(`update users set cash = cash + 1 where name = '${VASYA}'`),
    set("cash", native("db_get_field_int", query("select cash from users"), 0)),
    native("printf", "cash %d", out("cash")),
  ];
  const exit = [query("update users set cash = cash * 2"), native("db_close", get("db"))];
  const gamemode = saveAmx({ publics: { OnGameModeInit: start, OnGameModeExit: exit } }, undefined, folder);
  const [journal, file] = [join(folder, "run.journal"), join(folder, "scriptfiles/Data/Users.db")];
  const settings = { gamemode, modules: { journal: { record: true, file: journal } }, bind: "127.0.0.1", port: 0 };
  await (await startServer({ settings, dataFolder: tempFolder(), log() {} })).stop();
  if (sqlite3)
    assert.equal(
      String(execFileSync(sqlite3, [file, "select cash from users; pragma journal_mode"])),
      "702\n-14\ndelete\n",
    );

  rmSync(file);
  const logs = [];
  const { difference, scriptErrors } = await replay(journal, { log: ({ message }) => logs.push(message) });
  assert.equal([difference, scriptErrors, logs.find((line) => line.startsWith("cash"))], [undefined, [], "cash 351"]);
  assert.not.ok(existsSync(file));
});
