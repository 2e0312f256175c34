import { hasOpenBlock, mayHaveBody, newScanner, type SqlDialect, wordSet } from "./tokens.ts";

export interface Statement {
  readonly sql: string;
  readonly line: number;
  /** In lower case, without comments. Quoted text keeps its quotes. */
  readonly tokens: readonly string[];
}

/** Such as `9.6.0` or `10.11.6-MariaDB`. */
export type ServerVersion = string;

const WITHOUT_BODY = wordSet("table view index unique temporary virtual");
const MYSQL_ONLY_VERSIONS = { from: 50_700, to: 99_999 };

/** Whether a semicolon here lies inside the BEGIN … END of a trigger or the like. */
function isInBody(tokens: readonly string[], dialect: SqlDialect): boolean {
  if (dialect === "mysql") return isRoutine(tokens) && hasOpenBlock(tokens);
  const kind = /^temp(orary)?$/.test(tokens[1]) ? tokens[2] : tokens[1];
  const isTrigger = tokens[0] === "create" && kind === "trigger";
  return isTrigger && !(tokens.at(-1) === "end" && tokens.at(-2) === ";");
}

const isRoutine = (tokens: readonly string[]): boolean => mayHaveBody(tokens) && !WITHOUT_BODY.has(tokens[1]);

/** With `hasDelimiter`, the text is a file for MySQL's client, whose command `DELIMITER` says what ends a statement. */
export function* splitStatements(text: string, dialect: SqlDialect, hasDelimiter = false): Generator<Statement> {
  const scanner = newScanner(dialect);
  let tokens: string[] = [];
  let [start, end, line, counted, delimiter] = [0, 0, 1, 0, ";"];
  const take = (): Statement => {
    for (; counted < start; counted++) if (text[counted] === "\n") line++;
    const statement = { sql: text.slice(start, end), line, tokens };
    tokens = [];
    return statement;
  };
  for (let found = scanner.exec(text); found; found = scanner.exec(text)) {
    if (found[1] !== undefined) continue;
    const [token, { index }] = [found[0].toLowerCase(), found];
    const isOwnDelimiter = delimiter !== ";" && text.startsWith(delimiter, index);
    if (isOwnDelimiter || (token === ";" && !(delimiter === ";" ? isInBody(tokens, dialect) : isRoutine(tokens)))) {
      if (isOwnDelimiter) scanner.lastIndex = index + delimiter.length;
      if (tokens.length > 0) yield take();
    } else if (hasDelimiter && token === "delimiter" && tokens.length === 0) {
      const [restOfLine, chosen] = /^[ \t]*(\S*).*/.exec(text.slice(scanner.lastIndex)) as RegExpExecArray;
      delimiter = chosen.replace(/^(['"`])(.+)\1$/, "$2") || ";";
      scanner.lastIndex += restOfLine.length;
    } else {
      if (tokens.push(token) === 1) start = index;
      if (token !== ";") end = scanner.lastIndex;
    }
  }
  if (tokens.length > 0) yield take();
}

function runsComment(server: ServerVersion, isForMariaDb: boolean, needed: number): boolean {
  const [major, minor, patch] = server.split(".").map((part) => Number.parseInt(part, 10));
  if (needed > major * 10_000 + minor * 100 + patch) return false;
  if (!/mariadb/i.test(server)) return !isForMariaDb;
  return isForMariaDb || needed < MYSQL_ONLY_VERSIONS.from || needed > MYSQL_ONLY_VERSIONS.to;
}

/**
 * Makes plain SQL of each `/*!50001 …` comment that this server would run, and removes the others, so that what is
 * checked is what runs. Lines keep their numbers.
 */
export function openVersionedComments(text: string, server: ServerVersion): string {
  const scanner = newScanner("mysql");
  const pieces: string[] = [];
  let [copied, isOpen] = [0, false];
  const replace = (from: number, to: number): void => {
    pieces.push(text.slice(copied, from), " ", text.slice(from, to).replace(/[^\n]+/g, ""));
    copied = scanner.lastIndex = to;
  };
  for (let found = scanner.exec(text); found; found = scanner.exec(text)) {
    const { 1: comment, index } = found;
    const [marker, mariaDb, needed = "0"] = (comment && /^\/\*(M)?!(\d{5,6})?/.exec(comment)) || [];
    if (marker) {
      const isRun = runsComment(server, mariaDb !== undefined, Number(needed));
      replace(index, index + (isRun ? marker : comment).length);
      isOpen ||= isRun;
    } else if (isOpen && text.startsWith("*/", index)) {
      replace(index, index + 2);
      isOpen = false;
    }
  }
  return pieces.join("") + text.slice(copied);
}
