// StrickenKid's plugin, which has many of R5's names. Its handles begin at 0, and come from `mysql_init`.
import type { SessionAnswer, Text } from "../../../../../services/database/sessions/protocol.ts";
import { bytes, caller, int, mapped, param } from "../../../adapters/params.ts";
import type { PawnScript, PawnValue } from "../../../adapters/script.ts";
import { type ByteString, cellOfFloat } from "../../../machine/memory.ts";
import { floatOf, wholeOf } from "../../sql/numbers.ts";
import type { Handle } from "../handle.ts";
import { type Destination, type Plugin, scriptWith, unsized } from "../plugin.ts";
import { NOT_THREADED } from "./r5-to-r7.ts";
import type { StoredResult } from "./stored-result.ts";

const CHOSEN_BY_SETTINGS = { inert: "the settings choose the database" };
/** `mysql_query_array` is not told the length of its array. */
const MOST_EXTRA_CELLS = 256;

const writeIfAny = (output: Destination, value: Text | undefined): boolean =>
  typeof value === "string" && output.write(value);

function declareQueries({ context, connections, of }: Plugin): void {
  const { handle } = connections;
  const native = of("2.1");
  const extraCells = mapped(int, (address, { memory }) => {
    const first = memory.indexOf(address);
    return memory.cells.slice(first, first + MOST_EXTRA_CELLS);
  });

  const query =
    (callback: string) =>
    (script: PawnScript, sql: ByteString, id: number, extra: PawnValue, connection: Handle): boolean => {
      const raise = (name: string, ...args: PawnValue[]): void =>
        void scriptWith(context, script, name)?.call(name, [...args, connection.id]);
      const take = (answer: SessionAnswer): boolean => {
        const { error } = answer;
        connection.error = error;
        connection.stored.free();
        connection.stored.take(answer);
        if (error) raise("OnMysqlError", error.message, error.errno);
        return error === undefined;
      };
      if (id === NOT_THREADED) take(connections.query(script, connection, sql));
      else
        connections.queue(script, connection, "blocking", sql, (answer) => take(answer) && raise(callback, id, extra));
      return id !== NOT_THREADED;
    };
  native("mysql_query", [caller, bytes, int, int, handle], query("OnMysqlQuery"));
  native("mysql_query_array", [caller, bytes, int, extraCells, handle], query("OnMysqlQueryArray"));
}

function declareReading({ connections, of }: Plugin): void {
  const native = of("2.1");
  const stored = mapped(connections.handle, (connection) => connection.stored);

  /** The first row is fetched if none has been. */
  function writeField(column: number | ByteString, output: Destination, result: StoredResult): boolean {
    if (result.row === undefined) result.fetch();
    return writeIfAny(output, result.valueIn(column));
  }

  native("mysql_store_result", [caller, stored], (script, result) => {
    script.allowTimeForStorage();
    return !result.isStored && result.store();
  });
  native("mysql_result_stored", [stored], ({ isStored }) => isStored);
  native("mysql_num_rows", [stored], ({ result }) => result.rows.length);
  native("mysql_num_fields", [stored], ({ result }) => result.columns.length);
  native("mysql_fetch_field", [bytes, unsized, stored], writeField);
  native("mysql_fetch_field_num", [int, unsized, stored], writeField);
  native("mysql_fetch_row", [unsized, bytes, stored], (output, joint, result) =>
    writeIfAny(output, result.fetchJoined(joint)),
  );
  native("mysql_fetch_row_data", [stored], (result) => result.fetch() !== undefined);
  native("mysql_fetch_string", [unsized, stored], (output, result) => writeIfAny(output, result.fetch()?.[0]));
  native("mysql_fetch_int", [stored], (result) => wholeOf(result.fetch()?.[0]) ?? 0);
  native("mysql_fetch_float", [stored], (result) => cellOfFloat(floatOf(result.fetch()?.[0]) ?? 0));
  native("mysql_info", [unsized, stored], (output, { last }) => output.write(last.info) && last.info !== "");
}

export function declareVersion21(plugin: Plugin): void {
  const { connections, of } = plugin;
  const { handle } = connections;
  const native = of("2.1");
  const names = param(4, () => undefined);
  declareQueries(plugin);
  declareReading(plugin);

  native(
    "mysql_init",
    [caller],
    (script) => {
      // One that an ended script has left, or each reload would take one more, and the default would be the old one.
      const left = [...connections.handles.values()].find(({ key, users }) => key === "" && users.size === 0);
      const connection = left ?? connections.create("", 0);
      connection.users.add(script);
      return connection.id;
    },
    { failure: -1 },
  );
  native("mysql_connect", [caller, names, handle], (script, _names, connection) =>
    connections.open(script, connection),
  );
  native("mysql_ping", [caller, handle], (script, connection) => !connections.ping(script, connection), { failure: 1 });
  native(
    "mysql_error",
    [unsized, handle],
    (output, { error }) => output.write(error?.message ?? "") && error !== undefined,
  );
  native(
    "mysql_set_character_set",
    [caller, bytes, handle],
    (script, name, connection) => !connections.setCharset(script, connection, name),
    { failure: 1 },
  );
  native("mysql_get_server_info", [caller, unsized, handle], (script, output, connection) =>
    writeIfAny(output, connections.lookUp(script, connection, "select version()")[0][0]),
  );
  native("mysql_get_host_info", [unsized, handle], (output) => output.write("the configured database via TCP/IP"));
  native("mysql_select_db", [], () => 0, CHOSEN_BY_SETTINGS);
  native("mysql_refresh", [], () => 0, { inert: "the database's accounts and logs are not a script's to manage" });
}
