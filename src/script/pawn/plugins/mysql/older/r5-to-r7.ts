// The natives of R5 to R7 that later versions lack. All their queries share one connection.
import type { SessionAnswer } from "../../../../../services/database/sessions/protocol.ts";
import { out } from "../../../adapters/outputs.ts";
import { bool, bytes, caller, int, mapped, optional, type Param } from "../../../adapters/params.ts";
import type { PawnScript } from "../../../adapters/script.ts";
import type { ByteString } from "../../../machine/memory.ts";
import { floatOf, wholeOf } from "../../sql/numbers.ts";
import { Cache } from "../caches.ts";
import { callbackParam, sendThreaded } from "../callbacks.ts";
import { slip } from "../declare.ts";
import type { Handle } from "../handle.ts";
import { type Plugin, scriptWith, sizedAfterHandle, unsized } from "../plugin.ts";
import type { StoredResult } from "./stored-result.ts";

/** The id with which a query blocks. */
export const NOT_THREADED = -1;

function declareQueries(plugin: Plugin): void {
  const { context, connections, caches, of } = plugin;
  const { handle } = connections;

  function send(
    script: PawnScript,
    connection: Handle,
    sql: ByteString,
    name: ByteString,
    ids: readonly [number, number],
  ): number {
    connections.queue(script, connection, "blocking", sql, (answer) => {
      const { error } = answer;
      connection.error = error;
      connection.stored.take(answer);
      const [called, args] = error
        ? ["OnQueryError", [error.errno, error.message, ...ids, name, sql]]
        : [name, [sql, ...ids]];
      scriptWith(context, script, called)?.call(called, [...args, connection.id]);
    });
    return ids[0];
  }

  function block(script: PawnScript, connection: Handle, sql: ByteString, extraId: number): boolean {
    const answer: SessionAnswer = connections.query(script, connection, sql);
    const { error } = answer;
    connection.stored.take(answer);
    if (!error) return true;
    const args = [error.errno, error.message, NOT_THREADED, extraId, "NULL", sql, connection.id];
    context.module.defer(() => scriptWith(context, script, "OnQueryError")?.call("OnQueryError", args));
    return false;
  }

  of("R5", "R7")(
    "mysql_query",
    [caller, bytes, optional(int, NOT_THREADED), optional(int, -1), handle],
    (script, sql, id, extraId, connection) =>
      id === NOT_THREADED
        ? block(script, connection, sql, extraId)
        : send(script, connection, sql, "OnQueryFinish", [id, extraId]),
  );
  of("R5")(
    "mysql_query_callback",
    [caller, int, bytes, bytes, int, handle],
    (script, id, sql, name, extraId, connection) => send(script, connection, sql, name, [id, extraId]),
  );
  of("R7")("mysql_function_query", [handle, bytes, bool, callbackParam(plugin)], (handle, sql, isCached, callback) =>
    sendThreaded(plugin, { handle, lane: "blocking", sql, callback }, (answer) => {
      handle.stored.take(answer);
      if (isCached) caches.during(new Cache(callback.script, handle.id, sql, answer), callback.call);
      else callback.call();
    }),
  );
}

export function declareR5ToR7(plugin: Plugin): void {
  const { connections, of } = plugin;
  const { handle } = connections;
  const stored: Param<StoredResult> = mapped(handle, (connection) => connection.stored);
  const native = of("R5", "R7");
  declareQueries(plugin);

  native("mysql_ping", [caller, handle], (script, connection) => (connections.ping(script, connection) ? 1 : -1), {
    failure: -1,
  });
  native("mysql_reload", [], () => 1, { inert: "the database's accounts are not a script's to manage" });
  native("mysql_store_result", [caller, stored], (script, result) => {
    script.allowTimeForStorage();
    return result.store();
  });
  native("mysql_free_result", [stored], (result) => result.free());
  native("mysql_num_rows", [stored], ({ result }) => result.rows.length, { failure: -1 });
  native("mysql_num_fields", [stored], ({ result }) => result.columns.length, { failure: -1 });
  native("mysql_field_count", [stored], ({ last }) => last.columns.length);
  native("mysql_affected_rows", [stored], ({ affectedRows }) => affectedRows);
  native("mysql_insert_id", [stored], ({ last }) => last.insertId);
  native("mysql_warning_count", [stored], ({ last }) => last.warningCount);
  native("mysql_data_seek", [int, stored], (row, result) => result.seek(row));
  native("mysql_retrieve_row", [stored], (result) => result.fetch() !== undefined);
  native("mysql_fetch_field", [int, sizedAfterHandle, stored], (index, output, { result }) =>
    output.write(result.columns[index] ?? slip(`there is no column ${index}`)),
  );
  native("mysql_fetch_field_row", [unsized, bytes, stored], (output, name, result) => {
    output.write("");
    return output.write(result.valueIn(name) ?? "NULL");
  });
  native("mysql_fetch_row_format", [unsized, bytes, stored], (output, joint, result) => {
    const row = result.fetchJoined(joint);
    return row !== undefined && output.write(row);
  });
  native("mysql_fetch_int", [stored], (result) => wholeOf(result.fetch()?.[0]) ?? -1, { failure: -1 });
  native("mysql_fetch_float", [out.float, stored], (write, result) => {
    const value = floatOf(result.fetch()?.[0]);
    write(value ?? 0);
    return value !== undefined;
  });
}
