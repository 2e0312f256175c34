// What is done with each query builder. This file runs both on Node and in a gamemode.
import { eq, inArray, notInArray, relations, sql, sum, TransactionRollbackError } from "drizzle-orm";
import * as my from "drizzle-orm/mysql-core";
import * as lite from "drizzle-orm/sqlite-core";
import { sql as raw } from "kysely";

const SEEN = new Date("2031-02-03T04:05:06.780Z");
const fate = (promise) => promise.then(() => "done").catch((error) => (error.message === "undo" ? "undone" : "failed"));
const undo = () => Promise.reject(new Error("undo"));

export const tablesOf = (dialect) => {
  const id = `id integer primary key ${dialect === "mysql" ? "auto_increment" : ""}`;
  return `create table accounts (${id}, name varchar(24) unique, money integer, vip boolean, x float,
      debt decimal(8, 2), seen datetime(3), born date, bag json);
    create table cars (${id}, owner integer, name varchar(24));`;
};

export async function playKysely(orm, dialect) {
  const add = (on, name) => on.insertInto("accounts").values({ name, money: 5 }).executeTakeFirst();
  const accounts = orm.selectFrom("accounts").orderBy("accounts.id");
  const seen = dialect === "mysql" ? SEEN : SEEN.toISOString();
  const carl = {
    name: "Carl ? '",
    money: 7,
    vip: 1,
    x: 1958.3783,
    debt: "1.50",
    seen,
    born: "1968-01-02",
    bag: '{"a":[1]}',
  };
  const log = [
    { ...(await orm.insertInto("accounts").values(carl).executeTakeFirst()) },
    await orm.transaction().execute(async (own) => ({ ...(await add(own, "Ryder")) })),
    await fate(orm.transaction().execute((own) => add(own, "Smoke").then(undo))),
    await fate(orm.transaction().execute((own) => add(own, "Sweet").then(() => add(own, "Ryder")))),
    { ...(await orm.updateTable("accounts").set({ money: 7 }).executeTakeFirst()) },
  ];
  const own = await orm.startTransaction().setIsolationLevel("serializable").execute();
  await add(own, "Kept");
  const saved = await own.savepoint("a `point`").execute();
  await add(saved, "Dropped");
  await saved.rollbackToSavepoint("a `point`").execute();
  await saved.releaseSavepoint("a `point`").execute();
  await own.commit().execute();
  const readOnly = orm.transaction().setAccessMode("read only");
  log.push(await fate(readOnly.execute((own) => add(own, "Reader"))));
  await orm.insertInto("cars").values({ owner: 1, name: "Sabre" }).execute();
  for await (const row of accounts.select("name").stream()) log.push(row);
  const totals = ({ fn }) => [fn.countAll().as("n"), fn.sum("money").as("sum"), fn.avg("money").as("mean")];
  return [
    ...log,
    await accounts.selectAll().execute(),
    await accounts.innerJoin("cars", "owner", "accounts.id").select(["accounts.name", "cars.name as car"]).execute(),
    await accounts.select("name").where("id", "in", [1, 2]).limit(1).offset(1).execute(),
    await orm.selectFrom("accounts").select(totals).execute(),
    (await raw`select ${"a"} as a, json_object('b', 1) as b`.execute(orm)).rows,
    { ...(await orm.deleteFrom("cars").executeTakeFirst()) },
    (await orm.introspection.getTables()).some(({ name }) => name === "cars"),
  ];
}

const mysqlTables = () => ({
  accounts: my.mysqlTable("accounts", {
    ...{ id: my.int().primaryKey().autoincrement(), name: my.text(), money: my.bigint({ mode: "bigint" }) },
    ...{ vip: my.boolean(), x: my.float(), debt: my.decimal(), seen: my.datetime({ fsp: 3 }) },
    ...{ born: my.date({ mode: "string" }), bag: my.json() },
  }),
  cars: my.mysqlTable("cars", { id: my.int().primaryKey().autoincrement(), owner: my.int(), name: my.text() }),
});

const sqliteTables = () => ({
  accounts: lite.sqliteTable("accounts", {
    ...{ id: lite.integer().primaryKey(), name: lite.text(), money: lite.numeric({ mode: "bigint" }) },
    ...{ vip: lite.integer({ mode: "boolean" }), x: lite.real(), debt: lite.numeric() },
    ...{ seen: lite.integer({ mode: "timestamp_ms" }), born: lite.text(), bag: lite.text({ mode: "json" }) },
  }),
  cars: lite.sqliteTable("cars", { id: lite.integer().primaryKey(), owner: lite.integer(), name: lite.text() }),
});

export function schemaOf(dialect) {
  const { accounts, cars } = dialect === "mysql" ? mysqlTables() : sqliteTables();
  const driver = relations(cars, ({ one }) => ({
    driver: one(accounts, { fields: [cars.owner], references: [accounts.id] }),
  }));
  return { accounts, cars, driver };
}

export async function playDrizzle(orm, { accounts, cars }, database) {
  const add = (on, name) => on.insert(accounts).values({ name, money: 5n });
  const carl = {
    name: "Carl ? '",
    money: 7n,
    vip: true,
    x: 1958.3783,
    debt: "1.50",
    seen: SEEN,
    born: "1968-01-02",
    bag: { a: [1] },
  };
  const first = orm.insert(accounts).values(carl);
  const names = () => orm.select({ name: accounts.name }).from(accounts);
  const nested = async (own) => [
    await add(own, "Kept").then(() => own.$count(accounts)),
    await fate(own.transaction((inner) => add(inner, "Dropped").then(undo))),
    await fate(own.transaction((inner) => inner.transaction((deepest) => add(deepest, "Deep")))),
  ];
  const log = [
    await (database === "SQLite" ? first.returning() : first.$returningId()),
    await orm.transaction(nested, { isolationLevel: "read committed" }),
    await fate(orm.transaction((own) => add(own, "Sweet").then(() => add(own, "Kept")))),
    await orm
      .transaction((own) => add(own, "Smoke").then(() => own.rollback()))
      .catch((error) => error instanceof TransactionRollbackError),
  ];
  const addCar = orm.insert(cars).values({ owner: 1, name: "Sabre" });
  if (database === "SQLite") {
    log.push(await orm.batch([addCar.returning(), names()]), await names().get());
    log.push(await names().where(eq(accounts.id, 99)).get());
  } else {
    const [[added], [updated]] = [await addCar, await orm.update(accounts).set({ money: 7n })];
    log.push(added.insertId, updated.affectedRows, updated.changedRows, (await orm.execute(sql`select 1 as a`))[0]);
  }
  return [
    ...log,
    await orm.select().from(accounts).leftJoin(cars, eq(cars.owner, accounts.id)).orderBy(accounts.id),
    await names()
      .where(inArray(accounts.id, [1, 2]))
      .orderBy(accounts.id),
    await names().where(notInArray(accounts.id, [])).orderBy(accounts.id).limit(2),
    await orm.select({ total: sum(accounts.money) }).from(accounts),
    await orm.query.cars.findMany(database === "MariaDB" ? {} : { with: { driver: true } }),
  ];
}
