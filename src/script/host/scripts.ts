import { Deferred } from "../../core/door/deferred.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import { didYouMean } from "../../core/spelling.ts";
import type { CallbackCost } from "./profile.ts";
import type { Handover } from "./reload/succession.ts";
import type { BuildResult, Program } from "./runtime.ts";
import { ScriptInstance } from "./script-instance.ts";
import { explain } from "./script-log.ts";
import { ScriptSlot, type ScriptState, type SlotHost } from "./script-slot.ts";

export interface ScriptReport {
  readonly name: string;
  readonly kind: "gamemode" | "side";
  readonly path: string;
  readonly state: ScriptState;
  readonly memoryBytes: number;
  readonly memoryCapBytes: number;
  readonly entities: number;
  readonly timers: number;
  readonly callbacks: readonly CallbackCost[];
}

export interface ScriptsHost extends SlotHost {
  build(path: string): Deferred<BuildResult>;
  /** Is told of each build, and with undefined that the slot has gone. */
  onBuilt(slot: ScriptSlot, result: BuildResult | undefined): void;
}

const MOST_SIDE_SCRIPTS = 32;

/** As an old server's owner may write it. */
const loosely = (name: string): string =>
  name
    .toLowerCase()
    .replaceAll("\\", "/")
    .replace(/^filterscripts\/|\.amx$/g, "");

function refusal({ state, name }: ScriptSlot, why: string): Deferred<void> {
  return new Deferred<void>().reject(state === "running" ? `${why}\nThe old ${name} goes on running` : why);
}

/** The gamemode and the side scripts. What takes a build resolves to the script's name, or rejects with the reason. */
export class Scripts {
  readonly gamemode: ScriptSlot;
  private sides: ScriptSlot[] = [];
  /** A side script that is being loaded is not among the slots yet. */
  private readonly starting = new Set<ScriptSlot>();
  private sidesEver = 0;
  private lastChange: Deferred<string> = new Deferred<string>().resolve("");
  private closing = false;
  /** The place in the rotation. */
  private turn = -1;

  constructor(private readonly host: ScriptsHost) {
    this.gamemode = new ScriptSlot(host, "gamemode", "", Priority.Low - 1);
  }

  /** In the order in which they get callbacks. */
  get slots(): readonly ScriptSlot[] {
    return this.gamemode.path === "" ? this.sides : [...this.sides, this.gamemode];
  }

  get hiddenPaths(): readonly string[] {
    return this.host.options.hiddenPaths;
  }

  get instances(): ScriptInstance[] {
    return this.slots.flatMap(({ instance }) => instance ?? []);
  }

  /** Builds a script again and swaps it in. By default the gamemode, from where it is. */
  reload(name?: string, path?: string): Deferred<string> {
    return this.inTurn(() => {
      const slot = this.find(name);
      return this.rebuild(slot, path ?? slot.path, "reload");
    });
  }

  /** Starts another gamemode, by default the rotation's next or the same one afresh, with the clients' own restart. */
  changeGamemode(path?: string): Deferred<string> {
    return this.inTurn(() => this.rebuild(this.gamemode, path ?? this.nextGamemode(), "restart"));
  }

  load(path: string): Deferred<string> {
    return this.inTurn(() => this.rebuild(this.newSide(path), path, "reload"));
  }

  unload(name: string): Deferred<string> {
    return this.inTurn(() => {
      const slot = this.find(name);
      if (slot === this.gamemode) throw new Error(`${name} is the gamemode, which can only be changed for another`);
      const done = new Deferred<string>();
      slot.retire("reload").onSettled(() => {
        this.sides = this.sides.filter((other) => other !== slot);
        this.host.onBuilt(slot, undefined);
        done.resolve(slot.name || name);
      });
      return done;
    });
  }

  /** Runs a function, given as source, in a script's sandbox. It is called with the SDK and then `args`. */
  evaluate(source: string, args: readonly unknown[], name?: string): Deferred<unknown> {
    const slot = this.find(name);
    const result = new Deferred<unknown>();
    const run = (): Deferred<unknown> => {
      if (!slot.instance?.isListening) return new Deferred().reject(`${slot.name || slot.path} is not running`);
      return slot.instance.guest.evaluate?.(source, args) ?? new Deferred().reject(`${slot.name} is not JavaScript`);
    };
    const awaited =
      slot.state === "running" ? new Deferred().resolve(undefined) : slot.name ? slot.lastChange : this.lastChange;
    awaited.onSettled(() => run().onSettled((outcome) => result.settle(outcome)));
    return result;
  }

  report(): ScriptReport[] {
    return this.slots.map(({ name, kind, path, state, instance, profile }) => ({
      ...{ name: name || path, kind, path, state },
      memoryBytes: state === "running" ? (instance?.guest.usedBytes ?? 0) : 0,
      memoryCapBytes: this.host.options.memoryMb * 2 ** 20,
      entities: instance?.owner.heldCount ?? 0,
      timers: instance?.timers.count ?? 0,
      callbacks: profile.list(),
    }));
  }

  /** For `ganton check`: runs top-level code up to its first `await`, with no outside work. Returns why it failed. */
  rehearse(program: Program): string | undefined {
    const instance: ScriptInstance = new ScriptInstance(this.host, {
      ...{ program, kind: "gamemode", priority: Priority.Low, inherited: new Map(), onTimed: (): void => {} },
      onFailure: (failure) => instance.refuse(explain(program.name, failure).text),
    });
    instance.work.isHeld = true;
    instance.load();
    instance.close();
    instance.owner.end();
    return instance.refusal;
  }

  resetProfiles(): void {
    for (const { profile } of this.slots) profile.reset();
  }

  newSide(path: string): ScriptSlot {
    if (this.sides.length >= MOST_SIDE_SCRIPTS) throw new Error(`${MOST_SIDE_SCRIPTS} side scripts are loaded already`);
    // Between Low and the gamemode's priority, each after the one before.
    return new ScriptSlot(this.host, "side", path, Priority.Low - 1 + 1 / (2 + this.sidesEver++));
  }

  /** Starts one of the server's first scripts: at once, unless the top-level code of one before it is still waiting. */
  boot(slot: ScriptSlot, path: string, result: BuildResult): Deferred<string> {
    const [before, done] = [this.lastChange, new Deferred<string>()];
    this.enlist(slot, path);
    if (slot === this.gamemode) this.turn = this.host.options.rotation.indexOf(path);
    this.lastChange = done;
    before.onSettled(() => {
      // An old config may name a filterscript twice, or one that an earlier filterscript starts with `loadfs`.
      const twin = this.sides.find((other) => other.path === path && other.state === "running");
      if (twin && slot.kind === "side" && "bundle" in result && this.host.runtimeOf(result.bundle).startsAlone) {
        this.sides = this.sides.filter((other) => other !== slot);
        done.resolve(twin.name);
      } else this.adopt(slot, path, result, "reload").onSettled((outcome) => done.settle(outcome));
    });
    return done;
  }

  /** Resolves when the scripts have had their last callbacks, and their saves are over. */
  retireAll(): Deferred<void> {
    const done = new Deferred<void>();
    const slots = new Set([...this.slots, ...this.starting]);
    let left = slots.size;
    this.closing = true;
    for (const slot of slots) slot.retire("shutdown").onSettled(() => --left === 0 && done.resolve());
    return slots.size === 0 ? done.resolve() : done;
  }

  private nextGamemode(): string {
    const { rotation } = this.host.options;
    return rotation.length === 0 ? this.find(undefined).path : rotation[++this.turn % rotation.length];
  }

  private enlist(slot: ScriptSlot, path: string): void {
    slot.path = path;
    if (slot.kind === "side" && !this.sides.includes(slot)) this.sides = [...this.sides, slot];
  }

  /** Puts a build's result to work. */
  private adopt(slot: ScriptSlot, path: string, result: BuildResult, handover: Handover): Deferred<string> {
    const done = new Deferred<string>();
    this.starting.add(slot);
    const started = "error" in result ? refusal(slot, result.error) : this.start(slot, result.bundle, handover);
    started.onSettled((outcome) => {
      this.starting.delete(slot);
      if ("value" in outcome) this.enlist(slot, path);
      if (slot.path === path && this.slots.includes(slot) && !this.closing) this.host.onBuilt(slot, result);
      done.settle("value" in outcome ? { value: slot.name } : outcome);
    });
    return done;
  }

  private start(slot: ScriptSlot, program: Program, handover: Handover): Deferred<void> {
    if (this.closing) return new Deferred<void>().reject("The server is shutting down");
    // An old server keeps its gamemodes apart from its filterscripts, and so may have `main` among both.
    const isRival = (other: ScriptSlot): boolean =>
      other.kind === slot.kind || !this.host.runtimeOf(program).startsAlone;
    const namesake = this.slots.find((other) => other !== slot && other.name === program.name && isRival(other));
    if (namesake) return refusal(slot, `A script named "${program.name}" is loaded already`);
    return slot.replace(program, handover);
  }

  private rebuild(slot: ScriptSlot, path: string, handover: Handover): Deferred<string> {
    const done = new Deferred<string>();
    this.host.build(path).onSettled((built) => {
      const result = "error" in built ? { files: [], error: built.error } : built.value;
      this.adopt(slot, path, result, handover).onSettled((outcome) => done.settle(outcome));
    });
    return done;
  }

  /** One change at a time, and never from inside a script's callback. */
  private inTurn(change: () => Deferred<string>): Deferred<string> {
    const done = new Deferred<string>();
    const begin = (): void => {
      try {
        change().onSettled((outcome) => done.settle(outcome));
      } catch (error) {
        done.reject((error as Error).message);
      }
    };
    this.lastChange.onSettled(() => this.host.kernel.door.defer(begin));
    this.lastChange = done;
    return done;
  }

  private find(name: string | undefined): ScriptSlot {
    const slot =
      this.slots.find((other) =>
        name === undefined ? other === this.gamemode : [other.name, other.path].includes(name),
      ) ?? this.slots.find((other) => name !== undefined && loosely(other.name) === loosely(name));
    if (slot) return slot;
    if (name === undefined) throw new Error("No gamemode is loaded");
    throw new Error(
      `No script is named "${name}"${didYouMean(
        name,
        this.slots.map((other) => other.name),
      )}`,
    );
  }
}
