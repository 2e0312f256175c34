// What passes between a server and its sessions: connections on which a script sends SQL of its own making, transactions
// and all. SQL, names and values are bytes, one to a character.
import type { MessagePort } from "node:worker_threads";
import type { TimeLimit } from "../drivers/driver.ts";

export type Text = string | null;

/** What one statement gave. */
export interface TextResult {
  readonly columns: readonly string[];
  /** MySQL's number for the type of each column. */
  readonly types: readonly number[];
  readonly rows: readonly (readonly Text[])[];
  readonly affectedRows: number;
  readonly insertId: number;
  readonly warningCount: number;
  /** Such as `Rows matched: 1  Changed: 1  Warnings: 0`. */
  readonly info: string;
}

export interface SessionError {
  /** MySQL's number for it. */
  readonly errno: number;
  readonly message: string;
}

export interface SessionAnswer {
  readonly results: readonly TextResult[];
  readonly error?: SessionError;
  readonly tookMicroseconds: number;
  /** As the limit on results counts. */
  readonly sizeBytes: number;
  /** The character set in which MySQL reads this session's SQL. */
  readonly charset?: string;
  /** Something that the owner should know, though nothing failed. */
  readonly warning?: string;
}

export interface Limits {
  readonly time: TimeLimit;
  readonly resultBytes: number;
  readonly resultSetting: string;
  /** For how long the rest of a transaction is refused once the database has rolled it back. */
  readonly brokenTransactionMs: number;
}

export interface MysqlTarget {
  readonly dialect: "mysql";
  readonly url: string;
  /** Takes effect when it differs from that of the job before. */
  readonly charset: string;
  readonly allowsSeveral: boolean;
}

export interface SqliteTarget {
  readonly dialect: "sqlite";
  /** As bytes. Undefined for a database in memory. */
  readonly file: string | undefined;
  readonly isReadOnly: boolean;
  readonly mostFileBytes: number;
}

export type SessionWork =
  | { readonly kind: "query"; readonly sql: string }
  /** `close` rolls back what is open. A later job opens the session again. */
  | { readonly kind: "open" | "close" };

export interface SessionJob<Target = MysqlTarget | SqliteTarget> {
  readonly session: number;
  readonly target: Target;
  readonly work: SessionWork;
  readonly limits: Limits;
}

export interface Order {
  readonly id: number;
  readonly job: SessionJob;
  readonly blocks: boolean;
}

export type Reply = readonly [id: number, answer: SessionAnswer];

export interface RelayStart {
  /** Carries the answers that the server blocks for. */
  readonly port: MessagePort;
  /** Counts them, and is negative once the thread has died. */
  readonly answered: Int32Array;
}

/** The numbers that MySQL's client and server give. */
export const Errno = {
  syntax: 1064,
  emptyQuery: 1065,
  unknownCharset: 2019,
  timedOut: 1317,
  notAllowed: 1227,
  unknown: 2000,
  cannotConnect: 2003,
  gone: 2006,
  tooLarge: 2008,
  lost: 2013,
} as const;

export const NO_ROWS: TextResult = {
  columns: [],
  types: [],
  rows: [],
  affectedRows: 0,
  insertId: 0,
  warningCount: 0,
  info: "",
};
export const DONE: SessionAnswer = { results: [], tookMicroseconds: 0, sizeBytes: 0 };
export const ROLLED_BACK_AT_CLOSE = "a connection was closed in the middle of a transaction, which is rolled back";

export const failed = (errno: number, message: string): SessionAnswer => ({ ...DONE, error: { errno, message } });
export const numbered = (errno: number, message: string): Error => Object.assign(new Error(message), { errno });
