import type { Static, TSchema } from "typebox";
import type { Deferred } from "../door/deferred.ts";
import type { Entity, EntityType } from "../entities/entity.ts";
import type { Owner } from "../entities/owner.ts";
import type { Message } from "../messaging/message.ts";
import type { Args, Documented, Param } from "../schemas/declaration.ts";

export interface CallDeclaration<Params extends readonly Param[], Returns, Resolves> extends Documented {
  readonly params?: Params;
  readonly returns?: Returns;
  /** In place of `returns`: the native returns a `Deferred`, and the script gets a promise of this type. */
  readonly resolves?: Resolves;
  /**
   * Whether a reload waits for the old script's promise, and holds the new script's call back until then. By default it
   * does for a function, and not for a method, whose promise usually waits for a player or a movement.
   */
  readonly isOutsideWork?: boolean;
  /** @internal TypeScript for what follows the name, such as `<T>(sql: string): Promise<T[]>`, where the schemas say too little. */
  readonly signature?: string;
  /** @internal For a method: on an entity that has gone it does nothing, where others throw. */
  readonly ignoresGone?: boolean;
}

export interface ValueDeclaration<Schema extends TSchema> extends Documented {
  readonly type: Schema;
}

type Given<Schema extends TSchema> = Readonly<Static<Schema>> | Static<Schema>;
type Result<Returns, Resolves> = Resolves extends TSchema
  ? Deferred<Given<Resolves>> | Promise<Given<Resolves>>
  : Returns extends TSchema
    ? Given<Returns>
    : unknown;
type Maybe = TSchema | undefined;

/**
 * Gives scripts natives and messages. Arguments are checked before the implementation runs, and an error that it throws
 * reaches the script under the native's name. A path is `name`, `namespace.name` or `EntityType.name`; under the
 * namespace `internal` a native is for the SDK's own code.
 */
export interface Expose {
  /** `player.health` */
  getter<E extends Entity, Schema extends TSchema>(
    on: EntityType<E>,
    name: string,
    declaration: ValueDeclaration<Schema>,
    read: (self: E) => Given<Schema>,
  ): void;
  /** `player.setHealth(100)` */
  method<
    E extends Entity,
    const P extends readonly Param[] = [],
    R extends Maybe = undefined,
    L extends Maybe = undefined,
  >(
    on: EntityType<E>,
    name: string,
    declaration: CallDeclaration<P, R, L>,
    run: (self: E, ...args: Args<P>) => Result<R, L>,
  ): void;
  /** `addPlayerClass(…)`, `server.broadcast(…)`, `Vehicle.create(…)` */
  function<const P extends readonly Param[] = [], R extends Maybe = undefined, L extends Maybe = undefined>(
    path: string,
    declaration: CallDeclaration<P, R, L>,
    run: (...args: Args<P>) => Result<R, L>,
  ): void;
  /** `server.maxPlayers`, `Vehicle.all`: read afresh on each use. */
  value<Schema extends TSchema>(path: string, declaration: ValueDeclaration<Schema>, read: () => Given<Schema>): void;
  /** Lets scripts subscribe to these with `on`. */
  messages(...messages: readonly Message[]): void;
  /** Exports an enum from `defineEnum` that no native mentions. */
  enum(schema: TSchema): void;
}

export interface Native extends Documented {
  readonly module: string;
  /** Such as `Player#setHealth` for an entity's member, else the path. */
  readonly key: string;
  readonly self: EntityType | undefined;
  /** The entity type's name, the namespace, or "" at the top level. */
  readonly holder: string;
  readonly name: string;
  readonly isGetter: boolean;
  readonly params: readonly Param[];
  readonly returns: TSchema | undefined;
  readonly resolves: TSchema | undefined;
  readonly isOutsideWork: boolean;
  readonly signature: string | undefined;
  /** @internal */
  readonly ignoresGone?: boolean;
  readonly run: (...args: never[]) => unknown;
}

type AnyDeclaration = CallDeclaration<readonly Param[], TSchema, TSchema> & { readonly type?: TSchema };

/** All that the modules of one server offer to scripts. The bridge, the SDK's types and the reference derive from it. */
export class Api {
  readonly natives = new Map<string, Native>();
  readonly messages = new Map<string, Message & { readonly module: string }>();
  readonly enums = new Set<TSchema>();
  /** The script whose native call is running. */
  caller: Owner | undefined = undefined;

  exposeFor(module: string, onStop: (cleanUp: () => void) => void): Expose {
    const add = (self: EntityType | undefined, path: string, declaration: AnyDeclaration, run: Native["run"]): void => {
      if (!/^([A-Za-z]\w*\.)?[A-Za-z]\w*$/.test(path)) throw new Error(`"${path}" is no name for a native`);
      const dot = path.indexOf(".");
      const holder = self?.entity.name ?? path.slice(0, Math.max(dot, 0));
      const key = self ? `${holder}#${path}` : path;
      const taken = this.natives.get(key);
      if (taken) throw new Error(`The native ${key} is declared by the module "${taken.module}" already`);
      const { description, pawn, params = [], type, returns = type, resolves, signature } = declaration;
      const name = path.slice(dot + 1);
      const isGetter = type !== undefined;
      this.natives.set(key, {
        module,
        key,
        self,
        holder,
        name,
        isGetter,
        description,
        pawn,
        params,
        returns,
        resolves,
        isOutsideWork: resolves !== undefined && (declaration.isOutsideWork ?? self === undefined),
        signature,
        ignoresGone: declaration.ignoresGone,
        run,
      });
      onStop(() => this.natives.delete(key));
    };
    const addPath = (path: string, declaration: AnyDeclaration, run: Native["run"]): void =>
      add(undefined, path, declaration, run);
    return {
      getter: add,
      method: add,
      function: addPath,
      value: addPath,
      messages: (...messages: readonly Message[]): void => {
        for (const message of messages.filter(({ name }) => !this.messages.has(name))) {
          this.messages.set(message.name, { ...message, module });
          onStop(() => this.messages.delete(message.name));
        }
      },
      enum: (schema: TSchema): void => {
        this.enums.add(schema);
        onStop(() => this.enums.delete(schema));
      },
    } as Expose;
  }
}
