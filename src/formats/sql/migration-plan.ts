// Turns a migration, written by hand or dumped by a tool, into the statements to run.
import { messageOf } from "../../core/errors.ts";
import { checkStatement, withWordsBroken } from "./allowed.ts";
import { type Migration, readMigrations } from "./migration-files.ts";
import { MysqlDump } from "./mysql-dump.ts";
import { SqliteDump } from "./sqlite-dump.ts";
import { openVersionedComments, type ServerVersion, type Statement, splitStatements } from "./statements.ts";
import { type SqlDialect, unquoted, wordSet } from "./tokens.ts";

export interface Step {
  readonly sql: string;
  readonly line: number;
}

export interface Plan {
  readonly steps: readonly Step[];
  /** Whether SQLite is to enforce foreign keys meanwhile, which cannot change inside the file's transaction. */
  readonly checksForeignKeys: boolean;
}

const OWN_TRANSACTION =
  /^(begin|start transaction|commit|end)( (deferred|immediate|exclusive))?( (transaction|work))?$/;
/** Stands in for the server where there is no connection to ask. */
const SOME_MYSQL: ServerVersion = "9.0.0";
const FILLS_ROWS = wordSet("insert replace update");
const BEFORE_TABLE_NAME = wordSet("create drop alter table if not exists insert ignore into");

/** A dump of a database that Ganton has used holds its record. The table is there already, and the rows join it. */
function withOwnRecord({ sql, tokens }: Statement): string[] | undefined {
  const table = tokens.find((token) => !BEFORE_TABLE_NAME.has(token));
  if (unquoted(table) !== "ganton_migrations") return undefined;
  return tokens[0] === "insert" ? [sql.replace(/^insert(\s+ignore)?/i, "replace")] : [];
}

/** Checks the whole file, so that nothing of one that is refused has run. */
export function planMigration(migration: Migration, dialect: SqlDialect, server: ServerVersion): Plan {
  const isMysql = dialect === "mysql";
  const text = isMysql ? openVersionedComments(migration.bytes ?? migration.sql, server) : migration.sql;
  const dump = isMysql ? new MysqlDump(text) : new SqliteDump();
  const adapt = (statement: Statement): string[] => {
    const { tokens } = statement;
    // The whole file is one transaction anyway.
    if (tokens.length <= 3 && OWN_TRANSACTION.test(tokens.join(" "))) {
      dump.isForClient = true;
      return [];
    }
    if (!isMysql && statement.sql.includes("\0"))
      throw new Error("SQLite would cut this statement at its NUL character");
    const sql = FILLS_ROWS.has(tokens[0]) ? withWordsBroken(statement.sql, dialect) : statement.sql;
    const own = dump.ownCommand({ ...statement, sql });
    if (own) return own;
    const plain = { ...statement, sql: dump.rewrite({ ...statement, sql }) };
    checkStatement(plain);
    return withOwnRecord(plain) ?? [plain.sql];
  };
  const steps: Step[] = [];
  for (const statement of splitStatements(text, dialect, isMysql)) {
    try {
      for (const sql of adapt(statement)) steps.push({ sql, line: statement.line });
    } catch (error) {
      throw new Error(`migrations/${migration.name}:${statement.line}: ${messageOf(error)}`);
    }
  }
  return { steps, checksForeignKeys: dump instanceof MysqlDump || dump.checksForeignKeys };
}

/** What can be known to be wrong with a script's migrations without a database. */
export function migrationProblemsOf(scriptFolder: string, dialect: SqlDialect, encoding: string): string[] {
  try {
    for (const migration of readMigrations(scriptFolder, dialect, encoding))
      planMigration(migration, dialect, SOME_MYSQL);
    return [];
  } catch (error) {
    return [messageOf(error)];
  }
}
