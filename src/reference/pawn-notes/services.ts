const field = { js: "`rows[i].column` or `Object.values(rows[i])[n]`, from `await db.query(…)`" };
const nothingToFree = { js: "Not needed: a result is a plain array, and the server holds the one connection" };

export default {
  DB_Open: { js: "Not needed: `db` is open. `modules.database` chooses which" },
  DB_Close: nothingToFree,
  DB_FreeResultSet: nothingToFree,
  DB_GetDatabaseConnectionCount: nothingToFree,
  DB_GetDatabaseResultSetCount: nothingToFree,
  DB_GetLegacyDBResult: nothingToFree,
  DB_GetMemHandle: nothingToFree,
  DB_ExecuteQuery: { js: "`await db.query(sql, params)`" },
  DB_GetFieldCount: { js: "`Object.keys(rows[0]).length`" },
  DB_GetFieldName: { js: "`Object.keys(rows[0])[n]`" },
  DB_GetFieldFloat: field,
  DB_GetFieldFloatByName: field,
  DB_GetFieldInt: field,
  DB_GetFieldIntByName: field,
  DB_GetFieldString: field,
  DB_GetFieldStringByName: field,
  DB_GetRowCount: { js: "`rows.length`" },
  DB_SelectNextRow: { js: "`for (const row of rows)`" },
  HTTP: { js: "`await fetch(url, options)`" },
};
