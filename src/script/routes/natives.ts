// The server's half of the SDK's `route`.
import { createHmac } from "node:crypto";
import Type from "typebox";
import type { ModuleContext } from "../../core/modules/module.ts";
import { isSameSecret } from "../../net/connection.ts";
import { type Dispatcher, FAILED, Handler } from "./dispatcher.ts";
import type { Answer } from "./exchange.ts";

const Method = Type.Enum(["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"]);
const Text = Type.String({ maxLength: 8192 });
const CallId = ["call", Type.Integer()] as const;
const GivenAnswer = Type.Object({
  status: Type.Integer({ minimum: 200, maximum: 599 }),
  headers: Type.Array(Type.Tuple([Text, Text]), { maxItems: 100 }),
  body: Type.Unknown(),
});
/** How the body is framed is the server's business. */
const FRAMING = new Set(["content-length", "transfer-encoding", "connection", "upgrade", "trailer"]);

function checked({ status, headers, body }: Type.Static<typeof GivenAnswer>): Answer {
  if (typeof body !== "string" && !(body instanceof Uint8Array))
    throw new TypeError("the body must be text or a Uint8Array; give other values as `json`");
  const bad = headers.find(([name, value]) => !/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\x80-\xff]/.test(value));
  if (bad) throw new TypeError(`the header ${JSON.stringify(bad[0])} holds a character that HTTP does not allow`);
  const own = headers
    .map(([name, value]) => [name.toLowerCase(), value] as const)
    .filter(([name]) => !FRAMING.has(name));
  const defaults = Object.entries({
    "content-type": typeof body === "string" ? "text/plain; charset=utf-8" : "application/octet-stream",
    ...{ "x-content-type-options": "nosniff", "cache-control": "no-store" },
  }).filter(([name]) => !own.some(([given]) => given === name));
  return { status, headers: [...defaults, ...own], body: typeof body === "string" ? Buffer.from(body) : body };
}

const isSame = (a: string, b: string): boolean => isSameSecret(Buffer.from(a), Buffer.from(b));

function exposeChecks({ expose, caller }: ModuleContext, dispatcher: Dispatcher): void {
  expose.function(
    "internal.isRequestSigned",
    {
      description: "Checks a request's HMAC.",
      params: [CallId, ["secret", Text], ["signature", Type.String()], ["prefix", Type.String()]],
      returns: Type.Boolean(),
    },
    (id, secret, signature, prefix) => {
      const body = dispatcher.callOf(caller(), id)?.request.body;
      if (body === undefined || secret === "") return false;
      const digest = createHmac("sha256", secret).update(prefix).update(body).digest();
      const given = signature.trim().replace(/^sha256=/i, "");
      return isSame(given.toLowerCase(), digest.toString("hex")) || isSame(given, digest.toString("base64"));
    },
  );
  expose.function(
    "internal.hasBearerToken",
    { description: "Checks a request's token.", params: [CallId, ["token", Text]], returns: Type.Boolean() },
    (id, token) => {
      const [, given] =
        /^Bearer +(.+)$/i.exec(dispatcher.callOf(caller(), id)?.request.headers.authorization ?? "") ?? [];
      return given !== undefined && isSame(given, token);
    },
  );
}

export function exposeRoutes(context: ModuleContext, dispatcher: Dispatcher, onRoute: () => void): void {
  const { expose, caller } = context;
  expose.function(
    "internal.route",
    {
      description: "Adds a route.",
      params: [
        ["method", Method],
        ["path", Type.String({ maxLength: 200 })],
        ["handler", Handler],
      ],
    },
    (method, path, handler) => {
      dispatcher.tableOf(caller()).add(method, path, handler);
      onRoute();
    },
  );
  expose.function(
    "internal.answerRequest",
    {
      description: "Answers a request. With no answer, it says that the script failed.",
      params: [CallId, ["answer", Type.Optional(GivenAnswer)]],
    },
    (id, answer) => void dispatcher.callOf(caller(), id)?.answer.resolve(answer ? checked(answer) : FAILED),
  );
  exposeChecks(context, dispatcher);
}
