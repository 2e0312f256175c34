// The native behind the global `fetch`, which unlike the SDK's carries bytes.
import { isUtf8 } from "node:buffer";
import Type from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import type { Expose } from "../../core/modules/api.ts";
import { Bytes, ResultBytes } from "../../core/schemas/bytes.ts";
import type { HttpRequest, HttpResponse } from "./request.ts";

const Init = Type.Object({
  method: Type.Enum(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"]),
  redirect: Type.Enum(["follow", "manual", "error"]),
  headers: Type.Record(Type.String(), Type.String({ maxLength: 8192 })),
  body: Type.Optional(Type.Union([Type.String(), Bytes])),
});
const Answer = Type.Object({
  url: Type.String(),
  status: Type.Integer(),
  statusText: Type.String(),
  headers: Type.Array(Type.Array(Type.String())),
  body: ResultBytes,
});

/** A test's stub sees a body as text wherever it can be. */
function bodyOf(body: string | Uint8Array | undefined): Pick<HttpRequest, "body" | "bytes"> {
  if (!(body instanceof Uint8Array)) return { body };
  return isUtf8(body) ? { body: Buffer.from(body).toString() } : { bytes: body };
}

function answerOf({
  url,
  status,
  statusText = "",
  headers,
  cookies = [],
  body,
}: HttpResponse): Type.Static<typeof Answer> {
  const others = Object.entries(headers).filter(([name]) => name !== "set-cookie");
  const pairs = [...others, ...cookies.map((cookie) => ["set-cookie", cookie])];
  return { url, status, statusText, headers: pairs, body: Buffer.from(body, "latin1") };
}

/** `send` gives a character for each byte of the body. */
export function exposeWebFetch(expose: Expose, send: (request: HttpRequest) => Deferred<HttpResponse>): void {
  expose.function(
    "internal.webFetch",
    {
      description: "Makes an HTTP request.",
      params: [
        ["url", Type.String({ maxLength: 8192 })],
        ["options", Init],
      ],
      resolves: Answer,
    },
    (url, { body, redirect, ...rest }) => {
      const answer = new Deferred<Type.Static<typeof Answer>>();
      send({ url, ...rest, ...bodyOf(body), ...(redirect !== "follow" && { redirect }) }).onSettled((outcome) =>
        answer.settle("error" in outcome ? outcome : { value: answerOf(outcome.value) }),
      );
      return answer;
    },
  );
}
