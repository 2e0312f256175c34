import type { Owner } from "../../core/entities/owner.ts";
import { Bus } from "../../core/messaging/bus.ts";
import type { Message } from "../../core/messaging/message.ts";
import type { Unsubscribe } from "../../core/messaging/subscribers.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import { npcFilterOf } from "../../world/players/view/npc-visibility.ts";
import { isRaisedForEachInstance, messageNamed } from "./messages.ts";

export interface Handler {
  call(label: string, ...args: unknown[]): unknown;
  /** As `call`, for arguments that the host made: none of them contains itself. */
  notify(label: string, args: readonly unknown[]): unknown;
  release(): void;
}

interface Subscription {
  readonly name: string;
  readonly handler: Handler;
  unsubscribe?: Unsubscribe;
}

/** What one script instance has passed to `on`. */
export class Subscriptions {
  private readonly all = new Map<number, Subscription>();
  private readonly ownBus = new Bus();
  /** Ids rise. */
  lastId = 0;
  private listening = false;

  constructor(
    private readonly kernel: Kernel,
    private readonly owner: Owner,
    private readonly priority: number,
    private readonly most: number,
  ) {}

  add(name: string, handler: Handler): number {
    if (this.all.size >= this.most) {
      handler.release();
      throw new Error(`${this.most} handlers are subscribed already (modules.scripts.maxSubscriptions)`);
    }
    const subscription: Subscription = { name, handler };
    if (isRaisedForEachInstance(name)) this.attach(subscription, this.ownBus);
    else if (this.listening) this.attach(subscription, this.kernel.bus);
    this.all.set(++this.lastId, subscription);
    return this.lastId;
  }

  remove(id: number): void {
    const subscription = this.all.get(id);
    this.all.delete(id);
    subscription?.unsubscribe?.();
    subscription?.handler.release();
  }

  /** Joins the server's bus. */
  listen(): void {
    this.listening = true;
    for (const subscription of this.all.values())
      if (!subscription.unsubscribe) this.attach(subscription, this.kernel.bus);
  }

  raise(message: Message, args: readonly unknown[]): void {
    this.ownBus.publish(message, args);
  }

  has({ name }: Message): boolean {
    return this.ownBus.hasSubscribers(name);
  }

  /** Gives a message that is past to this instance's handlers alone: those with an id above `afterId`. */
  raiseLate(message: Message, given: readonly unknown[], afterId = 0): void {
    const { name } = message;
    const args = npcFilterOf(message, this.owner)(given);
    if (args === undefined) return;
    const due = [...this.all].filter(([id, subscription]) => id > afterId && subscription.name === name);
    for (const [, { handler }] of due) handler.notify(name, args);
  }

  clear(): void {
    this.listening = false;
    for (const id of this.all.keys()) this.remove(id);
  }

  private attach(subscription: Subscription, bus: Bus): void {
    const { name, handler } = subscription;
    const message = messageNamed(this.kernel.api, name);
    const [busName, filter] = [message.name, npcFilterOf(message, this.owner)];
    const notify = (...given: unknown[]): unknown => {
      const args = filter(given);
      return args && handler.notify(name, args);
    };
    const forward = busName === name ? notify : (...args: unknown[]): unknown => handler.call(name, ...args);
    const onError = (error: unknown): void => this.kernel.log.logger("scripts").error(`${name}: ${String(error)}`);
    subscription.unsubscribe = bus.subscribe(busName, forward, this.priority, onError);
  }
}
