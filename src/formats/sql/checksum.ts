// What `ganton_migrations` records of a file. It is of the words alone, so a comment or other line ends are no change.
import { createHash } from "node:crypto";
import { hasOpenBlock, mayHaveBody, newScanner, type SqlDialect } from "./tokens.ts";

const VERSIONED_COMMENT = /^\/\*M?!/;

function hashOfWords(text: string, dialect: SqlDialect, withVersioned: boolean): string {
  const hash = createHash("sha256");
  let tokens: string[] = [];
  let separator = "";
  const endStatement = (): void => {
    if (tokens.length === 0) return;
    hash.update(separator + tokens.join(" "));
    [tokens, separator] = [[], " "];
  };
  for (const [token, comment] of text.matchAll(newScanner(dialect))) {
    if (token === ";" && !(mayHaveBody(tokens) && hasOpenBlock(tokens))) endStatement();
    else if (comment === undefined) tokens.push(token.toLowerCase());
    else if (withVersioned && VERSIONED_COMMENT.test(comment)) tokens.push(comment.replace(/\s+/g, " "));
  }
  endStatement();
  return hash.digest("hex");
}

/** Those that stand for this text. The first is the one to record. Ganton 0.1 left MySQL's versioned comments out. */
export function checksumsOf(text: string, dialect: SqlDialect): string[] {
  const ways = dialect === "mysql" && /\/\*M?!/.test(text) ? [true, false] : [false];
  return ways.map((withVersioned) => hashOfWords(text, dialect, withVersioned));
}
