import { Errno, numbered } from "./protocol.ts";

/**
 * A script goes on with a transaction that the database has rolled back, as after a deadlock or a lost connection. Run
 * on their own, its later statements would commit half of it.
 */
export class BrokenTransaction {
  private untilMs = 0;

  /** The time has an end, since a script that has seen the error may never send `COMMIT` or `ROLLBACK`. */
  begin(forMs: number): void {
    this.untilMs = performance.now() + forMs;
  }

  /** Throws for a statement of that transaction. `askedMs` is when the script sent it. */
  check([first, second]: readonly string[], askedMs = performance.now()): void {
    if (askedMs >= this.untilMs) return;
    const isCommit = first === "commit" || first === "end";
    const startsAfresh = first === "begin" || first === "start" || (first === "rollback" && second !== "to");
    if (isCommit || startsAfresh) this.end();
    if (!startsAfresh)
      throw numbered(Errno.gone, "it was not run, because the database has rolled its transaction back");
  }

  end(): void {
    this.untilMs = 0;
  }
}
