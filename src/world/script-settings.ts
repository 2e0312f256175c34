import type { Owner } from "../core/entities/owner.ts";
import type { ModuleContext } from "../core/modules/module.ts";

interface Claim<Value> {
  readonly owner: Owner | undefined;
  readonly value: Value;
}

/** Server-wide values that scripts set. When a script ends, or throws as it starts, the value before its own is back. */
export class ScriptSettings<Values extends object> {
  /** Oldest first; the first has no owner. */
  private readonly claims = new Map<keyof Values, Claim<Values[keyof Values]>[]>();
  private readonly owners = new WeakSet<Owner>();

  constructor(
    private readonly context: Pick<ModuleContext, "caller" | "defer">,
    private readonly values: Values,
    /** Tells the players of a value that is sure to stay. */
    private readonly announce: (key: keyof Values) => void = () => undefined,
  ) {}

  /** Call from a native. */
  set<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    const owner = this.context.caller();
    if (!this.owners.has(owner)) owner.onEnd(() => this.withdraw(owner));
    this.owners.add(owner);
    const before = this.claims.get(key) ?? [];
    const standing =
      before.at(-1)?.value === this.values[key] && before.length > 0
        ? before
        : [{ owner: undefined, value: this.values[key] }];
    this.claims.set(key, [...standing.filter((claim) => claim.owner !== owner), { owner, value }]);
    this.values[key] = value;
    owner.whenRunning(() => this.announce(key));
  }

  /** Lets the present value outlast the script that set it. */
  keep(key: keyof Values): void {
    this.claims.delete(key);
  }

  private withdraw(owner: Owner): void {
    for (const [key, claims] of this.claims) {
      const last = claims[claims.length - 1];
      const left = claims.filter((claim) => claim.owner !== owner);
      this.claims.set(key, left);
      // The console, say, may have set it since.
      if (last.owner !== owner || this.values[key] !== last.value) continue;
      this.values[key] = left[left.length - 1].value;
      if (this.values[key] !== last.value) this.context.defer(() => this.announce(key));
    }
  }
}
