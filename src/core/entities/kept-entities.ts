/** What keeping needs of an entity. */
interface Kept {
  readonly exists: boolean;
  readonly owner: Holder | undefined;
  abandon(): void;
}

/** What keeping needs of a script instance. */
interface Holder {
  readonly info: { readonly mostHeld: number };
  own(entity: object): unknown;
  disown(entity: object): void;
  whenRunning(action: () => void): void;
}

const FEWEST_KEYS_TO_PRUNE = 64;

/**
 * @internal The entities that pass from one instance of a script to the next, by key. From the end of one instance until
 * the next claims it, such an entity has no owner.
 */
export class KeptEntities {
  private readonly byKey = new Map<string, Kept>();
  private pruneAt = FEWEST_KEYS_TO_PRUNE;

  get all(): Set<Kept> {
    return new Set([...this.byKey.values()].filter(({ exists }) => exists));
  }

  get hasUnclaimed(): boolean {
    return [...this.all].some(({ owner }) => owner === undefined);
  }

  keep(script: Holder, key: string, entity: Kept): void {
    if (this.byKey.size >= this.pruneAt) this.prune(script.info.mostHeld);
    this.byKey.set(key, entity);
  }

  /** It becomes the script's only when the instance before has gone, so a script that is refused takes nothing along. */
  claim(script: Holder, key: string): Kept | undefined {
    const entity = this.byKey.get(key);
    if (!entity?.exists) return undefined;
    if (entity.owner !== script) script.whenRunning(() => entity.exists && !entity.owner && script.own(entity));
    return entity;
  }

  /** Takes `entities` from a script that is about to end, so that they do not go with it. */
  spare(script: Holder, entities: Iterable<Kept> = this.all): void {
    for (const entity of entities) if (entity.owner === script) script.disown(entity);
  }

  dropUnclaimed(): void {
    for (const [key, entity] of [...this.byKey]) {
      if (entity.owner !== undefined) continue;
      this.byKey.delete(key);
      if (entity.exists) entity.abandon();
    }
  }

  private prune(mostKeys: number): void {
    for (const [key, { exists }] of this.byKey) if (!exists) this.byKey.delete(key);
    if (this.byKey.size > 2 * mostKeys) throw new RangeError("there are too many keys (modules.scripts.maxEntities)");
    this.pruneAt = 2 * this.byKey.size + FEWEST_KEYS_TO_PRUNE;
  }
}
