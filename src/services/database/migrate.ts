import { createHash } from "node:crypto";
import { messageOf } from "../../core/errors.ts";
import { checkStatement, splitStatements } from "../../formats/sql/sql-text.ts";
import type { Driver } from "./driver.ts";
import type { Migration, QueryResult, SqlValue, Target } from "./job.ts";

const FORMAT = 1;
const TABLE = `create table if not exists ganton_migrations (
  script varchar(100) not null, name varchar(90) not null, checksum char(64) not null, format integer not null,
  applied_at datetime not null default current_timestamp, primary key (script, name))`;
const LOCK = "concat('ganton_migrations ', md5(database()))";

type Run = (sql: string, ...params: SqlValue[]) => Promise<QueryResult>;

async function apply(run: Run, { dialect }: Target, script: string, { name, sql }: Migration): Promise<boolean> {
  const statements = splitStatements(sql, dialect);
  // Of the words alone, so that a new comment or other line ends are no change.
  const checksum = createHash("sha256")
    .update(statements.flatMap(({ tokens }) => tokens).join(" "))
    .digest("hex");
  const step = name.replace(/(\.(sqlite|mysql))?\.sql$/i, "");
  const { rows } = await run("select script, checksum, format from ganton_migrations where name = ?", step);
  if (rows.some(({ format }) => format !== FORMAT)) throw new Error("ganton_migrations was written by a newer Ganton");
  // Under any script's name, so that a gamemode can be renamed.
  if (rows.some((row) => row.checksum === checksum)) return false;
  if (rows.some((row) => row.script === script)) {
    throw new Error(`migrations/${name} has changed since it was applied; undo that, and add a new migration`);
  }
  for (const statement of statements) {
    try {
      checkStatement(statement);
      await run(statement.sql);
    } catch (error) {
      throw new Error(`migrations/${name}:${statement.line}: ${messageOf(error)}`);
    }
  }
  await run(
    "insert into ganton_migrations (script, name, checksum, format) values (?, ?, ?, ?)",
    script,
    step,
    checksum,
    FORMAT,
  );
  return true;
}

/** Applies those that are new, each in a transaction, and returns their names as rows. */
export async function migrate(
  driver: Driver,
  target: Target,
  script: string,
  migrations: readonly Migration[],
): Promise<QueryResult> {
  const run: Run = (sql, ...params) => driver.query(sql, params, target.migrationTimeoutMs);
  const rows: { name: string }[] = [];
  // Servers that share a database may start together. On SQLite the transaction keeps them apart.
  if (target.dialect === "mysql") await run(`select get_lock(${LOCK}, ${Math.ceil(target.migrationTimeoutMs / 1000)})`);
  try {
    await run(TABLE);
    for (const migration of migrations) {
      await run("begin");
      if (await apply(run, target, script, migration)) rows.push({ name: migration.name });
      await run("commit");
    }
  } finally {
    if (driver.inTransaction) await run("rollback");
    if (target.dialect === "mysql" && driver.isConnected) await run(`select release_lock(${LOCK})`);
  }
  return { rows, affectedRows: 0, insertId: undefined };
}
