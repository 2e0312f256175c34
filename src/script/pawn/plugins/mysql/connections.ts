// The handles of one server, and the queries on them. Whatever host a script names, all lead to the configured database.
import type { Outcome } from "../../../../core/door/deferred.ts";
import { MOST_QUEUED_BYTES } from "../../../../services/database/query-queue.ts";
import {
  Errno,
  failed,
  type SessionAnswer,
  type SessionError,
  type SessionWork,
  type TextResult,
} from "../../../../services/database/sessions/protocol.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { int, mapped, optional, type Param } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { warnOnce } from "../../library/warnings.ts";
import type { ByteString } from "../../machine/memory.ts";
import { type Sessions, sqlSessions } from "../sql/sessions.ts";
import { slip } from "./declare.ts";
import { Handle, type Lane } from "./handle.ts";

const MOST_HANDLES = 32;
const NOT_CONFIGURED = failed(
  Errno.cannotConnect,
  "no MySQL database is configured. Set modules.database.url to mysql://user:password@host/database",
);

export class Connections {
  readonly handles = new Map<number, Handle>();
  /** Whether a second `mysql_connect` to the same place gives a handle of its own. */
  allowsDuplicates = false;
  /** A handle, or the first if the include passes none. */
  readonly handle: Param<Handle> = mapped(optional(int, 1), (id) => this.get(id));
  private readonly sessions: Sessions;
  private readonly queued = { count: 0, bytes: 0 };

  constructor(private readonly context: PawnContext) {
    this.sessions = context.shared(sqlSessions);
    context.onScriptLoaded((script) =>
      script.owner.onEnd(() => {
        // The handle stays, as in the plugin, for the filterscripts that use it without connecting.
        for (const handle of this.handles.values()) {
          if (handle.users.delete(script) && handle.users.size === 0) this.disconnect(script, handle);
        }
      }),
    );
  }

  get(id: number): Handle {
    return this.handles.get(id) ?? slip(`invalid connection handle ${id}`);
  }

  /** A handle that has not connected yet. */
  create(key: string, firstId = 1): Handle {
    if (this.handles.size >= MOST_HANDLES) slip(`${MOST_HANDLES} connections are open already`);
    let id = firstId;
    while (this.handles.has(id)) id++;
    const { target } = this.sessions.database;
    const handle = new Handle(id, key, target.dialect === "mysql" ? target.location : "");
    this.handles.set(id, handle);
    return handle;
  }

  /** As in the plugin, there is a handle even if connecting fails, and `mysql_errno` tells. */
  connect(script: PawnScript, names: readonly ByteString[], allowsSeveral = false): Handle {
    const key = JSON.stringify(names);
    const known = [...this.handles.values()].find(
      (other) => other.key === key && !(this.allowsDuplicates && other.users.size > 0),
    );
    const handle = known ?? this.create(key);
    handle.allowsSeveral ||= allowsSeveral;
    this.open(script, handle);
    return handle;
  }

  open(script: PawnScript, handle: Handle): boolean {
    handle.users.add(script);
    const { error } = this.wait(script, handle, { kind: "open" });
    if (error) script.log("error", `mysql_connect failed: ${this.describe(error)}`);
    return error === undefined;
  }

  /** What was queued still runs. A handle that another script has connected with stays open for that one. */
  close(script: PawnScript, handle: Handle): void {
    handle.users.delete(script);
    if (handle.users.size > 0) return;
    this.handles.delete(handle.id);
    this.disconnect(script, handle);
  }

  disconnect(script: PawnScript, handle: Handle): void {
    for (const session of handle.takeSessions()) this.sessions.close(session, script.name);
  }

  /** Blocks. A failure is logged, and is the handle's error. */
  query(script: PawnScript, handle: Handle, sql: ByteString): SessionAnswer {
    handle.noteQuery(sql);
    const answer = this.wait(script, handle, { kind: "query", sql });
    const complaint = this.complaintAbout(answer, sql);
    if (complaint) warnOnce(script, complaint);
    return answer;
  }

  /** `then` is not called once the script has ended. */
  queue(script: PawnScript, handle: Handle, lane: Lane, sql: ByteString, then: (answer: SessionAnswer) => void): void {
    const { queued, sessions, context } = this;
    if (queued.count >= sessions.database.options.maxQueued || queued.bytes + sql.length > MOST_QUEUED_BYTES)
      slip(`the query was not sent, since ${queued.count} are waiting already (modules.database.maxQueued)`);
    const count = (change: 1 | -1): void => {
      handle.unprocessed += change;
      queued.count += change;
      queued.bytes += change * sql.length;
    };
    const answerOf = (outcome: Outcome<SessionAnswer>): SessionAnswer =>
      "value" in outcome ? outcome.value : failed(Errno.unknown, outcome.error);
    handle.noteQuery(sql);
    count(1);
    const work = handle.url
      ? sessions.ask(handle.session(lane), { kind: "query", sql })
      : context.module.request(async () => NOT_CONFIGURED);
    work.onSettled((outcome) => {
      count(-1);
      handle.noteAnswer(answerOf(outcome));
      const complaint = this.complaintAbout(answerOf(outcome), sql);
      if (complaint) script.log("warn", complaint);
    });
    script.after("MySQL query", work, (outcome) => then(answerOf(outcome)));
  }

  /** The rows of a query that a native needs for itself. */
  lookUp(script: PawnScript, handle: Handle, sql: string): TextResult["rows"] {
    const { results, error } = this.wait(script, handle, { kind: "query", sql });
    return error ? slip(error.message) : (results[0]?.rows ?? []);
  }

  ping(script: PawnScript, handle: Handle): boolean {
    return this.wait(script, handle, { kind: "query", sql: "select 1" }).error === undefined;
  }

  /** For all the handle's connections. Returns whether the database knows it. */
  setCharset(script: PawnScript, handle: Handle, charset: ByteString): boolean {
    if (!/^\w+$/.test(charset)) slip(`${JSON.stringify(charset)} is not the name of a character set`);
    if (this.query(script, handle, `set names ${charset}`).error) return false;
    handle.charset = charset.toLowerCase();
    return true;
  }

  private wait(script: PawnScript, handle: Handle, work: SessionWork): SessionAnswer {
    const answer = handle.url ? this.sessions.wait(script, handle.session("blocking"), work) : NOT_CONFIGURED;
    handle.error = answer.error;
    handle.noteAnswer(answer);
    return answer;
  }

  private describe({ errno, message }: SessionError): string {
    return `${this.context.codec.decode(message)} (error ${errno})`;
  }

  private complaintAbout({ error, warning }: SessionAnswer, sql: ByteString): string | undefined {
    return error ? `A MySQL query failed: ${this.describe(error)}, in ${this.sessions.quote(sql)}` : warning;
  }
}
