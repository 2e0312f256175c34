import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { messageOf, UserError } from "../../core/errors.ts";
import { Refusal } from "./guards.ts";
import { Observer } from "./observer.ts";
import type { Content } from "./page-files.ts";
import { plainText, Routes } from "./routes.ts";
import type { WatchContext } from "./watched.ts";

export interface Site {
  readonly url: string;
  readonly token: string;
  close(): Promise<void>;
}

const MOST_CONNECTIONS = 64;
const LIMITS = {
  maxHeaderSize: 16_384,
  headersTimeout: 5000,
  requestTimeout: 10_000,
  connectionsCheckingInterval: 2500,
};
/** Longer than a command may take. */
const LONGEST_SILENCE_MS = 60_000;
const POLICY = [
  "default-src 'none'",
  ...["script-src", "style-src", "img-src", "connect-src"].map((kind) => `${kind} 'self'`),
  ...["base-uri", "form-action", "frame-ancestors"].map((kind) => `${kind} 'none'`),
  "require-trusted-types-for 'script'",
];
const HEADERS = {
  "content-security-policy": POLICY.join("; "),
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cache-control": "no-store",
};

async function serve(routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (status: number, { type, body }: Content): void =>
    void response.writeHead(status, { ...HEADERS, "content-type": type }).end(body);
  try {
    send(200, await routes.answer(request));
  } catch (error) {
    // So that the rest of a refused body is never read.
    response.setHeader("connection", "close");
    send(error instanceof Refusal ? error.status : 500, plainText(messageOf(error)));
  }
}

/** Starts watching the server, and listens. */
export async function openSite(context: WatchContext): Promise<Site> {
  const { port, bind } = context.options;
  const token = context.options.token || randomBytes(24).toString("base64url");
  // Its length is its defence: a limit on guesses would let anyone on this machine lock the owner out.
  if (!/^[!-~]{16,}$/.test(token)) {
    throw new UserError("modules.admin.token must be 16 or more ASCII characters, without spaces");
  }
  const observer = new Observer(context);
  const routes = new Routes(context, observer, token);
  const server = createServer(LIMITS, (request, response) => void serve(routes, request, response));
  server.maxConnections = MOST_CONNECTIONS;
  server.timeout = LONGEST_SILENCE_MS;
  try {
    await once(server.listen(port, bind), "listening");
  } catch (error) {
    observer.stop();
    throw new UserError(`The web console cannot listen on ${bind}:${port}: ${messageOf(error)}`);
  }
  // Running out of descriptors costs one visitor their connection, not the players their server.
  server.on("error", () => {});
  const bound = server.address() as AddressInfo;
  const address = ["0.0.0.0", "::"].includes(bound.address) ? "127.0.0.1" : bound.address;
  const close = async (): Promise<void> => {
    observer.stop();
    server.close();
    server.closeAllConnections();
    await once(server, "close");
  };
  return { url: `http://${isIPv6(address) ? `[${address}]` : address}:${bound.port}/`, token, close };
}
