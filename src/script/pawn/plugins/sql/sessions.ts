// Puts the database sessions behind the door: a journal holds each answer, and its replay touches no database.
import { setTimeout as delay } from "node:timers/promises";
import type { Deferred } from "../../../../core/door/deferred.ts";
import { messageOf, UserError } from "../../../../core/errors.ts";
import type { Database } from "../../../../services/database/database.ts";
import { databaseModule } from "../../../../services/database/module.ts";
import {
  Errno,
  failed,
  type Limits,
  type SessionAnswer,
  type SessionJob,
  type SessionWork,
} from "../../../../services/database/sessions/protocol.ts";
import { relay } from "../../../../services/database/sessions/relay.ts";
import type { PawnContext } from "../../adapters/library.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { MB } from "../../library/allowance.ts";
import type { ByteString } from "../../machine/memory.ts";

const SOURCE = "pawn.sql";
const LONGEST_QUOTED = 200;
const CLOSING_PATIENCE_MS = 5000;

export interface Session {
  readonly id: number;
  /** Is asked only while live, so it may look at the disk. */
  target(): SessionJob["target"];
}

export const newSession = (target: Session["target"]): Session => ({ id: relay.newSession(), target });

export class Sessions {
  private readonly underWay = new Set<Promise<unknown>>();
  /** In the present input. */
  private blockedMs: number | undefined;
  private count = 0;

  constructor(private readonly context: PawnContext) {
    context.module.onStop(async () => {
      await Promise.race([Promise.all(this.underWay), delay(CLOSING_PATIENCE_MS, undefined, { ref: false })]);
    });
  }

  get database(): Database {
    const { kernel } = this.context;
    if (!kernel.has(databaseModule.name)) throw new Error(`the module "${databaseModule.name}" is switched off`);
    return kernel.get(databaseModule);
  }

  /** Blocks the server, but not against the script's budget. */
  wait(script: PawnScript, session: Session, work: SessionWork): SessionAnswer {
    const { limits } = this;
    const number = ++this.count;
    if (this.blockedMs === undefined) {
      this.blockedMs = 0;
      this.context.module.defer(() => {
        this.blockedMs = undefined;
      });
    }
    if (work.kind === "query") script.allowTimeForStorage();
    try {
      const [recordedNumber, answer] = script.whileBlocked(() =>
        this.context.kernel.door.sample(SOURCE, () => [number, this.block(session, work, limits)] as const),
      );
      if (recordedNumber === number) return answer;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
    // A replay's script asks for more as it exits, or because it has been mended.
    return failed(Errno.unknown, "the journal does not hold it");
  }

  ask(session: Session, work: SessionWork): Deferred<SessionAnswer> {
    const { limits } = this;
    return this.context.kernel.door.request(SOURCE, () => {
      const answer = relay.ask({ session: session.id, target: session.target(), work, limits });
      this.underWay.add(answer);
      return answer.finally(() => this.underWay.delete(answer));
    });
  }

  /** After the work that it has been given. */
  close(session: Session, scriptName: string): void {
    this.ask(session, { kind: "close" }).onSettled((outcome) => {
      if ("value" in outcome && outcome.value.warning)
        this.context.module.log.warn(`${scriptName}: ${outcome.value.warning}`);
    });
  }

  /** The start of a query, for the log. */
  quote(sql: ByteString): string {
    return JSON.stringify(
      this.context.codec.decode(sql.slice(0, LONGEST_QUOTED)) + (sql.length > LONGEST_QUOTED ? "…" : ""),
    );
  }

  private get limits(): Limits {
    const { target, options } = this.database;
    return {
      time: { ms: target.timeoutMs, setting: "modules.database.timeoutMs" },
      resultBytes: this.context.options.maxResultsMb * MB,
      resultSetting: "modules.pawn.maxResultsMb",
      brokenTransactionMs: options.transactionIdleMs,
    };
  }

  private block(session: Session, work: SessionWork, limits: Limits): SessionAnswer {
    const { maxBlockedMs } = this.context.options;
    const { blockedMs = 0 } = this;
    if (blockedMs > maxBlockedMs && work.kind !== "close") {
      const why = `the callback has waited ${maxBlockedMs} ms for queries already (modules.pawn.maxBlockedMs)`;
      return failed(Errno.timedOut, `it was not run, because ${why}`);
    }
    const startMs = performance.now();
    try {
      return relay.wait({ session: session.id, target: session.target(), work, limits });
    } catch (error) {
      return failed(Errno.unknown, messageOf(error));
    } finally {
      this.blockedMs = blockedMs + performance.now() - startMs;
    }
  }
}

/** For `shared`. */
export const sqlSessions = (context: PawnContext): Sessions => new Sessions(context);
