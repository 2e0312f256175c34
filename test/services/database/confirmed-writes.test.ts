// Each way in which a transaction can be open, or over, without our having asked.
import { setTimeout as sleep } from "node:timers/promises";
import * as assert from "uvu/assert";
import { openDriver } from "../../../src/services/database/drivers/open.ts";
import { startServerProcess } from "../../support/server-process.ts";
import { failure, NOTES, onEachDatabase } from "./databases.ts";

const files = { "migrations/1.sql": NOTES };
const add = (id) => `insert into notes values (${id}, '')`;
const idsOf = (rows) => rows.map(({ id }) => id);
const IDS = "select id from notes order by id";

/** Runs the statements in one transaction, going on after errors. Gives each one's fate, then the transaction's. */
const inTransaction = (world, statements, thenThrows = false) =>
  world.evaluate(
    async ({ db }, statements, thenThrows) => {
      const fates = [];
      const note = (promise) => promise.then(() => "done", String).then((fate) => fates.push(fate));
      await note(
        db.transaction(async (own) => {
          for (const sql of statements) await note(own.query(sql));
          if (thenThrows) throw new Error("given up");
        }),
      );
      return fates;
    },
    statements,
    thenThrows,
  );

onEachDatabase("confirmed writes", (test, { isMysql }) => {
  test("savepoints work inside a transaction, and are refused outside", { files }, async (world) => {
    assert.match(await failure(world.query("savepoint a")), "only inside db.transaction");
    const fates = await inTransaction(world, [
      add(1),
      "savepoint a",
      add(2),
      "rollback to a",
      "release savepoint a",
      add(3),
    ]);
    assert.equal([new Set(fates), idsOf(await world.query(IDS))], [new Set(["done"]), [1, 3]]);
  });

  if (!isMysql) {
    test("a transaction that SQLite has ended takes no more, and does not commit", { files }, async (world) => {
      const fates = await inTransaction(world, [add(1), "insert or rollback into notes values (1, '')", add(2)]);
      for (const fate of fates.slice(2)) assert.match(fate, "has rolled the transaction back");
      await failure(world.query("insert or fail into notes values (3, ''), (3, '')"));
      await world.query("vacuum");
      assert.equal(idsOf(await world.query(IDS)), [3]);
    });

    test.bare(
      "every kind of statement fails at another program's lock, and later writes are committed",
      async (database) => {
        await database.load(NOTES);
        const driver = await openDriver("sqlite", {
          location: database.file,
          maxResultBytes: 1024,
          encoding: "windows-1252",
        });
        const query = (sql, ms = 10_000) => driver.query(sql, [], { ms, setting: "" });
        await query(add(1));
        const unlock = await database.lock();
        const writes = [
          add(2),
          `${add(2)} returning id`,
          "with n as (select 1) delete from notes",
          "pragma user_version = 2",
          "vacuum",
          "analyze",
        ];
        for (const sql of writes) assert.match(await failure(query(sql, 600)), "database is locked", sql);
        assert.equal((await query(IDS)).tables[0].rows, [[1]]);
        await unlock();
        await query(add(3));
        assert.equal(idsOf(await database.query(IDS)), [1, 3]);
        await driver.close();
      },
    );

    test.bare("a lock at the start holds queries back only while it lasts", async (database) => {
      await database.load("pragma journal_mode = wal");
      const unlock = await database.lock();
      const game = `import { db } from "ganton/sdk";
        const write = () => db.query("${add(1)}").then(() => console.log("written"), (error) => { console.log(error.message); setTimeout(write, 50); });
        write();`;
      const settings = [`file=${database.file}`, "migrationTimeoutMs=1000"].flatMap((one) => [
        "--set",
        `modules.database.${one}`,
      ]);
      const server = await startServerProcess(["game.ts", ...settings], { files: { ...files, "game.ts": game } });
      await server.waitFor(/have failed: database is locked/);
      await unlock();
      await server.waitFor(/written/);
      assert.equal(idsOf(await database.query(IDS)), [1]);
      await server.stop();
    });
    return;
  }

  const procedures = {
    "migrations/2.sql": `
      create procedure fails() begin start transaction; ${add(10)}; ${add(10)}; commit; end;
      create procedure forgets() begin set autocommit = 0; ${add(11)}; end;
      create procedure commits() begin start transaction; ${add(12)}; commit; end;
      create procedure nests() call commits();
      create procedure plain() ${add(13)};`,
  };

  test(
    "what a procedure leaves open is settled before the next query",
    { files: { ...files, ...procedures } },
    async (world, { database }) => {
      assert.match(await failure(world.query("call fails()")), "Duplicate");
      await world.query(add(1));
      assert.equal(idsOf(await database.query(IDS)), [1]);
      await world.query("call forgets()");
      await world.query(IDS);
      await world.query(add(2));
      assert.equal(idsOf(await database.query(IDS)), [1, 2, 11]);
    },
  );

  test(
    "what would commit a transaction by the way is refused, or else reported",
    { files: { ...files, ...procedures } },
    async (world, { database }) => {
      await world.query(add(1));
      const committing = ["truncate notes", "create table more (a integer)", "drop table notes", "call commits()"];
      const fates = await inTransaction(
        world,
        [add(2), ...committing, "create temporary table t (a integer)", "call plain()"],
        true,
      );
      assert.equal(
        fates.map((fate) => /outside db.transaction|done|given up/.exec(fate)?.[0]),
        ["done", ...committing.map(() => "outside db.transaction"), "done", "done", "given up"],
      );
      assert.equal(idsOf(await database.query(IDS)), [1]);
      const [nested, ...rest] = await inTransaction(world, ["call nests()", add(3)]);
      assert.match(nested, "may have committed what came before");
      for (const fate of rest) assert.match(fate, "has rolled the transaction back");
    },
  );

  test("a lock timeout that rolls all back leaves no half", { files }, async (world, { database }) => {
    await world.query(add(1));
    const unlock = await database.lock("notes where id = 1");
    const fates = await inTransaction(world, [add(2), "update notes set body = 'x' where id = 1", add(3)]);
    await unlock();
    assert.match(fates[1], "Lock wait timeout");
    for (const fate of fates.slice(2)) assert.match(fate, "has rolled the transaction back");
    assert.equal(idsOf(await database.query(IDS)), [1]);
  });

  test("a write that runs out of time does not land later", { files, timeoutMs: 500 }, async (world, { database }) => {
    await world.query(add(1));
    const unlock = await database.lock("notes");
    assert.match(await failure(world.query("delete from notes")), "took more than 500 ms (modules.database.timeoutMs)");
    await unlock();
    await sleep(100);
    assert.equal(idsOf(await database.query(IDS)), [1]);
  });

  test.bare("a rollback that MyISAM defeats says so", async (database) => {
    await database.query(`${NOTES} engine = MyISAM`);
    const driver = await openDriver("mysql", { location: database.settings.url, maxResultBytes: 1024, encoding: "" });
    const limit = { ms: 10_000, setting: "" };
    await driver.begin(limit);
    await driver.query(add(1), [], limit);
    assert.match(await failure(driver.rollback(limit)), "Use InnoDB");
    await driver.close();
  });
});
