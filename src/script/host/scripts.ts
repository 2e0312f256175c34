import { Deferred } from "../../core/door/deferred.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import { didYouMean } from "../../core/spelling.ts";
import type { CallbackCost } from "./profile.ts";
import type { BuildResult, Program } from "./runtime.ts";
import type { ScriptInstance } from "./script-instance.ts";
import { type Handover, ScriptSlot, type ScriptState, type SlotHost } from "./script-slot.ts";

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

/** The gamemode and the side scripts. What takes a build resolves to the script's name, or rejects with the reason. */
export class Scripts {
  readonly gamemode: ScriptSlot;
  private sides: ScriptSlot[] = [];
  private sidesEver = 0;
  private lastChange: Deferred<string> = new Deferred<string>().resolve("");
  private closing = false;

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

  /** Starts another gamemode, or the same one afresh, with the clients' own restart. */
  changeGamemode(path?: string): Deferred<string> {
    return this.inTurn(() => this.rebuild(this.gamemode, path ?? this.find(undefined).path, "restart"));
  }

  load(path: string): Deferred<string> {
    return this.inTurn(() => this.rebuild(this.newSide(path), path, "reload"));
  }

  unload(name: string): Deferred<string> {
    return this.inTurn(() => {
      const slot = this.find(name);
      if (slot === this.gamemode) throw new Error(`${name} is the gamemode, which can only be changed for another`);
      slot.retire("reload");
      slot.end();
      this.sides = this.sides.filter((other) => other !== slot);
      this.host.onBuilt(slot, undefined);
      return new Deferred<string>().resolve(name);
    });
  }

  /** Runs a function, given as source, in a script's sandbox. It is called with the SDK and then `args`. */
  evaluate(source: string, args: readonly unknown[], name?: string): Deferred<unknown> {
    const { instance, state, name: found } = this.find(name);
    if (instance === undefined || state !== "running") return new Deferred().reject(`${found} is not running`);
    return instance.guest.evaluate?.(source, args) ?? new Deferred().reject(`${found} is not JavaScript`);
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

  resetProfiles(): void {
    for (const { profile } of this.slots) profile.reset();
  }

  newSide(path: string): ScriptSlot {
    if (this.sides.length >= MOST_SIDE_SCRIPTS) throw new Error(`${MOST_SIDE_SCRIPTS} side scripts are loaded already`);
    // Between Low and the gamemode's priority, each after the one before.
    return new ScriptSlot(this.host, "side", path, Priority.Low - 1 + 1 / (2 + this.sidesEver++));
  }

  /** Puts a build's result to work. Returns why it could not be. */
  adopt(slot: ScriptSlot, path: string, result: BuildResult, handover: Handover): string | undefined {
    const failure = "error" in result ? result.error : this.start(slot, result.bundle, handover);
    if (failure === undefined) this.enlist(slot, path);
    if (slot.path === path && this.slots.includes(slot)) this.host.onBuilt(slot, result);
    return failure;
  }

  enlist(slot: ScriptSlot, path: string): void {
    slot.path = path;
    if (slot.kind === "side" && !this.sides.includes(slot)) this.sides = [...this.sides, slot];
  }

  retireAll(): void {
    this.closing = true;
    for (const slot of this.slots) slot.retire("shutdown");
  }

  private start(slot: ScriptSlot, program: Program, handover: Handover): string | undefined {
    if (this.closing) return "The server is shutting down";
    const namesake = this.slots.find((other) => other !== slot && other.name === program.name);
    return namesake ? `A script named "${program.name}" is loaded already` : slot.replace(program, handover);
  }

  private rebuild(slot: ScriptSlot, path: string, handover: Handover): Deferred<string> {
    const done = new Deferred<string>();
    this.host.build(path).onSettled((outcome) => {
      const failure = "error" in outcome ? outcome.error : this.adopt(slot, path, outcome.value, handover);
      if (failure === undefined) done.resolve(slot.name);
      else done.reject(slot.state === "running" ? `${failure}\nThe old ${slot.name} goes on running` : failure);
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
    const slot = this.slots.find((other) =>
      name === undefined ? other === this.gamemode : [other.name, other.path].includes(name),
    );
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
