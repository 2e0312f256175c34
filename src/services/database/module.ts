import { randomUUID } from "node:crypto";
import { resolve } from "node:path";
import Type, { type Static } from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import { OnScriptStarting } from "../../core/entities/owner.ts";
import { kernelModule, provide } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { converted } from "../../core/schemas/schema.ts";
import { describeValue } from "../../core/schemas/schema-words.ts";
import { MOST_VALUES } from "../../formats/sql/lists.ts";
import { settingsModule } from "../../world/settings.ts";
import { Database, OnQueryCompleted } from "./database.ts";
import { ISOLATION_LEVELS, MEMORY_PREFIX, type SqlValue } from "./drivers/driver.ts";
import { checkMysqlUrl } from "./drivers/mysql-url.ts";
import { type QueryResult, type Reply, ROW_FORMS, type Target } from "./job.ts";

const limit = (fallback: number, description: string): Type.TInteger =>
  Type.Integer({ default: fallback, minimum: 1, description });

const Options = Type.Object({
  url: Type.String({
    default: "",
    description: "`mysql://user:password@host/database`, for MySQL or MariaDB. With none, it is SQLite.",
  }),
  file: Type.String({ default: "database.sqlite", minLength: 1, description: "SQLite's file, in the data folder." }),
  timeoutMs: limit(10_000, "The longest that one query may run."),
  migrationTimeoutMs: limit(600_000, "The same, for a statement of a migration."),
  transactionIdleMs: limit(5000, "A transaction that is given no query for this long is rolled back."),
  maxResultKb: limit(1024, "The largest result. Each value counts as 32 bytes, and its length."),
  maxQueued: limit(10_000, "The most queries that may wait."),
});

/** Provide this to let several servers share one database in memory. */
export const memoryDatabaseModule: ModuleDefinition<string> = provide("memoryDatabase", "");

function toSqlValue(value: unknown): SqlValue {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return value;
  if (typeof value === "string" || typeof value === "boolean" || value === null || value instanceof Uint8Array)
    return value;
  if (Number.isFinite(value instanceof Date ? value.getTime() : value)) return value as number | Date;
  throw new Error(
    `must be text, a finite number, a 64-bit BigInt, a boolean, null, a Date or a Uint8Array, not ${describeValue(value)}`,
  );
}

const toValueOrList = (value: unknown): SqlValue | SqlValue[] =>
  Array.isArray(value) ? Array.from(value, toSqlValue) : toSqlValue(value);

/** The SDK of version 0.1.0, which its journals hold, names no form and wants the bare result or a rejection. */
function bareResultOf(reply: Deferred<Reply>): Deferred<QueryResult> {
  const result = new Deferred<QueryResult>();
  reply.onSettled((outcome) => {
    const settled = "value" in outcome ? outcome.value : outcome;
    if ("error" in settled) result.reject(settled.error);
    else result.resolve(settled.result);
  });
  return result;
}

function targetOf(
  { options, dataFolder }: ModuleContext<Static<typeof Options>>,
  memoryName: string,
  encoding: string,
): Target {
  const { url, file, timeoutMs, migrationTimeoutMs, maxResultKb } = options;
  if (url !== "") checkMysqlUrl(url);
  const location = url || (dataFolder === undefined ? MEMORY_PREFIX + memoryName : resolve(dataFolder, file));
  return {
    dialect: url ? "mysql" : "sqlite",
    location,
    encoding,
    timeoutMs,
    migrationTimeoutMs,
    maxResultBytes: maxResultKb * 1024,
  };
}

export const databaseModule: ModuleDefinition<Database> = defineModule({
  name: "database",
  description: "SQLite, MySQL or MariaDB, in a process of its own that starts at the first query.",
  options: Options,
  needs: { kernel: kernelModule, settings: settingsModule },
  wants: { memoryName: memoryDatabaseModule },
  setup(context): Database {
    const { expose, caller } = context;
    const { kernel, settings, memoryName = randomUUID() } = context.needs;
    const database = new Database(context, targetOf(context, memoryName, settings.encoding), kernel.door.live);
    context.subscribe(OnScriptStarting, (owner) => database.admit(owner));

    expose.messages(OnQueryCompleted);
    expose.function(
      "internal.query",
      {
        description: "Runs one statement.",
        params: [
          ["sql", Type.String({ maxLength: 100_000 })],
          ["params", Type.Array(converted(Type.Unknown(), toValueOrList), { maxItems: MOST_VALUES })],
          ["transaction", Type.Optional(Type.Integer())],
          ["form", Type.Optional(Type.Enum(ROW_FORMS))],
          ["isUnordered", Type.Boolean({ default: false })],
        ],
        resolves: Type.Unknown(),
      },
      (sql, params, transaction, form, isUnordered): Deferred<unknown> => {
        const query = { kind: "query", sql, params, form: form ?? "objects", isUnordered } as const;
        const reply = database.query(caller(), query, isUnordered ? undefined : transaction);
        return form ? reply : bareResultOf(reply);
      },
    );
    expose.function(
      "internal.newTransaction",
      { description: "Gives a transaction's id.", returns: Type.Integer() },
      () => database.newTransaction(caller()),
    );
    expose.function(
      "internal.transaction",
      {
        description: "Begins or ends a transaction.",
        params: [
          ["id", Type.Integer()],
          ["step", Type.Enum(["begin", "commit", "rollback"])],
          ["form", Type.Optional(Type.Literal("reply"))],
          ["isolationLevel", Type.Optional(Type.Enum(ISOLATION_LEVELS))],
          ["isReadOnly", Type.Optional(Type.Boolean())],
        ],
        resolves: Type.Unknown(),
      },
      (id, kind, form, isolationLevel, isReadOnly): Deferred<unknown> => {
        const reply = database.step(caller(), id, kind === "begin" ? { kind, isolationLevel, isReadOnly } : { kind });
        return form ? reply : bareResultOf(reply);
      },
    );
    expose.value(
      "internal.sqlDialect",
      { description: "The database's kind.", type: Type.Enum(["sqlite", "mysql"]) },
      () => database.target.dialect,
    );
    return database;
  },
});
