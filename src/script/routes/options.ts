import Type, { type Static } from "typebox";

const count = (fallback: number, description: string): Type.TInteger =>
  Type.Integer({ default: fallback, minimum: 1, description });

export const RouteOptions = Type.Object({
  port: Type.Optional(
    Type.Integer({
      minimum: 0,
      maximum: 65535,
      description: "The TCP port. With none, nothing listens. 0 takes any free one.",
    }),
  ),
  bind: Type.String({ default: "127.0.0.1", minLength: 1, description: "The address to listen on." }),
  maxBodyKb: count(64, "Of a request. Beyond it the answer is 413."),
  requestsPerSecond: count(20, "From one address. Beyond it the answer is 429."),
  totalRequestsPerSecond: count(200, "From all addresses together."),
  maxRequests: count(64, "The most that may wait for a script. Beyond it the answer is 503."),
  timeoutMs: count(10_000, "For a request to arrive, and then for the script to answer."),
});

export type RouteOptions = Static<typeof RouteOptions>;
