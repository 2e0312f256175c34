// One word for each kind of failure, whatever the database calls it. Scripts know these as `SqlErrorCode`.
import { messageOf } from "../../core/errors.ts";
import { ConnectionLost, ONLY_READS, type TimeLimit, tooSlow } from "./drivers/driver.ts";

/** MySQL's and MariaDB's numbers, and SQLite's words, since it has one code for several of these. */
const SIGNS = {
  duplicateKey: { mysql: [1022, 1062, 1169, 1586], sqlite: /^UNIQUE constraint failed/ },
  foreignKey: { mysql: [1216, 1217, 1451, 1452], sqlite: /^FOREIGN KEY constraint failed/ },
  notNull: { mysql: [1048, 1263, 1364], sqlite: /^NOT NULL constraint failed/ },
  check: { mysql: [3819, 4025], sqlite: /^CHECK constraint failed/ },
  noSuchTable: { mysql: [1051, 1146], sqlite: /^no such table/ },
  noSuchColumn: { mysql: [1054], sqlite: /^(no such column|table .* has no column named)/ },
  syntax: { mysql: [1064, 1149], sqlite: /^(near .*: syntax error|incomplete input|unrecognized token)/s },
  readOnly: { mysql: [1792], sqlite: /^attempt to write a readonly database/ },
  locked: { mysql: [1205, 1213, 3572], sqlite: /^database (table )?is locked/ },
};

export type ErrorCode = keyof typeof SIGNS | "timeout" | "connectionLost" | "other";

export function errorCodeOf(error: unknown, limit: TimeLimit): ErrorCode {
  if (error instanceof ConnectionLost) return "connectionLost";
  const message = messageOf(error);
  if (message === tooSlow(limit)) return "timeout";
  if (message === ONLY_READS) return "readOnly";
  const { errno } = error as { errno?: number };
  const found = Object.entries(SIGNS).find(([, { mysql, sqlite }]) =>
    errno === undefined ? sqlite.test(message) : mysql.includes(errno),
  );
  return (found?.[0] as ErrorCode | undefined) ?? "other";
}
