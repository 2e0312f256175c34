import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readTextFile } from "../../core/text-file.ts";
import { codePageOf } from "../../protocol/code-page.ts";
import type { Migration, SqlDialect } from "./job.ts";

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
  return steps.map(([, name]) => ({
    name,
    sql: readTextFile(join(folder, name), (bytes) => codePageOf(encoding).decode(bytes)),
  }));
}
