// What a script sees of each database.
import { existsSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { tempFolder } from "../../support/server-process.ts";
import { failure, NOTES, onEachDatabase } from "./databases.ts";

onEachDatabase("queries", (test, { dialect, isMysql }) => {
  test("every kind of value comes back as it went in", {}, async (world) => {
    await world.query(
      "create table things (big bigint, small bigint, part double, body text, bytes blob, made datetime(3), gone text, flag integer)",
    );
    const thing = {
      ...{ big: 2n ** 63n - 1n, small: -(2 ** 53) + 1, part: 0.1, body: "'); drop table things; -- \\ ? 玩家 😀" },
      ...{ bytes: new Uint8Array([0, 255, 39]), made: new Date("2031-02-03T04:05:06.789Z"), gone: null, flag: true },
    };
    await world.query("insert into things values (?, ?, ?, ?, ?, ?, ?, ?)", Object.values(thing));
    assert.equal(await world.query("select * from things where big = ?", [thing.big]), [{ ...thing, flag: 1 }]);
    assert.equal(await world.query("select * from things where big = ?", [thing.big - 1n]), []);
    assert.equal(await world.query("select ? as a limit ?", ["a", 1]), [{ a: "a" }]);
    const withNul = await world.query("select ? as a", ["a\0b"]).catch(String);
    assert.equal(
      withNul,
      isMysql ? [{ a: "a\0b" }] : "Error: Error: query: SQLite would cut text at its NUL character; store bytes",
    );
    assert.equal(await world.query("select ? as a", [null]), [{ a: null }]);
  });

  test("a result counts its rows, and the tagged template binds", {}, async (world) => {
    await world.query(`create table notes (id integer primary key ${isMysql ? "auto_increment" : ""}, body text)`);
    const reports = world.watch("OnQueryCompleted");
    const results = await world.evaluate(
      ({ db }, body) =>
        Promise.all([
          db.sql`insert into notes (body) values (${"first"})`,
          db.sql`insert into notes (body) values (${body})`,
          db.sql`update notes set body = body`,
          db.sql`select id from notes where body = ${body}`,
        ]),
      "' or 1=1 --",
    );
    const expected = [
      [[], 1, 1],
      [[], 1, 2],
      [[], 2, undefined],
      [[{ id: 2 }], 0, undefined],
    ];
    assert.equal(
      results.map(({ rows, affectedRows, insertId }) => [rows, affectedRows, insertId]),
      expected,
    );
    assert.equal(reports.map(([{ sql, error }]) => [sql, error]).at(-1), [
      "select id from notes where body = ?",
      undefined,
    ]);
  });

  test("mistakes in a query are named", {}, async (world) => {
    assert.match(await failure(world.query("select ?, '?'", [])), "1 places for values, but 0 were given");
    assert.match(await failure(world.query("select ?", [undefined])), "params[0] must be text, a finite number");
    assert.match(await failure(world.query("select 1; select 2")), "one statement, not 2");
    assert.match(await failure(world.query("select * from nowhere")), "nowhere");
    assert.match(await failure(world.query("begin")), "use db.transaction");
    assert.equal(await world.query("/* ; */ select ';' as a; -- done"), [{ a: ";" }]);
  });

  test("SQL is no way to the server's files", {}, async (world) => {
    const root = tempFolder();
    const file = join(root, "escaped");
    await world.query(NOTES);
    for (const sql of [
      `attach database '${file}' as other`,
      `/* x */ AtTaCh '${file}' as other`,
      `vacuum into '${file}'`,
      `explain pragma temp_store_directory = '${root}'`,
      "pragma writable_schema = on",
      `select load_extension('${file}')`,
      `select "load_extension"('${file}')`,
      `load data local infile '${file}' into table notes`,
      `select 1 into outfile '${file}'`,
      `select 1 /*!into*/ /*!50000dumpfile*/ '${file}'`,
      `select load_file('${file}')`,
      `select writefile('${file}', 'x')`,
      `select data from [fsdir]('${root}')`,
      "select sha3_query('select 1')",
      "prepare s from 'select 1'",
      `create procedure p() ${isMysql ? "begin prepare s from @x; end" : "prepare s from @x"}`,
      "set global general_log = 1",
    ]) {
      assert.match(await failure(world.query(sql)), "scripts may not use", sql);
    }
    assert.not(existsSync(file));
  });

  test("a transaction is all or nothing, and others wait for it", { transactionIdleMs: 300 }, async (world) => {
    await world.query(NOTES);
    const outcomes = await world.evaluate(({ db, sleep }) => {
      const add = (on, id) => on.query("insert into notes values (?, '')", [id]);
      const attempts = [
        db.transaction(async (own) => [await add(own, 1), await sleep(100), await add(own, 2)].length),
        db.query("select count(*) as n from notes").then(({ rows }) => rows[0].n),
        db.transaction(async (own) => [await add(own, 3), await add(own, 1)]),
        db.transaction(async (own) => [await add(own, 4), await db.query("select 1")]),
      ];
      return Promise.all(attempts.map((attempt) => attempt.catch(String)));
    });
    assert.equal(outcomes.slice(0, 2), [3, 2]);
    assert.match(outcomes[2], /unique|duplicate/i);
    assert.match(outcomes[3], "rolled back after 300 ms without a query");
    assert.equal(await world.query("select id from notes order by id"), [{ id: 1 }, { id: 2 }]);
  });

  test("time, result size and the queue are bounded", {
    timeoutMs: 1000,
    maxResultKb: 8,
    maxQueued: 5,
  }, async (world) => {
    const counting = (rows) => `with recursive n(i) as (select 1 union all select i + 1 from n where i < ${rows})`;
    assert.match(await failure(world.query(`${counting(900)} select i from n`)), "larger than 8 KB");
    const endless = `${counting(900)} select count(*) from n a, n b, n c, n d where a.i + b.i + c.i + d.i > 0`;
    assert.match(await failure(world.query(endless)), "took more than 1000 ms");
    const fates = await world.evaluate(({ db }) =>
      Promise.all(Array.from({ length: 7 }, () => db.query("select 1").then(() => "ran", String))),
    );
    assert.equal(
      fates.map((fate) => /ran|maxQueued/.exec(fate)[0]),
      ["ran", "ran", "ran", "ran", "ran", "maxQueued", "maxQueued"],
    );
  });

  const migrations = {
    "migrations/2-notes.sql": `\ufeff-- notes; and more\r\n${NOTES};\r\ninsert into notes values (1, 'a;b');`,
    "migrations/10-kind.sql": "insert into notes values (2, 'sqlite')",
    "migrations/10-kind.mysql.sql": "insert into notes values (2, 'mysql')",
    "migrations/11-trigger.sql": Buffer.from(
      "\ufeffcreate table log (n integer);\ncreate trigger noted after insert on notes for each row begin insert into log values (case when 1 then 1 end); insert into log values (2); end;",
      "utf16le",
    ),
  };
  const early = 'import { db } from "ganton/sdk"; globalThis.first = db.query("select body from notes order by id");';

  test(
    "migrations run once, in order, before the script's first query",
    { files: migrations, source: early },
    async (world, { save }) => {
      assert.equal(await world.evaluate(async () => (await first).rows), [{ body: "a;b" }, { body: dialect }]);
      save("migrations/12-more.sql", "insert into notes values (3, 'later')");
      save("migrations/2-notes.sql", `${NOTES};\n-- a new comment\ninsert into notes values (1, 'a;b')`);
      await world.reload();
      assert.equal(
        await world.query("select (select count(*) from notes) as notes, (select count(*) from log) as logged"),
        [{ notes: 3, logged: 2 }],
      );
    },
  );

  test(
    "a migration that fails, or was changed, is named and holds queries back",
    { files: migrations },
    async (world, { save }) => {
      save("migrations/12-bad.sql", "insert into notes values (3, 'half');\n\ninsert into nowhere values (1);");
      await world.reload();
      assert.match(world.takeErrors()[0], /migrations\/12-bad\.sql:3: .*nowhere/);
      assert.match(await failure(world.query("select 1")), "have failed");
      save("migrations/12-bad.sql", "");
      await world.reload();
      assert.is((await world.query("select * from notes")).length, 2);
      save("migrations/2-notes.sql", "select 1");
      await world.reload();
      assert.match(world.takeErrors()[0], "migrations/2-notes.sql has changed since it was applied");
    },
  );

  const withNotes = { "migrations/1.sql": NOTES };

  test(
    "a reload rolls back a transaction that it cannot wait for, and a failed start writes nothing",
    { files: withNotes },
    async (world, { save }) => {
      await world.evaluate(({ db, sleep }) => {
        db.transaction(async (own) => [await own.query("insert into notes values (1, '')"), await sleep(4000)]);
      });
      save("index.ts", `import { db } from "ganton/sdk"; db.query("insert into notes values (2, '')"); throw 1;`);
      await failure(world.reload());
      save("index.ts", "");
      await world.reload();
      assert.equal(await world.query("select * from notes"), []);
      assert.match(world.logs.join(), "open transactions were rolled back: 1");
    },
  );

  const saving = `import { db, on } from "ganton/sdk";
    on("OnPlayerDisconnect", async (player) => {
      const { id, name } = player;
      await db.query("insert into notes values (?, 'begun')", [id]);
      await db.transaction((own) => own.query("update notes set body = ? where id = ?", [name, id]));
    });`;

  test(
    "shutting down finishes the writes made in OnPlayerDisconnect",
    { files: withNotes, source: saving },
    async (world, { options }) => {
      const leaving = await world.addServer(options);
      for (const name of ["Carl", "Ryder"]) await leaving.join(name);
      await leaving.kernel.stop();
      assert.equal(await world.query("select body from notes order by id"), [{ body: "Carl" }, { body: "Ryder" }]);
    },
  );

  if (isMysql) {
    test(
      "a lost connection fails what waits, repeats no write, and comes back",
      {
        files: withNotes,
      },
      async (world, { database }) => {
        const carl = await world.join("Carl");
        const fates = world.evaluate(({ db }) => {
          const queries = [
            "insert into notes values (1, '')",
            "insert into notes values (2, sleep(5))",
            "insert into notes values (3, '')",
          ];
          return Promise.all(queries.map((sql) => db.query(sql).then(() => "done", String)));
        });
        while (!(await database.query("show processlist")).some(({ State }) => State === "User sleep"));
        await database.server.stop("SIGKILL");
        const [done, unknown, notRun] = await fates;
        assert.is(done, "done");
        assert.match(unknown, "may or may not have been made");
        assert.match(notRun, "it was not run");
        assert.match(await failure(world.query("select 1")), "cannot connect to the database at 127.0.0.1");
        await database.server.start();
        assert.equal([await world.query("select id from notes"), carl.dropReason], [[{ id: 1 }], undefined]);
      },
    );
  }
});
