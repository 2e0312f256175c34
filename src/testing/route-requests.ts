// A test's requests to the scripts' routes. They meet the same limits as those from a socket.
import type { Entrance } from "../script/routes/entrance.ts";
import type { Answer } from "../script/routes/exchange.ts";

export interface RequestOptions {
  readonly headers?: Record<string, string>;
  readonly body?: string | Uint8Array;
  /** In place of `body`. */
  readonly json?: unknown;
  /** Default `127.0.0.1`. */
  readonly ip?: string;
}

export interface RouteResponse {
  readonly status: number;
  /** With names in lower case. */
  readonly headers: Record<string, string>;
  /** Read as UTF-8. */
  readonly body: string;
  readonly bytes: Uint8Array;
  /** The body's value, if its type is JSON. */
  readonly json: unknown;
}

function responseOf({ status, ...answer }: Answer, method: string): RouteResponse {
  const headers: Record<string, string> = {};
  for (const [name, value] of answer.headers)
    headers[name] = Object.hasOwn(headers, name) ? `${headers[name]}, ${value}` : value;
  const bytes = new Uint8Array(method === "HEAD" ? [] : answer.body);
  const body = new TextDecoder().decode(bytes);
  const isJson = body !== "" && /[/+]json\b/.test(headers["content-type"]);
  return { status, headers, body, bytes, json: isJson ? JSON.parse(body) : undefined };
}

/** Returns a function that gives the response, once there is one. */
export function sendRequest(
  entrance: Entrance,
  method: string,
  target: string,
  { json, body: given = JSON.stringify(json) ?? "", ip = "127.0.0.1", ...options }: RequestOptions,
): () => RouteResponse | undefined {
  const body = new Uint8Array(Buffer.from(given));
  const headers = Object.fromEntries(new Headers(options.headers));
  if (json !== undefined) headers["content-type"] ??= "application/json";
  let answer = entrance.refusalOfSender(ip) ?? entrance.refusalOfSize(body.length);
  const take = (reply: Answer): void => {
    answer = reply;
  };
  if (answer === undefined) entrance.submit({ method, target, headers, body, ip }, take);
  return () => answer && responseOf(answer, method);
}
