import { internal } from "./api.generated.js";
import { nativesOf } from "./switched-on.ts";

/** An HTTP request to a route. Anyone may have sent it. */
export interface RouteRequest {
  readonly method: string;
  /** Without the query. */
  readonly path: string;
  /** What each `:name` of the route's path stood for, and `*`. */
  readonly params: Readonly<Record<string, string>>;
  /** Of a name that is given twice, the last value. */
  readonly query: Readonly<Record<string, string | undefined>>;
  readonly headers: { get(name: string): string | null };
  /** Behind a proxy, the proxy's. */
  readonly ip: string;
  /** The body, exactly as it was sent. */
  bytes(): Promise<Uint8Array<ArrayBuffer>>;
  /** The body, read as UTF-8. */
  text(): Promise<string>;
  /** If the body is not JSON it throws, and unless that is caught the answer is 400. */
  json<Body = unknown>(): Promise<Body>;
  /** Whether `signature` is the HMAC-SHA256 of `prefix` and the body: in hex or base64, with or without `sha256=`. */
  isSigned(secret: string | undefined, signature: string | null | undefined, prefix?: string): boolean;
  /** Whether it has `Authorization: Bearer` with this token. Like `isSigned`, it compares in constant time. */
  hasToken(token: string | undefined): boolean;
}

/** What a route answers with. */
export interface RouteAnswer {
  /** Default 200. */
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
  /** In place of `body`. */
  readonly json?: unknown;
}

interface WebResponse {
  readonly status: number;
  readonly headers: Iterable<[string, string]>;
  arrayBuffer(): Promise<ArrayBuffer>;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a handler may end in a call that returns nothing
type Result = RouteAnswer | WebResponse | string | undefined | void;
type Arrival = Parameters<Parameters<typeof internal.route>[2]>[1];
type Answer = NonNullable<Parameters<typeof internal.answerRequest>[1]>;

const NOT_JSON = "The body is not JSON";

function requestOf(call: number, { text, bytes, headers, ...rest }: Arrival): RouteRequest {
  const fields = new Map(Object.entries(headers));
  return {
    ...rest,
    headers: { get: (name: string): string | null => fields.get(name.toLowerCase()) ?? null },
    bytes: async () => bytes as Uint8Array<ArrayBuffer>,
    text: async () => text,
    async json<Body>(): Promise<Body> {
      try {
        return JSON.parse(text);
      } catch {
        throw new SyntaxError(NOT_JSON);
      }
    },
    isSigned: (secret, signature, prefix = "") => internal.isRequestSigned(call, secret ?? "", signature ?? "", prefix),
    hasToken: (token) => internal.hasBearerToken(call, token ?? ""),
  };
}

async function answerOf(result: Result): Promise<Answer> {
  if (result === undefined) return { status: 204, headers: [], body: "" };
  if (typeof result === "string") return { status: 200, headers: [], body: result };
  const isObject = typeof result === "object" && result !== null && !Array.isArray(result);
  if (isObject && "arrayBuffer" in result)
    return { status: result.status, headers: [...result.headers], body: new Uint8Array(await result.arrayBuffer()) };
  const { status = 200, headers = {}, body = "", json, ...others } = (result ?? {}) as RouteAnswer;
  if (!isObject || Object.keys(others).length > 0)
    throw new TypeError("route: answer with text, a Response, or { status, headers, body }; give data as { json }");
  const fields = Object.entries(headers);
  if (json === undefined) return { status, headers: fields, body };
  if (!fields.some(([name]) => name.toLowerCase() === "content-type"))
    fields.push(["content-type", "application/json"]);
  return { status, headers: fields, body: JSON.stringify(json) };
}

/**
 * Answers HTTP requests on `modules.routes.port`, for as long as this script runs. In `path`, `:name` stands for one
 * segment and a last `*` for the rest. The handler gives text, a `RouteAnswer`, a `Response`, or nothing for 204.
 */
export function route(
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE" | "OPTIONS",
  path: string,
  handler: (request: RouteRequest) => Result | Promise<Result>,
): void {
  if (typeof handler !== "function") throw new TypeError("route: the handler must be a function");
  const run = async (call: number, arrival: Arrival): Promise<void> => {
    try {
      internal.answerRequest(call, await answerOf(await handler(requestOf(call, arrival))));
    } catch (error) {
      const isSendersFault = error instanceof SyntaxError && error.message === NOT_JSON;
      internal.answerRequest(call, isSendersFault ? { status: 400, headers: [], body: NOT_JSON } : undefined);
      if (!isSendersFault) throw error;
    }
  };
  nativesOf("routes", "route").route(method, path, (call, arrival) => {
    void run(call, arrival);
    return true;
  });
}
