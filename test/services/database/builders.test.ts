// Kysely and Drizzle give in a gamemode what they give on Node, and the samples of docs/query-builders.md work.
import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { drizzle as drizzleMysql } from "drizzle-orm/mysql2";
import { drizzle as drizzleProxy } from "drizzle-orm/sqlite-proxy";
import { Kysely, MysqlDialect, SqliteDialect } from "kysely";
import Libsql from "libsql";
import { createPool } from "mysql2";
import { test as plainTest } from "uvu";
import * as assert from "uvu/assert";
import { samplesOf } from "../../support/doc-samples.ts";
import { runCommand, tempFolder } from "../../support/server-process.ts";
import { playDrizzle, playKysely, schemaOf, tablesOf } from "./builder-games.ts";
import { onEachDatabase } from "./databases.ts";

const [kysely, sqlite, mysql] = samplesOf("query-builders.md");
const install = (folder) => symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");

const sourceOf = (dialect, name) => `
  import { TransactionRollbackError } from "drizzle-orm";
  import { drizzle } from "drizzle-orm/${dialect}-proxy";
  import { drizzleDatabase, kyselyDialect } from "ganton/sdk";
  import { Kysely, MysqlDialect } from "kysely";
  import { playDrizzle, playKysely, schemaOf } from "./games.ts";
  import * as first from "./with-kysely.ts";
  import * as second from "./with-drizzle.ts";
  const schema = schemaOf("${dialect}");
  const create = (query, batch) => drizzle(query, ${dialect === "mysql" ? "" : "batch, "}{ schema });
  const orm = drizzleDatabase(create, TransactionRollbackError);
  Object.assign(globalThis, {
    first, second, orm, schema,
    reports: [
      new Kysely({ dialect: kyselyDialect(MysqlDialect, { unordered: true }) }),
      drizzleDatabase(create, TransactionRollbackError, { unordered: true }),
    ],
    play: { Kysely: () => playKysely(first.orm, "${dialect}"), Drizzle: () => playDrizzle(orm, schema, "${name}") },
  });`;

async function onNode(builder, { dialect, name }, database) {
  const schema = schemaOf(dialect);
  if (dialect === "mysql") {
    const pool = createPool({ uri: database.server.urlOf(database.name), timezone: "Z" });
    pool.on("connection", (connection) => connection.query("set autocommit = 1"));
    const playing =
      builder === "Kysely"
        ? playKysely(new Kysely({ dialect: new MysqlDialect({ pool }) }), dialect)
        : playDrizzle(drizzleMysql(pool, { schema, mode: "default" }), schema, name);
    return playing.finally(() => pool.end());
  }
  const file = new Libsql(":memory:");
  file.exec(tablesOf(dialect));
  if (builder === "Kysely") return playKysely(new Kysely({ dialect: new SqliteDialect({ database: file }) }), dialect);
  const query = async (sql, params, method) => {
    const statement = file.prepare(sql);
    const rows = statement.reader ? statement.raw().all(params) : statement.run(params) && [];
    return { rows: method === "get" ? rows[0] : rows };
  };
  const batch = (queries) => Promise.all(queries.map(({ sql, params, method }) => query(sql, params, method)));
  return playDrizzle(drizzleProxy(query, batch, { schema }), schema, name);
}

onEachDatabase("query builders", (test, kind) => {
  const { dialect, isMysql } = kind;
  const options = {
    source: sourceOf(dialect, kind.name),
    files: {
      "games.ts": readFileSync(new URL("builder-games.ts", import.meta.url)),
      "with-kysely.ts": kysely,
      "with-drizzle.ts": isMysql ? mysql : sqlite,
      "migrations/1.sql": tablesOf(dialect),
    },
    before: (_database, _save, folder) => install(folder),
  };

  test("give what they give on Node, and keep the database's promises", options, async (world, { database }) => {
    const empty = async () => {
      for (const table of ["accounts", "cars"]) await world.query(`${isMysql ? "truncate" : "delete from"} ${table}`);
    };
    for (const builder of ["Kysely", "Drizzle"]) {
      const inGame = await world.evaluate((_sdk, name) => play[name](), builder);
      await empty();
      assert.equal(inGame, await onNode(builder, kind, database), builder);
      assert.match(
        JSON.stringify(inGame, (_, value) => (typeof value === "bigint" ? 0 : value)),
        /Kept.*Sabre/,
      );
      await empty();
    }

    const fates = await world.evaluate(() => {
      const { accounts } = schema;
      const attempts = [
        orm.transaction((own) =>
          own
            .insert(accounts)
            .values({ name: "Undone" })
            .then(() => own.rollback()),
        ),
        orm.insert(accounts).values({ name: "Beside it" }),
        first.open("Carl").then(() => first.open("Carl")),
        second.open("Ryder").then(() => second.open("Ryder")),
        reports[0].deleteFrom("accounts").execute(),
        reports[1].delete(accounts),
        reports[0].transaction().execute(async () => {}),
        reports[1].transaction(async () => {}),
        reports[1].select().from(accounts),
      ];
      const why = (error) => (error.cause ?? error).code ?? error.message.replace(/.*(?=no transactions)/, "");
      return Promise.all(attempts.map((attempt) => attempt.then(() => "done", why)));
    });
    assert.is(
      fates.join(),
      "Rollback,done,duplicateKey,duplicateKey,readOnly,readOnly,no transactions,no transactions,done",
    );
    const stack = await world.evaluate(() => second.open("Ryder").catch((error) => error.stack));
    assert.match(stack, /^ +at (?!.*DrizzleQueryError)/);
    await world.evaluate(({ on }) => {
      on("OnGameModeExit", () => void first.open("Saved").then(() => second.open("Saved too")));
    });
    await world.reload();
    const names = (await world.query("select name from accounts order by name")).map(({ name }) => name);
    assert.equal(names, ["Beside it", "Carl", "Ryder", "Saved", "Saved too"]);
  });
});

plainTest("the samples have no type errors", async () => {
  const folder = tempFolder({ "a.ts": kysely, "b.ts": sqlite, "c.ts": mysql });
  install(folder);
  const { status, output } = await runCommand(["check", "a.ts", "--set", "scripts=b.ts,c.ts"], { folder });
  assert.is(status, 0, output);
});

plainTest.run();
