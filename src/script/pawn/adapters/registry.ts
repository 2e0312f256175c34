// Sets the libraries up for one server, and holds all that they declare.
import type { Entity } from "../../../core/entities/entity.ts";
import type { Message } from "../../../core/messaging/message.ts";
import { Priority } from "../../../core/messaging/subscribers.ts";
import { codePageOf, isAscii } from "../../../formats/text/code-page.ts";
import { OnPlayerDisconnect } from "../../../world/players/messages.ts";
import { playersModule } from "../../../world/players/module.ts";
import type { Player } from "../../../world/players/player.ts";
import { settingsModule } from "../../../world/settings.ts";
import { vehiclesModule } from "../../../world/vehicles/module.ts";
import type { NativeFunction } from "../machine/contract.ts";
import { INLINED_NATIVES } from "../machine/long-opcodes.ts";
import { bind } from "./bind.ts";
import { type IdRange, IdTable, type PlayerIdTables } from "./ids.ts";
import type { Library, Names, NativeOptions, PawnContext } from "./library.ts";
import { dispatch, type Order } from "./order.ts";
import { cellAt, INVALID, int, mapped, param, type TextCodec } from "./params.ts";
import type { PawnScript, PawnValue } from "./script.ts";
import { sdkOf } from "./sdk.ts";

export interface DeclaredNative extends NativeOptions {
  readonly provider: string;
  /** All its spellings, the current one first. */
  readonly names: readonly string[];
  link(script: PawnScript, name: string): NativeFunction;
}

export interface DeclaredCallback {
  readonly provider: string;
  readonly name: string;
  readonly order: Order;
  readonly message?: Message;
  readonly argsOf?: (...args: never[]) => readonly PawnValue[] | undefined;
}

type Surroundings = Pick<PawnContext, "kernel" | "module" | "options" | "scripts" | "remotes">;

function codecOf(encoding: string): TextCodec {
  const codePage = codePageOf(encoding);
  return {
    decode: (bytes) => (isAscii(bytes) ? bytes : codePage.decodeExactly(Buffer.from(bytes, "latin1"))),
    encode: (text) => (isAscii(text) ? text : Buffer.from(codePage.encode(text)).toString("latin1")),
  };
}

export class Registry {
  readonly natives = new Map<string, DeclaredNative[]>();
  readonly callbacks: DeclaredCallback[] = [];
  readonly loadHooks: ((script: PawnScript) => void)[] = [];
  readonly errorHooks: ((script: PawnScript, code: number) => boolean)[] = [];
  readonly context: PawnContext;
  private readonly tables = new Map<Entity, IdTable>();
  private readonly sharedValues = new Map<unknown, unknown>();
  private provider = "";

  constructor(surroundings: Surroundings, libraries: readonly Library[]) {
    this.context = this.contextOf(surroundings);
    surroundings.kernel.entities.removalListeners.add((entity) => this.tables.get(entity)?.release(entity));
    for (const library of libraries) this.add(library);
  }

  add({ provider, setUp }: Library): void {
    this.provider = provider;
    setUp(this.context);
  }

  /** The native that a script with these imports means by `name`. */
  find(name: string, imports: ReadonlySet<string>): DeclaredNative | undefined {
    const candidates = this.natives.get(name);
    return candidates?.find(({ when }) => when?.(imports)) ?? candidates?.find(({ when }) => !when);
  }

  missingOf(imports: ReadonlySet<string>): string[] {
    return [...imports].filter((name) => !this.find(name, imports) && !INLINED_NATIVES.includes(name));
  }

  private declare(given: Names, link: DeclaredNative["link"], options: NativeOptions = {}): void {
    const native: DeclaredNative = { ...options, provider: this.provider, names: [given].flat(), link };
    for (const name of native.names) {
      const others = options.replaces ? [] : (this.natives.get(name) ?? []);
      const rival = options.when ? undefined : others.find(({ when }) => !when);
      if (rival) throw new Error(`The Pawn native ${name} is declared by "${rival.provider}" already`);
      this.natives.set(name, [...others, native]);
    }
  }

  private contextOf(surroundings: Surroundings): PawnContext {
    const { kernel, scripts } = surroundings;
    const players = kernel.get(playersModule);
    const vehicles = kernel.get(vehiclesModule);
    const codec = codecOf(kernel.get(settingsModule).encoding);
    return {
      ...surroundings,
      codec,
      sdk: sdkOf(kernel.api),
      player: mapped(int, (id) => players.byId(id) ?? INVALID),
      vehicle: mapped(int, (id) => vehicles.byId(id) ?? INVALID),
      native: (names, params, run, options): void => {
        const adapter = { params, run: run as never, failure: options?.failure ?? 0 };
        this.declare(names, (script, name) => bind({ ...adapter, name }, script, codec), options);
      },
      rawNative: (names, link, options): void => this.declare(names, link, options),
      callback: (name, order, message, argsOf): void =>
        void this.callbacks.push({ provider: this.provider, name, order, message, argsOf: argsOf as never }),
      raisable: (name, order) => {
        this.callbacks.push({ provider: this.provider, name, order });
        return (...args) => dispatch(scripts, name, order, args);
      },
      ids: (range) => new IdTable(range, this.tables),
      playerIds: (range) => this.playerIds(range),
      shared: <T>(make: (context: PawnContext) => T): T => {
        if (!this.sharedValues.has(make)) this.sharedValues.set(make, make(this.context));
        return this.sharedValues.get(make) as T;
      },
      scriptData: <T>(make: (script: PawnScript) => T) => {
        const data = new WeakMap<PawnScript, T>();
        return (script: PawnScript): T => {
          if (!data.has(script)) data.set(script, make(script));
          return data.get(script) as T;
        };
      },
      onScriptLoaded: (run): void => void this.loadHooks.push(run),
      onScriptError: (run): void => void this.errorHooks.push(run),
    };
  }

  private playerIds<Item extends Entity>(range: IdRange): PlayerIdTables<Player, Item> {
    const { module, kernel } = this.context;
    const players = kernel.get(playersModule);
    const { of } = module.playerData(() => new IdTable<Item>(range, this.tables));
    const destroyAll = (player: Player): void => {
      for (const item of of(player).items()) item.destroy();
    };
    module.subscribe(OnPlayerDisconnect, destroyAll, Priority.Low);
    return {
      of,
      player: { ...this.context.player, cells: 0 },
      param: param(2, (call, at) => {
        const player = players.byId(cellAt(call, at));
        return (player && of(player).get(cellAt(call, at + 1))) ?? INVALID;
      }),
    };
  }
}
