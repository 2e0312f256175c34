import Type, { type Static } from "typebox";

const limit = (fallback: number, description: string, minimum = 1): Type.TInteger =>
  Type.Integer({ default: fallback, minimum, description });

/** None of these bans or blocks an address, since a datagram's source can be forged. */
export const NetworkLimits = Type.Object({
  timeoutMs: limit(10_000, "A client that is silent, or acknowledges nothing, for this long is dropped.", 1000),
  joinTimeoutMs: limit(30_000, "A connection that has not joined by then is closed.", 1000),
  maxHoldMs: limit(
    35,
    "The longest that a datagram waits to fill. The wait is 1 ms on a quiet server, grows with load, and ends with a round.",
  ),
  messagesPerSecond: limit(500, "From one client, with bursts of five seconds' worth. The rest are dropped."),
  maxQueuedKb: limit(4096, "A client with more than this waiting to be delivered is dropped.", 256),
  maxHeldKb: limit(128, "Early and split messages held for one client. More are not acknowledged."),
  maxHandshakes: limit(2048, "Connections that have not joined. A new one pushes the oldest out."),
  handshakesPerAddress: limit(8, "The same, for one address. 127.0.0.1 may have half of `maxHandshakes`."),
  playersPerAddress: limit(16, "More from one address are told that the server is full. 127.0.0.1 is exempt."),
  answersQueries: Type.Boolean({ default: true, description: "Whether server browsers are answered." }),
  queriesPerSecond: limit(10, "Server-browser queries answered for one address, with bursts of five seconds' worth."),
  queryKbPerSecond: limit(128, "The size of all query replies together."),
});

export type NetworkLimits = Static<typeof NetworkLimits>;

export const BURST_SECONDS = 5;

export class NetworkCounters {
  datagramsIn = 0;
  datagramsOut = 0;
  bytesIn = 0;
  bytesOut = 0;
  messagesOut = 0;
  resends = 0;
  /** Datagrams and messages that could not be read. */
  malformed = 0;
  /** Messages whose number is far from their connection's, as forged ones are. */
  implausible = 0;
  overMessageLimit = 0;
  overHeldLimit = 0;
  overQueueLimit = 0;
  overHandshakeLimit = 0;
  overAddressLimit = 0;
  overQueryLimit = 0;
  /** Of an unknown kind or a wrong size, or for a player list that is too long. */
  unansweredQueries = 0;
}
