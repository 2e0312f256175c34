// The inner side of the door: finds a request's route, and waits for the script's answer.
import Type from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import type { Clock } from "../../core/door/timeline.ts";
import type { Owner } from "../../core/entities/owner.ts";
import type { Logger } from "../../core/log.ts";
import { callback } from "../../core/schemas/schema.ts";
import type { Budget } from "../host/budget.ts";
import type { Scripts } from "../host/scripts.ts";
import { type Answer, type InboundRequest, refusal, TRY_AGAIN } from "./exchange.ts";
import { type Match, RouteTable, segmentsOf } from "./route-table.ts";

const Texts = Type.Record(Type.String(), Type.String());
export const Handler = callback([
  ["call", Type.Integer()],
  [
    "request",
    Type.Object({
      ...{ method: Type.String(), path: Type.String(), ip: Type.String(), text: Type.String() },
      ...{ params: Texts, query: Texts, headers: Texts, bytes: Type.Unknown() },
    }),
  ],
]);
export type Handler = Type.Static<typeof Handler>;

export interface Call {
  readonly request: InboundRequest;
  readonly answer: Deferred<Answer>;
  /** Once it has been handed to a script. */
  taken?: { readonly owner: Owner; readonly label: string };
}

interface Target {
  readonly path: string;
  readonly segments: readonly string[];
  readonly query: Record<string, string>;
}

type Found = Match<Handler> & { readonly owner: Owner; readonly budget: Budget };

export const FAILED = refusal(500, "The script failed");
const LOOK_AGAIN_MS = 10;

function parseTarget(target: string): Target | undefined {
  try {
    const { pathname: path, searchParams } = new URL(target.startsWith("/") ? `http://host${target}` : target);
    return { path, segments: segmentsOf(path).map(decodeURIComponent), query: Object.fromEntries(searchParams) };
  } catch {
    return undefined;
  }
}

export class Dispatcher {
  private readonly tables = new WeakMap<Owner, RouteTable<Handler>>();
  private readonly calls = new Map<number, Call>();
  private lastCall = 0;

  constructor(
    private readonly scripts: Scripts,
    private readonly clock: Clock,
    private readonly log: Logger,
    private readonly timeoutMs: number,
  ) {}

  tableOf(script: Owner): RouteTable<Handler> {
    const table = this.tables.get(script) ?? new RouteTable<Handler>();
    this.tables.set(script, table);
    return table;
  }

  /** Undefined once it has been answered. */
  callOf(script: Owner, id: number): Call | undefined {
    const call = this.calls.get(id);
    return call?.taken?.owner === script ? call : undefined;
  }

  dispatch(request: InboundRequest): Deferred<Answer> {
    const [id, target] = [++this.lastCall, parseTarget(request.target)];
    const call: Call = { request, answer: new Deferred() };
    if (target === undefined) return call.answer.resolve(refusal(400, "The path is not valid"));
    const timer = this.clock.after(this.timeoutMs, () => this.giveUp(call));
    this.calls.set(id, call);
    call.answer.onSettled(() => {
      this.calls.delete(id);
      timer.cancel();
    });
    this.place(id, call, target);
    return call.answer;
  }

  private giveUp({ taken, answer }: Call): void {
    if (taken)
      this.log.warn(`${taken.owner.info.name}: ${taken.label} gave no answer in time (modules.routes.timeoutMs)`);
    answer.resolve(
      taken ? refusal(504, "The script did not answer") : refusal(503, "The script is starting", TRY_AGAIN),
    );
  }

  /** Side scripts come first, as with callbacks. A request waits for a script that is between two instances. */
  private place(id: number, call: Call, target: Target): void {
    if (call.answer.settled) return;
    const { slots, instances } = this.scripts;
    const { method } = call.request;
    const matches = instances
      .filter(({ isListening }) => isListening)
      .flatMap(({ owner, budget }) =>
        (this.tables.get(owner)?.matches(target.segments) ?? []).map((match) => ({ ...match, owner, budget })),
      );
    const match = matches.find((each) => each.method === (method === "HEAD" ? "GET" : method));
    const allowed = [...new Set(matches.map((each) => each.method))].join(", ");
    if (match) this.hand(id, call, target, match);
    else if (slots.some(({ state }) => state === "restarting"))
      this.clock.after(LOOK_AGAIN_MS, () => this.place(id, call, target));
    else if (allowed) call.answer.resolve(refusal(405, "This path does not take that method", ["allow", allowed]));
    // A webhook's sender tries again after a 503, but may give up for good at a 404.
    else if (slots.some(({ state }) => state === "stopped"))
      call.answer.resolve(refusal(503, "A script is stopped", TRY_AGAIN));
    else call.answer.resolve(refusal(404, "There is no such route"));
  }

  private hand(id: number, call: Call, { path, query }: Target, match: Found): void {
    const { owner, budget, label, params, handler } = match;
    const { method, ip, headers, body: bytes } = call.request;
    call.taken = { owner, label };
    call.answer.onSettled(owner.onEnd(() => call.answer.resolve(refusal(503, "The script has ended", TRY_AGAIN))));
    const request = { method, path, ip, params, query, headers, bytes, text: new TextDecoder().decode(bytes) };
    // The SDK's wrapper returns true unless it was cut short.
    if (handler.call(`route ${label}`, id, request) !== true || budget.overrun) call.answer.resolve(FAILED);
  }
}
