// `HTTP`, within the limits of the module that TypeScript's `fetch` goes through.
import { isUtf8 } from "node:buffer";
import { Deferred } from "../../../../core/door/deferred.ts";
import { messageOf } from "../../../../core/errors.ts";
import { httpModule } from "../../../../services/http/module.ts";
import type { HttpRequest, HttpResponse } from "../../../../services/http/request.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { bytes, caller, choice, int } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { warnOnce } from "../../library/warnings.ts";
import type { ByteString } from "../../machine/memory.ts";

const HttpError = { badHost: 1, noSocket: 2, cannotConnect: 3, cannotWrite: 4, tooBig: 5, malformed: 6 } as const;

/** Only a failure's words come through the door. */
const ERRORS: readonly (readonly [RegExp, number])[] = [
  [/allowedHosts|^the URL|ENOTFOUND|EAI_AGAIN/, HttpError.badHost],
  [/maxRequests|http\.enabled|EMFILE/, HttpError.noSocket],
  [/EPIPE/, HttpError.cannotWrite],
  [/maxResponseKb/, HttpError.tooBig],
  [/HTTP\/1\.1 protocol|Parse Error|other side closed|terminated|redirects/, HttpError.malformed],
];
/** Scripts try again from the callback, which must not spin. */
const REFUSAL_DELAY_MS = 100;
/** For the callback's own frames. */
const SPARE_STACK_BYTES = 1024;

const errorCodeOf = (why: string): number => ERRORS.find(([words]) => words.test(why))?.[1] ?? HttpError.cannotConnect;
const escaped = (text: ByteString): string =>
  text.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);

function requestOf(method: string, url: ByteString, data: ByteString): HttpRequest {
  const full = escaped(/^[a-z]+:\/\//i.test(url) ? url : `http://${url}`);
  if (method !== "POST") return { url: full, method, headers: {} };
  const raw = Buffer.from(data, "latin1");
  // A form's reader gets the same bytes from escapes.
  const body = isUtf8(raw) ? raw.toString() : escaped(data);
  return { url: full, method, headers: { "content-type": "application/x-www-form-urlencoded" }, body };
}

function send({ kernel }: PawnContext, request: HttpRequest): Deferred<HttpResponse> {
  try {
    if (!kernel.has(httpModule.name)) throw new Error("modules.http.enabled is off");
    return kernel.get(httpModule).send(request, "latin1");
  } catch (error) {
    return new Deferred<HttpResponse>().reject(messageOf(error));
  }
}

function fits({ machine }: PawnScript, body: ByteString): boolean {
  return 4 * body.length + SPARE_STACK_BYTES < machine.stack - machine.heap;
}

export const http = defineLibrary("game", (context) => {
  const method = choice([undefined, "GET", "POST", "HEAD"]);
  context.native("HTTP", [caller, int, method, bytes, bytes, bytes], (script, index, verb, url, data, callback) => {
    const fail = (why: string, code = errorCodeOf(why)): void => {
      warnOnce(script, `HTTP failed: ${why}`);
      script.call(callback, [index, code, ""]);
    };
    const answer = send(context, requestOf(verb, url, data));
    if (answer.settled) {
      answer.onSettled(
        (outcome) => "error" in outcome && script.startTimer(() => fail(outcome.error), REFUSAL_DELAY_MS, false),
      );
      return;
    }
    script.after("HTTP", answer, (outcome) => {
      if ("error" in outcome) fail(outcome.error);
      else if (fits(script, outcome.value.body))
        script.call(callback, [index, outcome.value.status, outcome.value.body]);
      else fail("the response does not fit on the script's heap; raise its #pragma dynamic", HttpError.tooBig);
    });
  });
});
