import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { isSameSecret } from "../../net/connection.ts";

const LARGEST_BODY_BYTES = 8192;

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Turns away what another site had a browser send, directly or by pointing a name of its own at this address. */
export function checkSite({ headers: { host = "", origin } }: IncomingMessage, hosts: readonly string[]): void {
  const isListed = (name: string): boolean => hosts.some((listed) => listed.toLowerCase() === name);
  const name = host.toLowerCase().replace(/:\d+$/, "");
  if (name !== "localhost" && !isIP(name.replace(/^\[(.*)\]$/, "$1")) && !isListed(name)) {
    throw new Refusal(403, "This host name is not in modules.admin.hosts");
  }
  if (origin === undefined) return;
  const from = URL.canParse(origin) ? new URL(origin) : undefined;
  // A proxy may have put its own target in Host.
  if (!from || (from.host !== host.toLowerCase() && !isListed(from.hostname))) {
    throw new Refusal(403, "Requests from other sites are refused");
  }
}

/** In a header, never a cookie, so a browser does not send it on anyone else's behalf. */
export function checkToken({ headers }: IncomingMessage, token: string): void {
  const [, given = ""] = /^Bearer (.*)$/i.exec(headers.authorization ?? "") ?? [];
  if (!isSameSecret(Buffer.from(given), Buffer.from(token))) {
    throw new Refusal(401, "Send the token as Authorization: Bearer TOKEN");
  }
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  const length = request.headers["content-length"];
  if (length === undefined) throw new Refusal(411, "Send a Content-Length");
  if (Number(length) > LARGEST_BODY_BYTES)
    throw new Refusal(413, `A body may have ${LARGEST_BODY_BYTES} bytes at most`);
  try {
    return JSON.parse(Buffer.concat(await request.toArray()).toString());
  } catch {
    throw new Refusal(400, "The body is not JSON");
  }
}
