import type { HttpRequest, HttpTransport } from "../services/http/request.ts";

export interface HttpAnswer {
  /** Default 200. */
  readonly status?: number;
  readonly headers?: Record<string, string>;
  readonly body?: string;
  /** In place of `body`. */
  readonly json?: unknown;
}

/** A function that throws stands for a network that fails. */
export type HttpStub = HttpAnswer | ((request: HttpRequest) => HttpAnswer | Promise<HttpAnswer>);

export class HttpStubs {
  private readonly stubs: { url: string | RegExp; answer: HttpStub; requests: HttpRequest[] }[] = [];

  /** A later stub comes before an earlier one. */
  add(url: string | RegExp, answer: HttpStub): HttpRequest[] {
    const requests: HttpRequest[] = [];
    this.stubs.unshift({ url, answer, requests });
    return requests;
  }

  readonly transport: HttpTransport = async (request) => {
    const stub = this.stubs.find(({ url }) =>
      typeof url === "string" ? request.url.startsWith(url) : request.url.search(url) >= 0,
    );
    if (stub === undefined) throw new Error(`no stub answers ${request.url}; add one with world.stubHttp`);
    stub.requests.push(request);
    const { json, body, ...rest } = typeof stub.answer === "function" ? await stub.answer(request) : stub.answer;
    return json === undefined ? new Response(body, rest) : Response.json(json, rest);
  };
}
