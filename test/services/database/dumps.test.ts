// Dumps as migrations. `fixtures/sql-dumps` holds the least that each tool's files have in common.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import * as assert from "uvu/assert";
import { packageRoot } from "../../../src/core/package-file.ts";
import { readMigrations } from "../../../src/formats/sql/migration-files.ts";
import { openDriver } from "../../../src/services/database/drivers/open.ts";
import { migrate } from "../../../src/services/database/migrate.ts";
import { runCommand, tempFolder } from "../../support/server-process.ts";
import { failure, onEachDatabase } from "./databases.ts";

const RELEASE = join(packageRoot, "test/fixtures/release-database");
const fixture = (name) => readFileSync(join(packageRoot, `test/fixtures/sql-dumps/${name}.sql`));
const folderOf = (...dumps) =>
  tempFolder(Object.fromEntries(dumps.map((dump, at) => [`migrations/${at + 1}.sql`, dump])));
const AWKWARD_TEXT = "it''s; \"x\" -- # /*!50000 a */ into outfile, readfile(), data directory ? \n Zoë 😀";

onEachDatabase("dumps", (test, { isMysql, dialect, newDatabase }) => {
  /** Gives the names of those that were applied. */
  async function migrateFrom(folder, database, script = "game") {
    const options = {
      location: database.file ?? database.settings.url,
      maxResultBytes: 2 ** 20,
      encoding: "windows-1252",
    };
    let driver;
    const connect = async () => {
      if (!driver?.isConnected) driver = await openDriver(dialect, options);
      return driver;
    };
    const run = { dialect, script, limit: { ms: 60_000, setting: "" }, connect };
    return migrate(run, readMigrations(folder, dialect, options.encoding)).finally(() => driver?.close());
  }

  /** Loads a dump with the database's own client and as a migration, and compares what each query then finds. */
  async function compareWithClient(dump, ours, queries) {
    const theirs = await newDatabase();
    await theirs.load(dump);
    await migrateFrom(folderOf(dump), ours);
    for (const sql of queries) {
      const expected = await theirs.query(sql);
      assert.ok(expected.length > 0, sql);
      assert.equal(await ours.query(sql), expected, sql);
    }
  }

  test.bare("a database that the first release wrote opens, and its migrations count as applied", async (database) => {
    if (isMysql)
      await database.load(
        readFileSync(join(RELEASE, "mariadb.sql"), "utf8").replace(/^.*sandbox mode.*|NO_AUTO_CREATE_USER,/g, ""),
      );
    else cpSync(join(RELEASE, "database.sqlite"), database.file);
    const more = "update accounts set money = money + 2 where money > 5";
    const folder = tempFolder({ "migrations/003-more.sql": more });
    cpSync(join(RELEASE, "migrations"), join(folder, "migrations"), { recursive: true });
    assert.equal(await migrateFrom(folder, database, "release-database"), ["003-more.sql"]);
    const found = await database.query("select name, cast(money as char) as money, n from accounts, log order by name");
    assert.equal(found, [
      { name: "It's; me", money: "5", n: 1 },
      { name: "Zoë", money: "9007199254740995", n: 1 },
    ]);
  });

  test.bare("a dump of Ganton's own database brings its record of migrations", async (database) => {
    const [old, first] = [await newDatabase(), "create table a (n integer); insert into a values (1)"];
    await migrateFrom(folderOf(first), old);
    const folder = tempFolder({ "migrations/0-backup.sql": await old.dump(), "migrations/1.sql": first });
    assert.equal([await migrateFrom(folder, database), await migrateFrom(folder, database)], [["0-backup.sql"], []]);
  });

  if (!isMysql) {
    test("a dump leaves foreign keys on afterwards", {
      files: { "migrations/1.sql": fixture("sqlite3") },
    }, async (world) => {
      assert.equal(await world.query("select name from racers"), [{ name: "Ana" }]);
      assert.equal(await world.query("select * from pragma_foreign_keys"), [{ foreign_keys: 1 }]);
    });

    test.bare("what sqlite3 dumps gives the rows that sqlite3 loads", async (database) => {
      const old = await newDatabase();
      await old.load(`create table cars (id integer primary key autoincrement, owner references people, "end" text, bytes blob);
        create table people (id integer primary key, event text, begin real);
        insert into cars values (0, 1, '${AWKWARD_TEXT}' || char(13, 10), x'00ff27'), (9, 404, null, x''); delete from cars where id = 9;
        insert into people values (1, 'a', 1e999), (2, '\\', 0.1);
        create trigger kept after delete on people begin update cars set end = 'x'; select 1; end;
        create view owners as select owner from cars; create index by_event on people (event); analyze;
        create virtual table notes using fts5(body); insert into notes values ('grove street');`);
      await compareWithClient(await old.dump(), database, [
        "select id, owner, hex(end) as text, hex(bytes) as bytes from cars",
        "select id, event, quote(begin) from people",
        "select * from sqlite_sequence",
        "select * from notes('grove')",
        "select * from owners",
        "select sql from sqlite_master where name = 'kept'",
      ]);
    });

    test.bare("so does what DB Browser and newer versions of sqlite3 write", async (database) => {
      const dump = `BEGIN TRANSACTION;\r\nCREATE TABLE "a" ("b" REFERENCES "b"("id"), "t");\r\nCREATE TABLE "b" ("id" INTEGER PRIMARY KEY AUTOINCREMENT);
        INSERT INTO "a" VALUES (0, unistr('it''s\\u000a\\\\u0041'));\r\nINSERT INTO "b" VALUES (0);
        PRAGMA writable_schema=ON; CREATE TABLE IF NOT EXISTS sqlite_sequence(name,seq); PRAGMA writable_schema=OFF;\r\nCOMMIT;`;
      await migrateFrom(folderOf(dump), database);
      assert.equal(await database.query("select * from a"), [{ b: 0, t: "it's\n\\u0041" }]);
    });

    test.bare("a dump is all or nothing, and no way to other files", async (database) => {
      for (const [last, why] of [
        ["insert into nowhere values (1)", "no such table"],
        ["ROLLBACK", "use db.transaction"],
        ["attach 'x' as y", "may not use ATTACH"],
        ["insert into a select data from 'fsdir'('.')", "syntax error"],
        ["pragma writable_schema = on; delete from sqlite_master", "may not be modified"],
      ]) {
        const folder = folderOf(`begin; create table a (n); commit;\n${last};`);
        assert.match(await failure(migrateFrom(folder, database)), new RegExp(`migrations/1.sql:2: .*${why}`));
      }
      assert.equal(await database.query("select name from sqlite_master"), []);
    });

    test.bare("`ganton check` names a statement that would be refused", async () => {
      const files = { "game.ts": "export {};", "migrations/1.sql": "begin;\nselect 'a\0b';" };
      const { status, output } = await runCommand(["check", "game.ts"], { files });
      assert.match(output, "migrations/1.sql:2: SQLite would cut this statement at its NUL");
      assert.is(status, 1);
    });

    const rows = Array.from({ length: 300_000 }, (_, n) => `insert into t values (${n}, 'Player_${n}');`);
    test("300,000 inserts fit in memory", {
      files: { "migrations/1.sql": `create table t (a int, b text);\n${rows.join("\n")}` },
    }, async (world) => {
      assert.equal(await world.query("select count(*) as n from t"), [{ n: rows.length }]);
    });
    return;
  }

  const files = Object.fromEntries(
    ["versioned-view", "phpmyadmin", "mysqldump", "delimiter"].map((name, at) => [
      `migrations/${at}.sql`,
      fixture(name),
    ]),
  );
  test("each tool's commands are understood, and what they set is gone afterwards", { files }, async (world) => {
    const found =
      "select id from garage union all select id from flats union all select id from gangs union all select cash from bank";
    assert.equal(
      (await world.query(found)).map(({ id }) => id),
      [4, 0, 5, 1, 0],
    );
    await world.query("insert into flats values (0)");
    assert.equal(await world.query("select max(id) as id from flats"), [{ id: 6 }]);
  });

  test.bare("what mysqldump writes gives the rows that the client loads", async (database) => {
    const old = await newDatabase();
    await old.query(`set sql_mode = 'no_auto_value_on_zero';
      create table people (id integer primary key auto_increment, note text, bytes blob, flags bit(8), seen timestamp null, born date);
      create table cars (owner integer, foreign key (owner) references people (id));
      insert into people values (0, '${AWKWARD_TEXT}\\\\', x'00ff275c0d0a1ac3', 200, '2020-01-02 03:04:05', '0000-00-00'); insert into cars values (0);
      create view owners as select owner from cars;
      create trigger kept before insert on cars for each row begin set new.owner = 0; end;
      create procedure buy() begin insert into cars values (7); select count(*) as n from cars; end;
      create event nightly on schedule every 1 day disable do delete from cars`);
    await compareWithClient(await old.dump("--routines", "--events"), database, [
      "select * from people",
      "select * from owners",
    ]);
    assert.equal((await database.query("call buy()"))[0], [{ n: 2 }]);
    const renamed = await newDatabase();
    await migrateFrom(folderOf(await old.dump("--add-drop-database", "--databases")), renamed);
    assert.equal(
      [await renamed.query("select * from owners"), await old.query("select * from cars")],
      [[{ owner: 0 }], [{ owner: 0 }]],
    );
  });

  test.bare("so do Navicat's files, and those in the code page that they name", async (database) => {
    const navicat = (
      charset,
      text,
    ) => `/*\r\n Navicat Premium Data Transfer\r\n*/\r\nSET NAMES ${charset};\r\nSET FOREIGN_KEY_CHECKS = 0;\r
      DROP TABLE IF EXISTS \`a\`;\r\nCREATE TABLE \`a\` (\`t\` text) CHARACTER SET = utf8mb4;\r\nBEGIN;\r\nINSERT INTO \`a\` VALUES ('${text}');\r\nCOMMIT;\r
delimiter ;;\r\nCREATE TRIGGER \`b\` BEFORE UPDATE ON \`a\` FOR EACH ROW BEGIN SET NEW.t = ''; END\r\n;\r\n;;\r\ndelimiter ;\r\nSET FOREIGN_KEY_CHECKS = 1;`;
    await compareWithClient(navicat("utf8mb4", "Zoë\r\n😀"), database, ["select * from a"]);
    for (const [charset, text] of [
      ["cp1251", "Привет"],
      ["gbk", "玩家誠"],
      ["sjis", "表"],
    ]) {
      await migrateFrom(
        tempFolder({ [`migrations/2-${charset}.sql`]: iconv.encode(navicat(charset, text), charset) }),
        database,
      );
      assert.equal(await database.query("select t from a"), [{ t: text }]);
    }
  });

  test.bare("a dump that reaches beyond its session is refused before any of it runs", async (database) => {
    for (const [last, why] of [
      ["/*!40000 SET @@GLOBAL.max_connections = 9 */", "SET GLOBAL"],
      ["set @a = 1, global max_connections = 9", "SET GLOBAL"],
      ["set password = ''", "SET PASSWORD"],
      ["set @a = load_file('x')", "LOAD_FILE"],
      ["/*!99999 select */ /*!40000 prepare s from @a */", "PREPARE"],
      ["use a; use b", "two databases"],
    ]) {
      const folder = folderOf(`create table a (n integer);\n${last};`);
      assert.match(await failure(migrateFrom(folder, database)), new RegExp(`migrations/1.sql:2: .*${why}`));
    }
    assert.equal(await database.query("show tables"), []);
  });

  test.bare(
    "a statement that is too large names the limit, and a mode that MySQL has dropped does no harm",
    async (database) => {
      const [{ bytes }] = await database.query("select @@max_allowed_packet as bytes");
      const dump = `set sql_mode = 'ANSI,NO_AUTO_CREATE_USER';\ndo '${"a".repeat(bytes)}'`;
      assert.match(await failure(migrateFrom(folderOf(dump), database)), /1.sql:2: .*max_allowed_packet/);
    },
  );

  test.bare("a change inside a versioned comment is a change", async (database) => {
    await migrateFrom(folderOf("/*!50001 create view v as select 1 */"), database);
    assert.match(
      await failure(migrateFrom(folderOf("/*!50001 create view v as select 2 */"), database)),
      "has changed",
    );
  });
});
