import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Migration, SqlDialect } from "../../services/database/job.ts";
import { codePageOf } from "../text/code-page.ts";
import { readSource } from "../text/text-file.ts";
import { splitStatements } from "./sql-text.ts";

const FILE_NAME = /^(\d[^.]*)(?:\.(sqlite|mysql))?\.sql$/i;

/** The files of `migrations/` beside a script, by their numbers. `NAME.mysql.sql` stands in for `NAME.sql` on MySQL. */
export function readMigrations(scriptFolder: string, dialect: SqlDialect, encoding: string): Migration[] {
  const folder = join(scriptFolder, "migrations");
  if (!existsSync(folder)) return [];
  const files = new Map<string, string>();
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (!/^[^.].*\.sql$/i.test(entry.name)) continue;
    const [, step, own] = FILE_NAME.exec(entry.name) ?? [];
    if (!step || !entry.isFile())
      throw new Error(`migrations/${entry.name} must be a plain file named like 001-accounts.sql`);
    if (own ? own.toLowerCase() === dialect : !files.has(step)) files.set(step, entry.name);
  }
  const steps = [...files].sort(([a], [b]) => Number.parseInt(a, 10) - Number.parseInt(b, 10) || (a < b ? -1 : 1));
  const migrations = steps.map(([, name]) => ({
    name,
    sql: readSource(join(folder, name), codePageOf(encoding), `migrations/${name}`),
  }));
  // A file that is yet to be written must not count as applied, since it could then never change.
  return migrations.filter(({ sql }) => splitStatements(sql, dialect).length > 0);
}
