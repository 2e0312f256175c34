import { internal } from "../../api.generated.js";
import { crypto } from "./crypto.ts";
import { AbortSignal } from "./events.ts";
import { Blob, contentsOf, FormData, multipartOf } from "./form.ts";
import { Headers, type HeadersInit } from "./headers.ts";
import { type BufferSource, type Bytes, bytesOf, isBufferSource, tagClasses } from "./host.ts";
import { decodeUtf8, encodeUtf8 } from "./text.ts";
import { URL, URLSearchParams } from "./url.ts";

export type BodyInit = string | BufferSource | Blob | FormData | URLSearchParams;
export interface RequestInit {
  method?: string;
  headers?: HeadersInit;
  body?: BodyInit | null;
  redirect?: "follow" | "manual" | "error";
  signal?: AbortSignal | null;
}
export interface ResponseInit {
  status?: number;
  statusText?: string;
  headers?: HeadersInit;
}

type Content = string | Bytes | null;

const WITHOUT_BODY = [204, 205, 304];
const contents = new WeakMap<Body, Content>();
const used = new WeakSet<Body>();

function contentAndTypeOf(body: BodyInit | null): [content: Content, type?: string] {
  if (body === null) return [null];
  if (body instanceof FormData) return contentAndTypeOf(multipartOf(body, `----${crypto.randomUUID()}`));
  if (body instanceof Blob) return [contentsOf(body), body.type];
  if (isBufferSource(body)) return [bytesOf(body).slice()];
  const type = body instanceof URLSearchParams ? "application/x-www-form-urlencoded" : "text/plain";
  return [`${body}`, `${type};charset=UTF-8`];
}

function peek(body: Body): Content {
  if (used.has(body)) throw new TypeError("Body is unusable: Body has already been read");
  return contents.get(body) ?? null;
}

function take(body: Body): Content {
  const content = peek(body);
  if (content !== null) used.add(body);
  return content;
}

/** A body is held whole, so there is no stream to read it by. */
abstract class Body {
  readonly headers: Headers;

  constructor(body: BodyInit | null, headers: HeadersInit | undefined) {
    const [content, type] = contentAndTypeOf(body);
    contents.set(this, content);
    this.headers = new Headers(headers);
    if (type && !this.headers.has("content-type")) this.headers.set("content-type", type);
  }

  get bodyUsed(): boolean {
    return used.has(this);
  }

  async bytes(): Promise<Bytes> {
    const content = take(this) ?? "";
    return typeof content === "string" ? encodeUtf8(content) : content.slice();
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return (await this.bytes()).buffer;
  }

  async blob(): Promise<Blob> {
    return new Blob([take(this) ?? ""], { type: this.headers.get("content-type") ?? "" });
  }

  async text(): Promise<string> {
    return decodeUtf8(await this.bytes());
  }

  // biome-ignore lint/suspicious/noExplicitAny: code written for browsers reads the result without a cast.
  async json<Value = any>(): Promise<Value> {
    return JSON.parse(await this.text());
  }
}

export class Request extends Body {
  readonly url: string;
  readonly method: string;
  readonly redirect: "follow" | "manual" | "error";
  readonly signal: AbortSignal;

  constructor(input: string | URL | Request, init?: RequestInit) {
    const from = input instanceof Request ? input : undefined;
    super(init?.body ?? (from ? take(from) : null), init?.headers ?? from?.headers);
    this.url = from?.url ?? new URL(`${input}`).href;
    this.method = `${init?.method ?? from?.method ?? "GET"}`.toUpperCase();
    this.redirect = init?.redirect ?? from?.redirect ?? "follow";
    this.signal = init?.signal ?? from?.signal ?? new AbortSignal();
    if (/^(GET|HEAD)$/.test(this.method) && peek(this) !== null)
      throw new TypeError("Request with GET/HEAD method cannot have body.");
  }

  clone(): Request {
    return new Request(this, { body: peek(this) });
  }
}

export class Response extends Body {
  readonly status: number;
  readonly statusText: string;
  readonly url: string = "";
  readonly redirected: boolean = false;
  readonly type: "default" | "basic" | "error" = "default";

  constructor(body: BodyInit | null = null, init?: ResponseInit) {
    super(body, init?.headers);
    this.status = init?.status ?? 200;
    this.statusText = init?.statusText ?? "";
    if (!(this.status >= 200 && this.status <= 599)) throw new RangeError("The status must be from 200 to 599");
    if (body !== null && WITHOUT_BODY.includes(this.status)) throw new TypeError(`A ${this.status} has no body`);
  }

  static json(value: unknown, init?: ResponseInit): Response {
    return new Response(new Blob([JSON.stringify(value)], { type: "application/json" }), init);
  }

  static redirect(url: string | URL, status = 302): Response {
    return new Response(null, { status, headers: { location: new URL(url).href } });
  }

  static error(): Response {
    return Object.assign(new Response(), { status: 0, type: "error" });
  }

  get ok(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  clone(): Response {
    const { status, statusText, url, redirected, type, headers } = this;
    return Object.assign(new Response(peek(this), { headers }), { status, statusText, url, redirected, type });
  }
}

async function send(request: Request): Promise<Response> {
  if (!("webFetch" in internal)) throw new TypeError("The http module is switched off (modules.http.enabled)");
  const { method, redirect } = request;
  const [url] = request.url.split("#");
  const init = { method, redirect, headers: Object.fromEntries(request.headers), body: take(request) ?? undefined };
  try {
    const { body, headers, ...rest } = await internal.webFetch(url, init as Parameters<typeof internal.webFetch>[1]);
    const response = new Response(WITHOUT_BODY.includes(rest.status) ? null : body, { headers });
    return Object.assign(response, rest, { redirected: rest.url !== url, type: "basic" });
  } catch (cause) {
    throw new TypeError((cause as Error).message.replace(/^webFetch:/, "fetch failed:"), { cause });
  }
}

/** Reaches only the hosts in `modules.http.allowedHosts`. */
export function fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
  return new Promise((resolve, reject) => {
    const request = new Request(input, init);
    const { signal } = request;
    const onAbort = (): void => reject(signal.reason);
    signal.throwIfAborted();
    signal.addEventListener("abort", onAbort);
    void send(request)
      .finally(() => signal.removeEventListener("abort", onAbort))
      .then(resolve, reject);
  });
}

tagClasses({ Request, Response });
