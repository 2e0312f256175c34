import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { codePageOf } from "../text/code-page.ts";
import { decodeUnicode, readSource } from "../text/text-file.ts";
import { newScanner, type SqlDialect } from "./tokens.ts";

export interface Migration {
  /** The file's name. */
  readonly name: string;
  readonly sql: string;
  /** What to run instead, when the file is for MySQL to decode: a character for each byte, which is its low half. */
  readonly bytes?: string;
}

const FILE_NAME = /^(\d[^.]*)(?:\.(sqlite|mysql))?\.sql$/i;
const DECLARED_CHARSET = /^(?:\/\*!\d* *)?set names ['"`]?(\w+)/im;
const MYSQLDUMP_WITH_BYTES =
  /^-- (?:MySQL|MariaDB) dump [\s\S]*^ +`[^`]+` (?:\w*blob|(?:var)?binary|bit|geometry|point|polygon|linestring)\b/m;
const TWO_BYTES: Readonly<Record<string, RegExp>> = {
  "gbk gb18030 big5": /[\x81-\xfe][\x40-\xfe]/g,
  "sjis cp932": /[\x81-\x9f\xe0-\xfc][\x40-\xfc]/g,
};

/** A dump that names its code page, or holds binary columns as they are, is sent byte for byte, as MySQL's client does. */
function bytesToSend(file: Buffer): string | undefined {
  if (decodeUnicode(file) !== undefined) return undefined;
  const raw = file.toString("latin1").replaceAll("\r\n", "\n");
  const charset = DECLARED_CHARSET.exec(raw)?.[1].toLowerCase();
  if (!charset || (charset.startsWith("utf8") && !MYSQLDUMP_WITH_BYTES.test(raw))) return undefined;
  const [, pair] = Object.entries(TWO_BYTES).find(([names]) => names.split(" ").includes(charset)) ?? [];
  // A character's second byte must not pass for a backslash or a backtick.
  return pair ? raw.replace(pair, (both) => both[0] + String.fromCharCode(0x100 + both.charCodeAt(1))) : raw;
}

function readMigration(folder: string, name: string, dialect: SqlDialect, encoding: string): Migration {
  const bytes = dialect === "mysql" ? bytesToSend(readFileSync(join(folder, name))) : undefined;
  try {
    return { name, sql: readSource(join(folder, name), codePageOf(encoding), `migrations/${name}`), bytes };
  } catch (error) {
    if (bytes === undefined) throw error;
    return { name, sql: bytes, bytes };
  }
}

function hasStatement(sql: string, dialect: SqlDialect): boolean {
  for (const [token, comment] of sql.matchAll(newScanner(dialect))) {
    if (comment === undefined ? token !== ";" : dialect === "mysql" && /^\/\*M?!/.test(comment)) return true;
  }
  return false;
}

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
  const migrations = steps.map(([, name]) => readMigration(folder, name, dialect, encoding));
  // A file that is yet to be written must not count as applied, since it could then never change.
  return migrations.filter(({ sql }) => hasStatement(sql, dialect));
}
