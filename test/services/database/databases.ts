// Runs a suite on SQLite, MariaDB and MySQL. Each server is started once, for all the files of this folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import mysql from "mysql2/promise";
import { suite } from "uvu";
import { runInWorld } from "../../../src/testing/test.ts";
import { findMysql, findProgram, startMariaDb, startMysql } from "../../support/outside-programs.ts";
import { tempFolder } from "../../support/server-process.ts";

export const failure = (promise) => promise.then(() => "went through", String);
export const NOTES = "create table notes (id integer primary key, body text)";

/** The settings under which it is hardest to know whether a transaction is open. */
const AWKWARD = [
  "--autocommit=0",
  "--innodb-rollback-on-timeout",
  "--innodb-lock-wait-timeout=1",
  "--max-allowed-packet=1M",
];
const PASSWORD = "p%#/?@ss";
const mariadbd = findProgram("mariadbd", "the MariaDB tests");
const mysqld = findMysql();
export const sqlite3 = findProgram("sqlite3", "the tests of SQLite beside another program");

const KINDS = [
  { name: "SQLite" },
  mariadbd && {
    name: "MariaDB",
    start: () => startMariaDb(mariadbd, AWKWARD),
    tools: { client: findProgram("mariadb"), dump: findProgram("mariadb-dump") },
  },
  mysqld && {
    name: "MySQL",
    start: () => startMysql(mysqld, AWKWARD),
    tools: { client: join(dirname(mysqld), "mysql"), dump: join(dirname(mysqld), "mysqldump") },
  },
].filter(Boolean);
let count = 0;

/** Runs a program to its end and gives what it printed. */
export async function outputOf(program, args, input = "") {
  const child = spawn(program, args);
  const [output, errors] = [[], []];
  child.stdout.on("data", (chunk) => output.push(chunk));
  child.stderr.on("data", (chunk) => errors.push(chunk));
  child.stdin.on("error", () => {}).end(input);
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`${program}: ${Buffer.concat(errors)}`);
  return Buffer.concat(output);
}

/** A file, which `sqlite3` reads and locks. */
function newSqliteFile() {
  const file = join(tempFolder(), "database.sqlite");
  const run = (sql, ...flags) => outputOf(sqlite3, ["-bail", "-cmd", ".timeout 20000", ...flags, file], sql);
  return {
    file,
    settings: { file },
    load: run,
    dump: () => run(".dump"),
    query: async (sql) => JSON.parse(String(await run(sql, "-json")) || "[]"),
    async lock() {
      const child = spawn(sqlite3, ["-bail", "-cmd", ".timeout 20000", file]);
      child.stdin.write("begin immediate;\nselect 1;\n");
      await once(child.stdout, "data");
      return () => child.stdin.end() && once(child, "close");
    },
  };
}

/** A database, with an account of the default kind that has no rights beyond it. Root is the outsider. */
async function newServerDatabase(kind) {
  kind.started ??= kind.start();
  const [server, name] = [await kind.started, `game${++count}`];
  const connect = async (database = name) => {
    const connection = await mysql.createConnection({
      uri: server.urlOf(database),
      multipleStatements: true,
      dateStrings: true,
    });
    await connection.on("error", () => {}).query("set autocommit = 1, innodb_lock_wait_timeout = 20");
    return connection;
  };
  const query = async (sql, database = name) => {
    const connection = await connect(database);
    return connection
      .query(sql)
      .then(([rows]) => rows)
      .finally(() => connection.destroy());
  };
  const account = `${name}@localhost`;
  await query(
    `create database ${name}; create user ${account} identified by '${PASSWORD}'; grant all on ${name}.* to ${account}`,
    "",
  );
  const asRoot = ["--no-defaults", "-h127.0.0.1", `-P${server.port}`, "-uroot"];
  return {
    name,
    server,
    settings: { url: server.urlOf(name).replace("root", `${name}:${encodeURIComponent(PASSWORD)}`) },
    query,
    load: (sql) =>
      outputOf(
        kind.tools.client,
        [...asRoot, "--default-character-set=utf8mb4", "--init-command=set autocommit = 1", name],
        sql,
      ),
    dump: (...flags) => outputOf(kind.tools.dump, [...asRoot, ...flags, name]),
    async lock(rows) {
      const connection = await connect();
      await connection.query(`begin; select 1 from ${rows} for update`);
      return () => connection.end();
    },
  };
}

/**
 * Calls `define(test, kind)` for each. `test(name, { files, source, settings, before, ...options }, body)` runs a world
 * on a new database, and `test.bare(name, body)` gives only the database. A world has SQLite in memory.
 */
export function onEachDatabase(subject, define) {
  for (const kind of KINDS) {
    const tests = suite(`${subject} on ${kind.name}`);
    const isMysql = kind.start !== undefined;
    const newDatabase = () => (isMysql ? newServerDatabase(kind) : newSqliteFile());
    const bare = (name, body) => (isMysql || sqlite3) && tests(name, async () => body(await newDatabase()));
    const test = (name, { files = {}, source = "", settings = {}, before = undefined, ...own }, body) =>
      tests(name, async () => {
        const database = await newDatabase();
        const folder = tempFolder({ "index.ts": source, ...files });
        const save = (path, text) => writeFileSync(join(folder, path), text);
        mkdirSync(join(folder, "migrations"), { recursive: true });
        await before?.(database, save, folder);
        const modules = { database: { ...database.settings, ...own } };
        const options = { gamemode: folder, settings: { ...settings, modules } };
        await runInWorld(options, folder, ({ world }) => body(world, { save, options, database }));
      });
    define(Object.assign(test, { bare }), {
      name: kind.name,
      isMysql,
      dialect: isMysql ? "mysql" : "sqlite",
      newDatabase,
    });
    tests.run();
  }
}
