import { messageOf } from "../../../core/errors.ts";
import type { SqlDialect } from "../../../formats/sql/tokens.ts";
import { ConnectionLost, type Driver, type DriverOptions } from "./driver.ts";

/** Loads only the library that is needed. */
export async function openDriver(dialect: SqlDialect, options: DriverOptions): Promise<Driver> {
  if (dialect === "mysql") return (await import("./mysql.ts")).openMysql(options);
  try {
    return (await import("./sqlite.ts")).openSqlite(options);
  } catch (error) {
    throw new ConnectionLost(`cannot open ${options.location}: ${messageOf(error)}`);
  }
}
