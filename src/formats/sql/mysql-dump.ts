// What mysqldump, phpMyAdmin, Navicat, HeidiSQL and Workbench write beside plain SQL.
import { checkStaysInside } from "./allowed.ts";
import { type Statement, splitStatements } from "./statements.ts";
import { scan, unquoted, wordSet } from "./tokens.ts";

const BEYOND_SESSION = wordSet("global persist persist_only password role statement resource");
/** They take a privilege that a game's account lacks, and change no row. */
const OF_REPLICATION = wordSet("sql_log_bin gtid_purged gtid_slave_pos");
const NAME = "(?:`[^`]*`|'[^']*'|\"[^\"]*\"|[\\w.%$]+)";
const DEFINER = new RegExp(
  `^(create\\s+(?:or\\s+replace\\s+)?(?:algorithm\\s*=\\s*\\w+\\s+)?)definer\\s*=\\s*${NAME}\\s*@\\s*${NAME}`,
  "i",
);

const isUserVariable = (tokens: readonly string[], at: number): boolean =>
  tokens[at - 1] === "@" && tokens[at - 2] !== "@";

/** The database that a file says it is of. Whatever its name, the file goes into the server's own. */
function databaseOf(text: string): string | undefined {
  if (!/\buse\b/i.test(text)) return undefined;
  for (const { tokens } of splitStatements(text, "mysql", true)) if (tokens[0] === "use") return unquoted(tokens[1]);
  return undefined;
}

export class MysqlDump {
  /** Whether it has shown itself to be written for the database's own client. */
  isForClient: boolean;
  private readonly database: string | undefined;

  constructor(text: string) {
    this.database = databaseOf(text);
    this.isForClient = this.database !== undefined || /^delimiter\s/im.test(text);
  }

  /** What to run for a statement that a query could not be. Undefined for any other. */
  ownCommand({ sql, tokens }: Statement): string[] | undefined {
    const [first, second] = tokens;
    if (first === "lock" || first === "unlock") return /^tables?$/.test(second) ? [] : undefined;
    if (first === "use" && unquoted(second) !== this.database)
      throw new Error(`this file is of two databases, ${this.database} and ${unquoted(second)}. Export one alone`);
    if (first === "use" || this.isOfWholeDatabase(tokens)) return [];
    if (first !== "set") return undefined;
    this.isForClient = true;
    if (tokens.some((token) => OF_REPLICATION.has(token))) return [];
    const beyond = tokens.find(
      (token, at) => BEYOND_SESSION.has(token.replaceAll("`", "")) && !isUserVariable(tokens, at),
    );
    if (beyond) throw new Error(`scripts may not use SET ${beyond.toUpperCase()}`);
    checkStaysInside(sql);
    // Old dumps name this mode, which concerns only GRANT and which MySQL 8 refuses.
    return [tokens.includes("sql_mode") ? sql.replace(/NO_AUTO_CREATE_USER,?/g, "") : sql];
  }

  /** Leaves out the old server's account and the old database's name, neither of which need exist here. */
  rewrite({ sql, tokens }: Statement): string {
    const own = this.isForClient && tokens[0] === "create" ? sql.replace(DEFINER, "$1") : sql;
    const name = `\`${this.database}\``;
    if (this.database === undefined || !tokens.includes(name)) return own;
    let [result, copied] = ["", 0];
    for (const { 0: token, index } of scan(own, "mysql")) {
      if (token.toLowerCase() !== name || own[index + token.length] !== "." || index === copied) continue;
      result += own.slice(copied, index);
      copied = index + token.length + 1;
    }
    return result + own.slice(copied);
  }

  private isOfWholeDatabase(tokens: readonly string[]): boolean {
    if (!/^(create|alter|drop) (database|schema)$/.test(`${tokens[0]} ${tokens[1]}`)) return false;
    const name = unquoted(tokens.slice(2).find((token) => !/^(if|not|exists)$/.test(token)));
    return name === this.database;
  }
}
