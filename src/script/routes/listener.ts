import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { messageOf, UserError } from "../../core/errors.ts";
import type { Entrance } from "./entrance.ts";
import type { Answer } from "./exchange.ts";
import type { RouteOptions } from "./options.ts";

export interface Listener {
  readonly url: string;
  close(): Promise<void>;
}

const LARGEST_HEAD_BYTES = 16_384;
const CONNECTIONS_FOR_EACH_REQUEST = 4;
const LONGEST_GOODBYE_MS = 500;

function send(response: ServerResponse, { status, headers, body }: Answer): void {
  response.statusCode = status;
  for (const [name, value] of headers) response.appendHeader(name, value);
  response.end(body);
}

function serve(entrance: Entrance, request: IncomingMessage, response: ServerResponse): void {
  const ip = (request.socket.remoteAddress ?? "").replace(/^::ffff:/, "");
  const isRefused = (refusal: Answer | undefined): boolean => {
    // So that the rest of the body is never read.
    if (refusal) send(response.setHeader("connection", "close"), refusal);
    return response.writableEnded;
  };
  if (isRefused(entrance.refusalOfSender(ip) ?? entrance.refusalOfSize(Number(request.headers["content-length"]))))
    return;
  const chunks: Buffer[] = [];
  let bodyBytes = 0;
  request.on("data", (chunk: Buffer) => {
    bodyBytes += chunk.length;
    if (!response.writableEnded && !isRefused(entrance.refusalOfSize(bodyBytes))) chunks.push(chunk);
  });
  request.on("end", () => {
    if (response.writableEnded) return;
    const { method = "", url: target = "" } = request;
    const headers = Object.fromEntries(Object.entries(request.headers).map(([name, value]) => [name, String(value)]));
    // A copy, since a small Buffer is a view of a pool.
    const body = new Uint8Array(Buffer.concat(chunks));
    entrance.submit({ method, target, headers, body, ip }, (answer) => send(response, answer));
  });
}

export async function listen(
  entrance: Entrance,
  { port, bind, timeoutMs, maxRequests }: RouteOptions,
): Promise<Listener> {
  const limits = {
    ...{ maxHeaderSize: LARGEST_HEAD_BYTES, headersTimeout: timeoutMs, requestTimeout: timeoutMs },
    connectionsCheckingInterval: Math.ceil(timeoutMs / 4),
  };
  const server = createServer(limits, (request, response) => serve(entrance, request, response));
  server.maxConnections = CONNECTIONS_FOR_EACH_REQUEST * maxRequests;
  // For a client that never reads its answer.
  server.timeout = 3 * timeoutMs;
  try {
    await once(server.listen(port, bind), "listening");
  } catch (error) {
    throw new UserError(`Routes cannot listen on ${bind}:${port} (modules.routes.port): ${messageOf(error)}`);
  }
  // Running out of descriptors costs one visitor their connection, not the players their server.
  server.on("error", () => {});
  const bound = server.address() as AddressInfo;
  const close = async (): Promise<void> => {
    const timer = setTimeout(() => server.closeAllConnections(), LONGEST_GOODBYE_MS);
    await once(server.close(), "close");
    clearTimeout(timer);
  };
  return { url: `http://${isIPv6(bound.address) ? `[${bound.address}]` : bound.address}:${bound.port}/`, close };
}
