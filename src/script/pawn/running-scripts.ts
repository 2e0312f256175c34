// The Pawn scripts that hear the game. One subscriber serves them all, since open.mp's order differs by callback.
import type { Unsubscribe } from "../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { type Audience, dispatch } from "./adapters/order.ts";
import type { DeclaredCallback } from "./adapters/registry.ts";
import type { PawnScript } from "./adapters/script.ts";

export class RunningScripts implements Audience {
  gamemode: PawnScript | undefined;
  filterscripts: readonly PawnScript[] = [];
  private readonly priorities = new Map<PawnScript, number>();
  private subscribedAt: number | undefined;
  private subscriptions: Unsubscribe[] = [];
  private readonly cutOff = new Set<string>();

  constructor(
    private readonly module: ModuleContext,
    private readonly callbacks: () => readonly DeclaredCallback[],
  ) {}

  add(script: PawnScript, priority: number): void {
    this.priorities.set(script, priority);
    this.update();
  }

  remove(script: PawnScript): void {
    if (this.priorities.delete(script)) this.update();
  }

  /** For what the host raises script by script: a filterscript's 0 keeps it from the later ones, for this input. */
  callUnlessCutOff(script: PawnScript, name: string, args: readonly number[]): void {
    const event = `${name} ${args}`;
    if (!script.isGamemode && this.cutOff.has(event)) return;
    if (script.call(name, args) !== 0 || script.isGamemode) return;
    this.cutOff.add(event);
    this.module.defer(() => this.cutOff.delete(event));
  }

  private update(): void {
    const ranked = [...this.priorities].sort(([, a], [, b]) => b - a);
    const scripts = ranked.map(([script]) => script);
    this.gamemode = scripts.find(({ isGamemode }) => isGamemode);
    this.filterscripts = scripts.filter(({ isGamemode }) => !isGamemode);
    // Among the TypeScript scripts they all have the place of the last.
    const priority = ranked.at(-1)?.[1];
    if (priority === this.subscribedAt) return;
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.subscribedAt = priority;
    this.subscriptions = priority === undefined ? [] : this.callbacks().flatMap((one) => this.subscribe(one, priority));
  }

  private subscribe({ name, order, message, argsOf }: DeclaredCallback, priority: number): Unsubscribe[] {
    if (!message || !argsOf) return [];
    const has = (script: PawnScript): boolean => script.has(name);
    const forward = (...values: unknown[]): boolean | undefined => {
      if (!order.ask && !this.gamemode?.has(name) && !this.filterscripts.some(has)) return undefined;
      const args = argsOf(...(values as never[]));
      return args && dispatch(this, name, order, args);
    };
    return [this.module.subscribe(message, forward, priority)];
  }
}
