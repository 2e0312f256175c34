import { messageOf } from "../../core/errors.ts";
import { checksumsOf } from "../../formats/sql/checksum.ts";
import type { Migration } from "../../formats/sql/migration-files.ts";
import { planMigration } from "../../formats/sql/migration-plan.ts";
import type { SqlDialect } from "../../formats/sql/tokens.ts";
import type { Driver, TimeLimit } from "./drivers/driver.ts";

const FORMAT = 1;
const TABLE = `create table if not exists ganton_migrations (
  script varchar(100) not null, name varchar(90) not null, checksum char(64) not null, format integer not null,
  applied_at datetime not null default current_timestamp, primary key (script, name))`;
const HAS_TABLE: Readonly<Record<SqlDialect, string>> = {
  sqlite: "select 1 from sqlite_master where name = 'ganton_migrations'",
  mysql: "select 1 from information_schema.tables where table_schema = database() and table_name = 'ganton_migrations'",
};

export interface MigrationRun {
  readonly dialect: SqlDialect;
  readonly script: string;
  readonly limit: TimeLimit;
  /** Gives the driver, connected anew if need be. */
  connect(): Promise<Driver>;
}

const stepOf = ({ name }: Migration): string => name.replace(/(\.(sqlite|mysql))?\.sql$/i, "");

/** It only reads, so a server with nothing to apply starts while another program writes. */
async function isApplied(
  driver: Driver,
  run: MigrationRun,
  migration: Migration,
  checksums: readonly string[],
): Promise<boolean> {
  if ((await driver.query(HAS_TABLE[run.dialect], [], run.limit)).tables[0].rows.length === 0) return false;
  const lookUp = "select script, checksum, format from ganton_migrations where name = ?";
  const [{ rows }] = (await driver.query(lookUp, [stepOf(migration)], run.limit)).tables;
  if (rows.some(([, , format]) => format !== FORMAT))
    throw new Error("ganton_migrations was written by a newer Ganton");
  // Under any script's name, so that a gamemode can be renamed.
  if (rows.some(([, checksum]) => checksums.includes(checksum as string))) return true;
  if (rows.every(([script]) => script !== run.script)) return false;
  throw new Error(`migrations/${migration.name} has changed since it was applied; undo that, and add a new migration`);
}

async function apply(run: MigrationRun, migration: Migration): Promise<boolean> {
  const { dialect, script, limit } = run;
  const checksums = checksumsOf(migration.sql, dialect);
  const driver = await run.connect();
  if (await isApplied(driver, run, migration, checksums)) return false;
  const plan = planMigration(migration, dialect, driver.version);
  try {
    await driver.beginScript(plan, limit);
    // Servers that share a database may start together.
    if (await isApplied(driver, run, migration, checksums)) return false;
    await driver.runInScript(TABLE, limit);
    for (const { sql, line } of plan.steps) {
      try {
        await driver.runInScript(migration.bytes === undefined ? sql : Buffer.from(sql, "latin1"), limit);
      } catch (error) {
        throw new Error(`migrations/${migration.name}:${line}: ${messageOf(error)}`);
      }
    }
    if (dialect === "mysql") await driver.runInScript("set names utf8mb4", limit);
    const record = "replace into ganton_migrations (script, name, checksum, format) values (?, ?, ?, ?)";
    await driver.query(record, [script, stepOf(migration), checksums[0], FORMAT], limit);
    await driver.commit(limit);
    return true;
  } finally {
    await driver.endScript(limit);
  }
}

/** Applies those that are new, each in a transaction, and returns their names. */
export async function migrate(run: MigrationRun, migrations: readonly Migration[]): Promise<string[]> {
  const applied: string[] = [];
  for (const migration of migrations) if (await apply(run, migration)) applied.push(migration.name);
  return applied;
}
