// The queries whose results are caches: threaded, blocking and from a file.
import { splitStatements } from "../../../../formats/sql/statements.ts";
import { decodeUnicode } from "../../../../formats/text/text-file.ts";
import { DONE, type SessionAnswer } from "../../../../services/database/sessions/protocol.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { bool, bytes, caller, optional } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { scriptFiles } from "../../library/files/script-files.ts";
import type { ByteString } from "../../machine/memory.ts";
import { Cache } from "./caches.ts";
import { type Callback, callbackParam, sendThreaded } from "./callbacks.ts";
import { slip } from "./declare.ts";
import type { Handle, Lane } from "./handle.ts";
import type { Plugin } from "./plugin.ts";

/** Keeps a comment that MySQL runs from passing for one that it does not. */
const VERSIONED = /\/\*(?=M?!)/g;
const HIDDEN = "\u0100";

/** Those of a file in `scriptfiles`, as MySQL's own client would send them. */
function statementsOfFile(context: PawnContext, script: PawnScript, name: ByteString): ByteString[] {
  const content = context.shared(scriptFiles).using(script, name, "read", (file) => {
    const all = Buffer.alloc(file.length());
    return all.subarray(0, file.read(all));
  });
  if (!content) slip(`there is no file ${JSON.stringify(name)} in scriptfiles`);
  const unicode = decodeUnicode(content);
  const text = (unicode === undefined ? content : Buffer.from(unicode)).toString("latin1").replaceAll("\r\n", "\n");
  return Array.from(splitStatements(text.replace(VERSIONED, HIDDEN), "mysql", true), ({ sql }) =>
    sql.replaceAll(HIDDEN, "/*"),
  );
}

const merged = (answers: readonly SessionAnswer[]): SessionAnswer => ({
  ...DONE,
  results: answers.flatMap(({ results }) => results),
  sizeBytes: answers.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0),
});

export function declareQueries(plugin: Plugin): void {
  const { context, connections, caches, of } = plugin;
  const { handle } = connections;
  const callback = callbackParam(plugin);
  const native = of("R41", "R39");

  const threaded =
    (lane: Lane) =>
    (handle: Handle, sql: ByteString, callback: Callback): void =>
      sendThreaded(plugin, { handle, lane, sql, callback }, (answer) =>
        caches.during(new Cache(callback.script, handle.id, sql, answer), callback.call),
      );
  native("mysql_tquery", [handle, bytes, callback], threaded("threaded"));
  native("mysql_pquery", [handle, bytes, callback], threaded("parallel"));

  native("mysql_query", [caller, handle, bytes, optional(bool, true)], (script, connection, sql, keeps) => {
    const answer = connections.query(script, connection, sql);
    if (!keeps) return 0;
    // Or the script would take the rows of the query before for this one's.
    if (answer.error) caches.active = undefined;
    return answer.error ? 0 : caches.save(new Cache(script, connection.id, sql, answer));
  });

  native("mysql_query_file", [caller, handle, bytes, optional(bool, false)], (script, connection, name, keeps) => {
    const answers: SessionAnswer[] = [];
    for (const sql of script.whileBlocked(() => statementsOfFile(context, script, name))) {
      const answer = connections.query(script, connection, sql);
      if (answer.error) return 0;
      if (keeps) answers.push(answer);
    }
    return keeps ? caches.save(new Cache(script, connection.id, "", merged(answers))) : 0;
  });

  native("mysql_tquery_file", [caller, handle, bytes, callback], (script, handle, name, callback) => {
    const statements = script.whileBlocked(() => statementsOfFile(context, script, name));
    const answers: SessionAnswer[] = [];
    statements.forEach((sql, at) => {
      sendThreaded(plugin, { handle, lane: "threaded", sql, callback }, (answer) => {
        answers.push(answer);
        if (at === statements.length - 1)
          caches.during(new Cache(script, handle.id, "", merged(answers)), callback.call);
      });
    });
  });
}
