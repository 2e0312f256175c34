// Values that databases disagree about, and what old tables hold.
import * as assert from "uvu/assert";
import { checkMysqlUrl } from "../../../src/services/database/drivers/mysql-url.ts";
import { runCommand } from "../../support/server-process.ts";
import { failure, onEachDatabase } from "./databases.ts";

const run = (world, sql, params = []) => world.evaluate(({ db }, sql, params) => db.query(sql, params), sql, params);

onEachDatabase("values", (test, { isMysql, name }) => {
  test("whole numbers stay whole and exact, and sums are numbers", {}, async (world) => {
    await world.query(
      "create table bank (id integer primary key, m bigint, cash integer, price decimal(10,2), serial decimal(20,0))",
    );
    await world.query("insert into bank values (1, ?, 1, 1.25, 7), (2, 0, 2, 2.25, 8)", [2n ** 53n + 1n]);
    await world.query("update bank set m = m + ? where id = 1", [2n]);
    await world.query("update bank set m = m + ? where id = 1", [2]);
    assert.equal(await world.query("select m, m - ? as rest from bank where id = 1", [2n ** 53n]), [
      { m: 2n ** 53n + 5n, rest: 5 },
    ]);
    const totals = [{ cash: 3, m: 2n ** 53n + 5n, mean: 1.5, none: null }];
    const sums = "select sum(cash) as cash, sum(m) as m, avg(cash) as mean, sum(null) as none from bank";
    assert.equal(await world.query(sums), totals);
    assert.equal(await world.query(`select * from (${sums}) as t`), totals);
    assert.equal(await world.query("select sum(cash) as s from bank group by m order by s desc limit ?", [1]), [
      { s: 2 },
    ]);
    assert.equal(await world.query("select sum(cash) as s from bank union select 4 order by s"), [{ s: 3 }, { s: 4 }]);
    if (!isMysql) return;
    assert.equal(await world.query("select price, serial, cash / ? as third from bank where id = 1", [3]), [
      { price: "1.25", serial: "7", third: 1 / 3 },
    ]);
    assert.equal(await world.query("select sum(price) as s from bank"), [{ s: "3.50" }]);
  });

  test("a date that names no day is read as its text, and can be written back", {
    files: {
      "migrations/1.sql": "create table perks (id integer, day date, moment datetime);",
      "migrations/2.mysql.sql":
        "set sql_mode = 'allow_invalid_dates';\ninsert into perks values (1, '0000-00-00', '0000-00-00 00:00:00'), (2, '2020-00-00', '2021-02-30 01:02:03');",
      "migrations/2.sql":
        "insert into perks values (1, '0000-00-00', '0000-00-00 00:00:00'), (2, '2020-00-00', '2021-02-30 01:02:03');",
    },
  }, async (world) => {
    await world.query("insert into perks values (3, '0099-12-31', '2024-02-29 23:59:59')");
    assert.equal(await world.query("select day, moment from perks order by id"), [
      { day: "0000-00-00", moment: "0000-00-00 00:00:00" },
      { day: "2020-00-00", moment: "2021-02-30 01:02:03" },
      { day: new Date("0099-12-31T00:00Z"), moment: new Date("2024-02-29T23:59:59Z") },
    ]);
  });

  test("insertId is that of the statement's own row, or undefined", {}, async (world) => {
    const id = `id integer primary key ${isMysql ? "auto_increment" : ""}`;
    await world.query(`create table heroes (${id}, name varchar(9) unique, cash integer)`);
    await world.query(`create table visits (${id})`);
    await world.query(`create table tags (tag varchar(9) primary key) ${isMysql ? "" : "without rowid"}`);
    const upsert = `insert into heroes (name, cash) values (?, ?) ${isMysql ? "on duplicate key" : "on conflict (name) do"} update ${isMysql ? "" : "set"} cash = 5`;
    const ids = [];
    for (const [sql, ...params] of [
      ["insert into visits values (1)"],
      [upsert, "Nora", 0],
      ["insert into visits values (77)"],
      [upsert, "Nora", 1],
      ["insert into tags values ('a')"],
      ["replace into visits values (77)"],
      [`insert ${isMysql ? "" : "or"} ignore into visits values (1)`],
    ])
      ids.push((await run(world, sql, params)).insertId);
    assert.equal(ids, [1, 1, 77, isMysql ? 1 : undefined, undefined, 77, undefined]);
  });

  if (isMysql) {
    test("triggers, procedures and functions can be made and called by a query", {}, async (world) => {
      await world.query("create table bank (cash integer)");
      await world.query(
        "create trigger floor before insert on bank for each row begin set new.cash = greatest(new.cash, 0); end",
      );
      await world.query("create function twice(n integer) returns integer deterministic return n * 2");
      await world.query(
        "create procedure pay(n integer) begin insert into bank values (n); select twice(sum(cash)) as n from bank; end",
      );
      assert.equal(
        [await world.query("call pay(?)", [-3]), await world.query("call pay(4)")],
        [[{ n: 0 }], [{ n: 8 }]],
      );
      for (const thing of ["trigger floor", "procedure pay", "function twice"]) await world.query(`drop ${thing}`);
    });

    test("a wrong password with a % in it gets a hint", {
      before: ({ settings }) => {
        settings.url = settings.url.replace("%25", "%41");
      },
    }, async (world) => {
      assert.match(await failure(world.query("select 1")), /Access denied.*write % as %25/);
    });
  }
  if (name !== "SQLite") return;

  test("text in an old code page is read in the server's encoding", {
    settings: { encoding: "windows-1251" },
  }, async (world) => {
    await world.query("create table old (id integer primary key, name text, bytes blob)");
    await world.query(
      "insert into old values (1, cast(x'cff0e8e2e5f2' as text), x'cff0'), (2, 'Привет', x''), (3, '', null), (4, 'a' || char(0) || 'b', 1.5)",
    );
    const rows = [
      { id: 4, name: "a\0b", bytes: 1.5 },
      { id: 3, name: "", bytes: null },
      { id: 2, name: "Привет", bytes: new Uint8Array() },
      { id: 1, name: "Привет", bytes: new Uint8Array([0xcf, 0xf0]) },
    ];
    assert.equal(await world.query("select * from old order by id desc -- newest first"), rows);
    assert.equal(await world.query("with o as (select * from old) select * from o order by -id"), rows);
    assert.equal(await world.query("values (cast(x'ff' as text)), (2)"), [{ column1: "я" }, { column1: 2 }]);
    assert.equal(
      await world.query(
        "update old set id = 5 where id = ? returning upper(name) as big, *, max(?, 2) n, id + 1",
        [1, 3],
      ),
      [{ big: "Привет", ...rows[3], id: 5, n: 3, "id + 1": 6 }],
    );
    const mixed = await world.query(
      "select case when random() > 0 then 'ab' else x'6162' end as v from generate_series(1, 50)",
    );
    assert.equal(new Set(mixed.map(({ v }) => String(v))), new Set(["ab", "97,98"]));
  });

  test.bare("a password with an unescaped sign is explained at the start, and not printed", async () => {
    for (const password of ["50%off", "a#b", "a/b", "12/34", "12#34", "12?34", "%", "a@b/c"])
      assert.throws(
        () => checkMysqlUrl(`mysql://carl:${password}@127.0.0.1/game`),
        /write % as %25, # as %23, \/ as %2F/,
        password,
      );
    for (const url of ["mysql://carl:a%23%25b@127.0.0.1/game", "mariadb://carl:a@b@[::1]:1/game?socketPath=/a@b"])
      checkMysqlUrl(url);
    const args = ["run", "a.ts", "--port", "0", "--set", "modules.database.url=mysql://carl:se#cret@127.0.0.1/game"];
    const { output, status } = await runCommand(args, { files: { "a.ts": "" } });
    assert.equal([status, /# as %23/.test(output), /cret/.test(output)], [1, true, false]);
  });
});
