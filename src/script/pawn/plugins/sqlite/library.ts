// The SQLite natives of SA-MP and open.mp. Every query blocks.
import type { Text, TextResult } from "../../../../services/database/sessions/protocol.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { bytes, caller, cellAt, INVALID, int, mapped, optional, type Param, param } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { namedNatives } from "../../library/files/declare.ts";
import { formattedBytes } from "../../library/text/format.ts";
import { warnOnce } from "../../library/warnings.ts";
import { type ByteString, cellOfFloat } from "../../machine/memory.ts";
import { KeptResults } from "../sql/kept-results.ts";
import { floatOf, wholeOf } from "../sql/numbers.ts";
import { newSession, type Session, sqlSessions } from "../sql/sessions.ts";
import { findDatabase } from "./places.ts";

interface Connection {
  readonly script: PawnScript;
  readonly session: Session;
}

/** A cursor over the rows of all a query's statements. */
interface Cursor {
  readonly script: PawnScript;
  readonly columns: readonly string[];
  readonly rows: TextResult["rows"];
  at: number;
}

const NO_ADDRESS = { inert: "it gives an address outside the script's memory" };

/** The query is formatted only if arguments follow it, and is of any length otherwise. */
const queryText: Param<ByteString> = param(1, (call, at) =>
  call.count > at + 1 ? formattedBytes().read(call, at) : call.memory.string(cellAt(call, at)),
);

function declareReading({ native }: PawnContext, cursors: KeptResults<Cursor>): void {
  const cursor = mapped(int, (id) => cursors.get(id) ?? INVALID);
  /** A result and then a column of its present row. */
  const field = <T>(column: Param<T>, indexOf: (cursor: Cursor, column: T) => number): Param<Text> => ({
    cells: 2,
    read(call, at): Text | typeof INVALID {
      const found = cursor.read(call, at);
      const which = column.read(call, at + 1);
      if (found === INVALID || which === INVALID) return INVALID;
      const value = found.rows[found.at]?.[indexOf(found, which)];
      return value === undefined ? INVALID : value;
    },
  });
  const byIndex = field(optional(int, 0), (_, index) => index);
  const byName = field(bytes, ({ columns }, name) => columns.indexOf(name));
  const columnsOf = ({ columns, rows, at }: Cursor): readonly string[] => (at < rows.length ? columns : []);
  const getString = (value: Text, write: (text: string) => number): boolean => write(value ?? "") >= 0;
  const getInt = (value: Text): number => wholeOf(value) ?? 0;
  const getFloat = (value: Text): number => cellOfFloat(floatOf(value) ?? 0);

  native(["DB_FreeResultSet", "db_free_result"], [int], (id) => cursors.delete(id));
  native(["DB_GetRowCount", "db_num_rows"], [cursor], ({ rows }) => rows.length);
  native(["DB_SelectNextRow", "db_next_row"], [cursor], (found) => ++found.at < found.rows.length);
  native(["DB_GetFieldCount", "db_num_fields"], [cursor], (found) => columnsOf(found).length);
  native(["DB_GetFieldName", "db_field_name"], [cursor, int, out.bytes], (found, index, write) => {
    const name = columnsOf(found)[index];
    return name !== undefined && getString(name, write);
  });
  native(["DB_GetFieldString", "db_get_field"], [byIndex, out.bytes], getString);
  native(["DB_GetFieldInt", "db_get_field_int"], [byIndex], getInt);
  native(["DB_GetFieldFloat", "db_get_field_float"], [byIndex], getFloat);
  native(["DB_GetFieldStringByName", "db_get_field_assoc"], [byName, out.bytes], getString);
  native(["DB_GetFieldIntByName", "db_get_field_assoc_int"], [byName], getInt);
  native(["DB_GetFieldFloatByName", "db_get_field_assoc_float"], [byName], getFloat);
  native(["DB_GetDatabaseResultSetCount", "db_debug_openresults"], [], () => cursors.size);
  native(["DB_GetLegacyDBResult", "db_get_result_mem_handle"], [], () => 0, NO_ADDRESS);
  native(["DB_GetMemHandle", "db_get_mem_handle"], [], () => 0, NO_ADDRESS);
}

export const sqlitePlugin = defineLibrary("SQLite", (context) => {
  const { native, options, codec } = context;
  const sessions = context.shared(sqlSessions);
  const connections = new Map<number, Connection>();
  const cursors = new KeptResults<Cursor>(options.maxResultsMb, "db_free_result");
  const connection = mapped(int, (id) => connections.get(id) ?? INVALID);

  function open(script: PawnScript, name: ByteString, flags: number): number {
    if ([...connections.values()].filter((other) => other.script === script).length >= options.maxOpenFiles)
      throw new Error(`the script has ${options.maxOpenFiles} databases open already (modules.pawn.maxOpenFiles)`);
    const session = newSession(findDatabase(context, script, name, flags));
    const { error } = sessions.wait(script, session, { kind: "open" });
    if (error) throw new Error(error.message);
    let id = 1;
    while (connections.has(id)) id++;
    connections.set(id, { script, session });
    return id;
  }

  for (const name of ["DB_Open", "db_open"]) namedNatives(context)(name, [optional(int, 0)], open);
  native(["DB_Close", "db_close"], [caller, { ...int, cells: 0 }, connection], (script, id, { session }) => {
    connections.delete(id);
    const { warning } = sessions.wait(script, session, { kind: "close" });
    if (warning) warnOnce(script, `db_close: ${warning}`);
  });
  native(["DB_ExecuteQuery", "db_query"], [caller, connection, queryText], (script, { session }, sql) => {
    const { results, error, sizeBytes } = sessions.wait(script, session, { kind: "query", sql });
    if (error) {
      warnOnce(script, `db_query failed: ${codec.decode(error.message)}, in ${sessions.quote(sql)}`);
      return 0;
    }
    const columns = results.find(({ rows }) => rows.length > 0)?.columns ?? [];
    return cursors.add(script, { script, columns, rows: results.flatMap(({ rows }) => rows), at: 0 }, sizeBytes);
  });
  native(["DB_GetDatabaseConnectionCount", "db_debug_openfiles"], [], () => connections.size);
  declareReading(context, cursors);

  context.onScriptLoaded((script) =>
    script.owner.onEnd(() => {
      cursors.deleteWhere((cursor) => cursor.script === script);
      for (const [id, { script: opener, session }] of connections) {
        if (opener === script && connections.delete(id)) sessions.close(session, script.name);
      }
    }),
  );
});
