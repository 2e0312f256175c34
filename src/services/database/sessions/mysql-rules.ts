// Which statements a session sends to MySQL, and in what form.
import { messageOf } from "../../../core/errors.ts";
import { checkStaysInside, withWordsBroken } from "../../../formats/sql/allowed.ts";
import { openVersionedComments, type Statement, splitStatements } from "../../../formats/sql/statements.ts";
import { wordSet } from "../../../formats/sql/tokens.ts";
import { Errno, numbered } from "./protocol.ts";

const ALLOWED = wordSet(
  "select insert update delete replace with values table ( create alter drop truncate rename describe desc explain show " +
    "analyze optimize check checksum repair flush call do set begin start commit rollback savepoint release lock unlock use",
);
const NOT_TO_SET = wordSet("global persist persist_only password statement");
const LONGEST_QUOTED = 80;

/** `SET GLOBAL` could have the server write its log to any file. */
function setsMoreThanSession(tokens: readonly string[]): boolean {
  let depth = 0;
  return tokens.some((token, at) => {
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    if (depth > 0 || (at > 0 && token !== ",")) return false;
    return NOT_TO_SET.has(tokens[tokens[at + 1] === "@" && tokens[at + 2] === "@" ? at + 3 : at + 1]);
  });
}

function check({ sql, tokens }: Statement): void {
  const [first, second] = tokens;
  if (!ALLOWED.has(first)) {
    const near = sql.slice(0, LONGEST_QUOTED);
    throw numbered(Errno.syntax, `You have an error in your SQL syntax, or scripts may not send it, near '${near}'`);
  }
  const isRefused =
    (first === "set" && setsMoreThanSession(tokens)) ||
    (first === "start" && second !== "transaction") ||
    (first === "begin" && tokens.length > 2) ||
    (first === "create" && tokens.some((token, at) => token === "prepare" && tokens[at + 2] === "from"));
  if (isRefused) throw numbered(Errno.notAllowed, `scripts may not send ${sql.slice(0, LONGEST_QUOTED)}`);
}

/** The settings choose the database, whatever a script calls it. */
export const choosesDatabase = ([first, second]: readonly string[]): boolean =>
  first === "use" || (["create", "drop", "alter"].includes(first) && ["database", "schema"].includes(second));

/** Throws if any is refused. Without `allowsSeveral` they stay one text, which the server then refuses itself. */
export function statementsOf(text: string, version: string, allowsSeveral: boolean): Statement[] {
  const sql = withWordsBroken(/\/\*M?!/.test(text) ? openVersionedComments(text, version) : text, "mysql");
  try {
    checkStaysInside(sql);
  } catch (error) {
    throw numbered(Errno.notAllowed, messageOf(error));
  }
  const statements = [...splitStatements(sql, "mysql")];
  if (text.trim() === "") throw numbered(Errno.emptyQuery, "Query was empty");
  statements.forEach(check);
  return allowsSeveral || statements.length <= 1 ? statements : [{ ...statements[0], sql }];
}
