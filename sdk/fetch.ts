import { nativesOf } from "./switched-on.ts";

export interface FetchOptions {
  /** Default `GET`. */
  readonly method?: "GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE";
  readonly headers?: Record<string, string>;
  readonly body?: string;
}

export interface FetchResponse {
  /** Where the answer came from, after redirects. */
  readonly url: string;
  readonly status: number;
  /** Whether the status is from 200 to 299. */
  readonly ok: boolean;
  readonly headers: { get(name: string): string | null };
  /** The body, read as UTF-8. */
  text(): Promise<string>;
  json<Body = unknown>(): Promise<Body>;
}

/** A part of the web's `fetch`, for the hosts in `modules.http.allowedHosts`. Pawn: `HTTP`. */
export async function fetch(url: string, options: FetchOptions = {}): Promise<FetchResponse> {
  const { url: lastUrl, status, headers, body } = await nativesOf("http", "fetch").fetch(url, options);
  const fields = new Map(Object.entries(headers ?? {}));
  return {
    url: lastUrl,
    status,
    ok: status >= 200 && status < 300,
    headers: { get: (name: string): string | null => fields.get(name.toLowerCase()) ?? null },
    text: async (): Promise<string> => body,
    json: async <Body>(): Promise<Body> => JSON.parse(body),
  };
}
