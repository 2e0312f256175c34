import { UserError } from "../../../core/errors.ts";

export const ESCAPING_HINT = "In a password, write % as %25, # as %23, / as %2F, ? as %3F and @ as %40";

function isWellEscaped(url: URL): boolean {
  // An unescaped sign ends the host's part early, and the `@` then lands in what follows.
  if (`${url.pathname}${url.hash}${url.search.replace(/=[^&]*/g, "")}`.includes("@")) return false;
  try {
    decodeURIComponent(`${url.username} ${url.password} ${url.pathname}`);
    return true;
  } catch {
    return false;
  }
}

/** The error does not repeat the URL, which holds a password. */
export function checkMysqlUrl(url: string): void {
  if (/^(mysql|mariadb):\/\//.test(url) && URL.canParse(url) && isWellEscaped(new URL(url))) return;
  throw new UserError(`modules.database.url must be like mysql://user:password@host/database. ${ESCAPING_HINT}`);
}
