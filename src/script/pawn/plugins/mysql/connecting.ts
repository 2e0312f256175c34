// The natives that open, set up, ask about and close a connection.
import { lstatSync } from "node:fs";
import { inAnyCase } from "../../../../formats/any-case.ts";
import { readTextFile } from "../../../../formats/text/text-file.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { bool, bytes, caller, int, rest } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { slip } from "./declare.ts";
import type { Handle } from "./handle.ts";
import { type Destination, type Plugin, sized, sizedAfterHandle, unsized } from "./plugin.ts";

const MULTI_STATEMENTS = 1;
const DUPLICATE_CONNECTIONS = 0;
const OWN_LOG = { inert: "errors go to the server's log" };
const STATUS = {
  Uptime: "Uptime",
  Threads_connected: "Threads",
  Questions: "Questions",
  Slow_queries: "Slow queries",
  Opened_tables: "Opens",
  Open_tables: "Open tables",
};

/** All that is taken from the plugin's file of settings, which lies in the server's folder and need not be there. */
function asksForSeveral({ module }: PawnContext, { serverFolder }: PawnScript, name: ByteString): boolean {
  if (/[\\/:]/.test(name)) slip(`${JSON.stringify(name)} is not in the server's own folder`);
  return module.sample(() => {
    const file = inAnyCase(serverFolder, name);
    const isThere = lstatSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
    return (
      isThere && /^\s*multi_statements\s*=\s*(true|1)/m.test(readTextFile(file, (bytes) => bytes.toString("latin1")))
    );
  });
}

function declareOpening({ of, connections, context }: Plugin): void {
  const { handle } = connections;
  const r41 = of("R41");
  /** Of the options, only this one is not the settings' to choose. Id 0 stands for the defaults. */
  const allowSeveral = new Set<number>();
  let lastOptionsId = 0;
  const checked = (id: number): number => (id >= 0 && id <= lastOptionsId ? id : slip(`there are no options ${id}`));

  r41("mysql_init_options", [], () => ++lastOptionsId);
  r41("mysql_set_option", [caller, int, int, rest], ({ memory }, id, option, [value]) => {
    if (value === undefined) slip("the option has no value");
    if (option === MULTI_STATEMENTS) allowSeveral[memory.read(value) ? "add" : "delete"](checked(id));
  });
  r41(
    "mysql_connect",
    [caller, bytes, bytes, bytes, bytes, int],
    (script, host, user, _password, database, options) =>
      connections.connect(script, [host, user, database], allowSeveral.has(checked(options))).id,
  );
  r41(
    "mysql_connect_file",
    [caller, bytes],
    (script, file) => connections.connect(script, [file], asksForSeveral(context, script, file)).id,
  );
  of("R39", "R7", "R5")(
    "mysql_connect",
    [caller, bytes, bytes, bytes],
    (script, ...names) => connections.connect(script, names).id,
  );

  const setOption = (option: number, isOn: boolean): void => {
    if (option === DUPLICATE_CONNECTIONS) connections.allowsDuplicates = isOn;
  };
  r41("mysql_global_options", [int, bool], setOption);
  of("R39")("mysql_option", [int, bool], setOption);

  r41("mysql_close", [caller, handle], (script, connection) => connections.close(script, connection));
  of("R39")("mysql_reconnect", [caller, handle], (script, connection) => {
    connections.disconnect(script, connection);
    connections.open(script, connection);
  });
  r41("mysql_log", [], () => 1, OWN_LOG);
  of("R7")("mysql_debug", [], () => 1, OWN_LOG);
  of("R7")("enable_mutex", [], () => 1, { inert: "scripts and queries never run at once" });
}

function declareAsking({ of, connections }: Plugin): void {
  const { handle } = connections;
  const [r41, before] = [of("R41"), of("R39", "R7", "R5", "2.1")];

  function writeStatus(script: PawnScript, output: Destination, connection: Handle): true {
    const names = Object.keys(STATUS).map((name) => `'${name}'`);
    const rows = connections.lookUp(script, connection, `show global status where Variable_name in (${names})`);
    const values = new Map(rows.map(([name, value]) => [name, value]));
    return output.write(
      Object.entries(STATUS)
        .map(([name, label]) => `${label}: ${values.get(name)}`)
        .join("  "),
    );
  }
  const writeCharset = (output: Destination, { charset }: Handle): true => output.write(charset);

  r41("mysql_errno", [handle], ({ error }) => error?.errno ?? 0, { failure: -1 });
  r41("mysql_error", [sized, handle], (output, { error }) => output.write(error?.message ?? ""));
  r41("mysql_unprocessed_queries", [handle], ({ unprocessed }) => unprocessed, { failure: -1 });
  r41("mysql_stat", [caller, sized, handle], writeStatus);
  before("mysql_stat", [caller, sizedAfterHandle, handle], writeStatus);
  r41("mysql_get_charset", [sized, handle], writeCharset);
  before("mysql_get_charset", [sizedAfterHandle, handle], writeCharset);
  before("mysql_get_character_set", [unsized, handle], writeCharset);
  r41("mysql_set_charset", [caller, bytes, handle], (script, name, connection) =>
    connections.setCharset(script, connection, name),
  );
}

function declareEscaping({ of, connections: { handle } }: Plugin): void {
  /** Scripts escape a text in its own buffer, so what does not fit is cut, but never within an escape. */
  function escapeWhatFits(text: ByteString, output: Destination, connection: Handle): number {
    let kept = text.slice(0, Math.max(0, output.size - 1));
    for (let over = 1; over > 0 && kept !== ""; ) {
      over = connection.escape(kept).length - (output.size - 1);
      if (over > 0) kept = kept.slice(0, -Math.ceil(over / 2));
    }
    output.write(connection.escape(kept));
    return connection.escape(kept).length;
  }

  of("R41")(
    "mysql_escape_string",
    [bytes, sized, handle],
    (text, output, connection) => {
      // If the buffer were left as it is, and is the text's own, the player's text would go into the query unescaped.
      const [length, whole] = [escapeWhatFits(text, output, connection), connection.escape(text).length];
      return length === whole ? length : slip(`the escaped text needs ${whole + 1} cells, not ${output.size}`);
    },
    { failure: -1 },
  );
  of("R39")("mysql_escape_string", [bytes, sizedAfterHandle, handle], escapeWhatFits);
  of("R7", "R5")("mysql_real_escape_string", [bytes, sizedAfterHandle, handle], escapeWhatFits);
  of("2.1")("mysql_real_escape_string", [bytes, unsized, handle], (text, output, connection) =>
    output.write(connection.escape(text)),
  );
}

export function declareConnecting(plugin: Plugin): void {
  declareOpening(plugin);
  declareAsking(plugin);
  declareEscaping(plugin);
}
