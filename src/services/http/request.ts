import { messageOf } from "../../core/errors.ts";

export interface HttpRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
  /** In place of `body`, for one that is not text. */
  readonly bytes?: Uint8Array;
  /** Default `follow`. */
  readonly redirect?: "follow" | "manual" | "error";
}

export interface HttpResponse {
  readonly url: string;
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: string;
  /** These two are missing in a journal of release 0.1.0. */
  readonly statusText?: string;
  readonly cookies?: readonly string[];
}

export interface HttpLimits {
  readonly allowedHosts: readonly string[];
  readonly timeoutMs: number;
  readonly maxResponseKb: number;
}

/** `latin1` gives a character for each byte. */
export type BodyEncoding = "utf-8" | "latin1";

/** Makes one request and follows no redirect. */
export type HttpTransport = (request: HttpRequest, signal: AbortSignal) => Promise<Response>;

export const realTransport: HttpTransport = async ({ url, body, bytes, ...rest }, signal) => {
  // Node loads its `fetch` on first use, which must not come out of the budget of the callback that asked.
  await Promise.resolve();
  return fetch(url, { ...rest, body: bytes ?? body, signal, redirect: "manual" });
};

const MOST_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** An entry without a port allows only the scheme's own. */
function allows(entry: string, { hostname, port, protocol }: URL): boolean {
  const [, host = "", entryPort] = /^(.*?)(?::(\d+))?$/.exec(entry.toLowerCase()) ?? [];
  const isHost = host.startsWith("*.") ? hostname.endsWith(host.slice(1)) : hostname === host;
  return (
    isHost && (entryPort === undefined ? port === "" : entryPort === (port || (protocol === "https:" ? "443" : "80")))
  );
}

export function checkUrl(text: string, { allowedHosts }: HttpLimits): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error("the URL must begin with http:// or https://");
  if (url.username || url.password)
    throw new Error("the URL must hold no name or password; use an Authorization header");
  if (!allowedHosts.some((entry) => allows(entry, url)))
    throw new Error(`${url.host} is not in modules.http.allowedHosts`);
  return url;
}

async function readBody(response: Response, maxKb: number, encoding: BodyEncoding): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    bytes += chunk.length;
    if (bytes > maxKb * 1024) throw new Error(`the response is larger than ${maxKb} KB (modules.http.maxResponseKb)`);
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  return encoding === "latin1" ? body.toString("latin1") : new TextDecoder().decode(body);
}

function redirected(request: HttpRequest, status: number, to: URL): HttpRequest {
  const keepsMethod = status >= 307 || request.method === "HEAD" || (status !== 303 && request.method !== "POST");
  // Any header may be a secret that was meant for the first host alone.
  const isSameOrigin = to.origin === new URL(request.url).origin;
  const headers = Object.entries(request.headers).filter(([name]) =>
    /^content-/i.test(name) ? keepsMethod : isSameOrigin,
  );
  return {
    url: to.href,
    headers: Object.fromEntries(headers),
    method: keepsMethod ? request.method : "GET",
    body: keepsMethod ? request.body : undefined,
    ...(keepsMethod && request.bytes && { bytes: request.bytes }),
  };
}

export async function perform(
  first: HttpRequest,
  limits: HttpLimits,
  transport: HttpTransport,
  bodyEncoding: BodyEncoding = "utf-8",
): Promise<HttpResponse> {
  const signal = AbortSignal.timeout(limits.timeoutMs);
  let request = first;
  try {
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      const response = await transport(request, signal);
      const { status, statusText, headers } = response;
      const location = REDIRECTS.has(status) && first.redirect !== "manual" ? headers.get("location") : null;
      if (location === null) {
        return {
          url: request.url,
          status,
          statusText,
          cookies: headers.getSetCookie(),
          headers: Object.fromEntries(headers),
          body: await readBody(response, limits.maxResponseKb, bodyEncoding),
        };
      }
      await response.body?.cancel();
      if (first.redirect === "error") throw new Error("unexpected redirect");
      request = redirected(request, status, checkUrl(new URL(location, request.url).href, limits));
    }
    throw new Error(`more than ${MOST_REDIRECTS} redirects`);
  } catch (error) {
    if (signal.aborted) throw new Error(`no whole answer within ${limits.timeoutMs} ms (modules.http.timeoutMs)`);
    const cause = (error as Error).cause as NodeJS.ErrnoException | undefined;
    throw new Error(cause ? `${new URL(request.url).host} failed: ${cause.message || cause.code}` : messageOf(error));
  }
}
