// What a script knows as one connection.
import type { SessionAnswer, SessionError } from "../../../../services/database/sessions/protocol.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { newSession, type Session } from "../sql/sessions.ts";
import { StoredResult } from "./older/stored-result.ts";

/** As in the plugin, each kind of query has a connection, and so transactions and variables, of its own. */
export type Lane = "blocking" | "threaded" | "parallel";

const ESCAPES: Readonly<Record<string, string>> = { "\0": "0", "\n": "n", "\r": "r", "\x1a": "Z" };
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what MySQL's client escapes
const SPECIAL = /[\0\n\r\x1a'"\\]/g;
/** In these, a character's second byte may be a backslash. */
const TWO_BYTE_CHARSET = /\b(big5|gbk|gb18030|sjis|cp932)/i;

export class Handle {
  /** The scripts that have connected with it. */
  readonly users = new Set<PawnScript>();
  /** Of the last blocking query. */
  error: SessionError | undefined;
  /** What `mysql_set_charset` chose. */
  charset = "latin1";
  allowsSeveral = false;
  /** The threaded queries that have not been answered. */
  unprocessed = 0;
  readonly stored = new StoredResult();
  private readonly sessions = new Map<Lane, Session>();
  private mayHaveTwoByteCharset = false;

  constructor(
    readonly id: number,
    /** The host, user and database that the script named. */
    readonly key: string,
    readonly url: string,
  ) {}

  session(lane: Lane): Session {
    const session =
      this.sessions.get(lane) ??
      newSession(() => ({ dialect: "mysql", url: this.url, charset: this.charset, allowsSeveral: this.allowsSeveral }));
    this.sessions.set(lane, session);
    return session;
  }

  /** The sessions so far. The next query begins a new one. */
  takeSessions(): Session[] {
    const sessions = [...this.sessions.values()];
    this.sessions.clear();
    return sessions;
  }

  /** Text is escaped for a query that is yet to run, so what counts is all that has been sent. */
  noteQuery(sql: ByteString): void {
    if (/^[\s/*!\d]*set\b/i.test(sql) || this.allowsSeveral) this.mayHaveTwoByteCharset ||= TWO_BYTE_CHARSET.test(sql);
  }

  noteAnswer({ charset = "" }: SessionAnswer): void {
    this.mayHaveTwoByteCharset ||= TWO_BYTE_CHARSET.test(charset);
  }

  /**
   * In a two-byte character set, a high byte could swallow the backslash after it. With a backslash of its own it stands
   * alone, which is right on the handle's other connections too, whatever their character set.
   */
  escape(text: ByteString): ByteString {
    const escaped = text.replace(SPECIAL, (byte) => `\\${ESCAPES[byte] ?? byte}`);
    if (!this.mayHaveTwoByteCharset) return escaped;
    const isAtRisk = (end: number): boolean => escaped[end] === "\\";
    return escaped.replace(/[\x80-\xff]+/g, (run, at: number) =>
      isAtRisk(at + run.length) ? run.replace(/./gs, "\\$&") : run,
    );
  }
}
