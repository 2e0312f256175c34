// The outer side of the door. What it turns away never reaches the game, or a journal.
import { Deferred } from "../../core/door/deferred.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import { AddressRateLimit, RateLimit } from "../../net/rate-limit.ts";
import { type Answer, type InboundRequest, refusal, TRY_AGAIN } from "./exchange.ts";
import type { RouteOptions } from "./options.ts";

const REQUEST_INPUT = "routes.request";
const STOPPING = refusal(503, "The server is stopping", TRY_AGAIN);

/** The way in for requests, from a socket or from a test. */
export class Entrance {
  private readonly fromEach: AddressRateLimit;
  private readonly fromAll: RateLimit;
  private readonly waiting = new Map<number, Deferred<Answer>>();
  private lastId = 0;
  private isClosed = false;

  constructor(
    private readonly kernel: Kernel,
    private readonly options: RouteOptions,
    salt: number,
    dispatch: (request: InboundRequest) => Deferred<Answer>,
  ) {
    this.fromEach = new AddressRateLimit(options.requestsPerSecond, options.requestsPerSecond, salt);
    this.fromAll = new RateLimit(options.totalRequestsPerSecond, options.totalRequestsPerSecond);
    // In a replay nobody waits.
    kernel.door.listen(REQUEST_INPUT, ({ id, ...request }: InboundRequest & { id: number }) =>
      dispatch(request).onSettled((outcome) => this.waiting.get(id)?.settle(outcome)),
    );
  }

  /** Counts a request, before its body is read. */
  refusalOfSender(ip: string): Answer | undefined {
    const nowMs = this.kernel.options.time.now();
    const isAdmitted = this.fromEach.take(nowMs, ip) && this.fromAll.take(nowMs);
    return isAdmitted ? undefined : refusal(429, "Too many requests", TRY_AGAIN);
  }

  refusalOfSize(bodyBytes: number): Answer | undefined {
    const { maxBodyKb } = this.options;
    return bodyBytes > maxBodyKb * 1024 ? refusal(413, `A body may have ${maxBodyKb} KB at most`) : undefined;
  }

  /** Calls `reply` once, whatever becomes of the request. */
  submit(request: InboundRequest, reply: (answer: Answer) => void): void {
    if (this.isClosed || this.waiting.size >= this.options.maxRequests) {
      reply(this.isClosed ? STOPPING : refusal(503, "Too many requests are waiting", TRY_AGAIN));
      return;
    }
    const id = ++this.lastId;
    const answer = new Deferred<Answer>().onSettled((outcome) => {
      this.waiting.delete(id);
      if ("value" in outcome) reply(outcome.value);
    });
    this.waiting.set(id, answer);
    this.kernel.door.enter(REQUEST_INPUT, { id, ...request });
  }

  /** Takes no more requests. Those under way may still be answered. */
  close(): void {
    this.isClosed = true;
  }

  refuseWaiting(): void {
    for (const answer of this.waiting.values()) answer.resolve(STOPPING);
  }
}
