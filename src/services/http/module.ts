import Type from "typebox";
import type { Deferred } from "../../core/door/deferred.ts";
import { provide } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { converted } from "../../core/schemas/schema.ts";
import {
  type BodyEncoding,
  checkUrl,
  type HttpRequest,
  type HttpResponse,
  type HttpTransport,
  perform,
  realTransport,
} from "./request.ts";
import { exposeWebFetch } from "./web-fetch.ts";

/** Provide this to answer requests without a network. */
export const httpTransportModule: ModuleDefinition<HttpTransport> = provide("httpTransport", realTransport);

const Host = converted(Type.String(), (host) => {
  if (/^(\*\.)?([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(host)) return host;
  throw new Error(
    `must be a host alone, such as "api.example.com", "*.example.com" or "127.0.0.1:8080", not "${host}"`,
  );
});
const Headers = Type.Record(Type.String(), Type.String({ maxLength: 8192 }), { default: {} });

export interface Http {
  /** Throws if the request is not allowed. */
  send(request: HttpRequest, bodyEncoding: BodyEncoding): Deferred<HttpResponse>;
}

export const httpModule: ModuleDefinition<Http> = defineModule({
  name: "http",
  description: "`fetch` and Pawn's `HTTP` for scripts, to the hosts that are listed.",
  options: Type.Object({
    allowedHosts: Type.Array(Host, {
      default: [],
      description: "Such as `api.example.com`, `*.example.com` or `127.0.0.1:8080`.",
    }),
    timeoutMs: Type.Integer({
      default: 10_000,
      minimum: 1,
      description: "For a request with its redirects and its body.",
    }),
    maxResponseKb: Type.Integer({ default: 1024, minimum: 1, description: "After unpacking." }),
    maxRequests: Type.Integer({ default: 32, minimum: 1, description: "The most that may be under way." }),
  }),
  wants: { transport: httpTransportModule },
  setup({ expose, options, request, needs: { transport = realTransport } }): Http {
    let underWay = 0;
    const send: Http["send"] = (first, bodyEncoding) => {
      const { href } = checkUrl(first.url, options);
      if (Object.keys(first.headers).some((name) => name.toLowerCase() === "host"))
        throw new Error("the Host header cannot be set");
      if (underWay >= options.maxRequests)
        throw new Error(`${underWay} requests are under way already (modules.http.maxRequests)`);
      underWay++;
      return request(() => perform({ ...first, url: href }, options, transport, bodyEncoding)).onSettled(
        () => underWay--,
      );
    };
    expose.function(
      "internal.fetch",
      {
        description: "Makes an HTTP request.",
        params: [
          ["url", Type.String({ maxLength: 8192 })],
          [
            "options",
            Type.Object({
              method: Type.Enum(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"], { default: "GET" }),
              headers: Headers,
              body: Type.Optional(Type.String()),
            }),
          ],
        ],
        resolves: Type.Object({ url: Type.String(), status: Type.Integer(), headers: Headers, body: Type.String() }),
      },
      (url, init) => send({ ...init, url }, "utf-8"),
    );
    exposeWebFetch(expose, (request) => send(request, "latin1"));
    return { send };
  },
});
