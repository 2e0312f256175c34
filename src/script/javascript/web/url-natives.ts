import Type from "typebox";
import type { Expose } from "../../../core/modules/api.ts";
import { checkLength, exposeAnswering } from "./answers.ts";

const SETTABLE = [
  ...["href", "protocol", "username", "password", "host", "hostname", "port", "pathname", "search", "hash"],
] as const;
/** Punycode takes quadratic time, so what may turn out to be a host's name is kept short. */
const LONGEST_AUTHORITY = 4096;
const LONGEST_QUERY = 2 ** 18;

function checkAuthority(url: string): string {
  const plain = url.length > LONGEST_AUTHORITY ? url.replace(/[\t\n\r]/g, "") : "";
  // A `blob:` URL's origin is parsed from the URL inside it, so this reads on past every scheme.
  const [start = ""] = /^data:/i.test(plain) ? [] : (/^[^/?#]*[/\\]*[^/?#]*/.exec(plain) ?? []);
  checkLength("The URL's host", start, LONGEST_AUTHORITY);
  return url;
}

const partsOf = (url: URL): object =>
  Object.fromEntries([...SETTABLE, "origin" as const].map((part) => [part, url[part]]));

export function exposeUrls(expose: Expose): void {
  const Text = Type.String();
  exposeAnswering(
    expose,
    "parseUrl",
    "A URL's parts.",
    [
      ["url", Text],
      ["base", Type.Optional(Text)],
    ],
    (url, base) => partsOf(new URL(checkAuthority(url), base && checkAuthority(base))),
  );
  exposeAnswering(
    expose,
    "changeUrl",
    "A URL's parts, after one was set.",
    [
      ["url", Text],
      ["part", Type.Enum(SETTABLE)],
      ["value", Text],
    ],
    (href, part, value) => {
      const url = new URL(checkAuthority(href));
      if (part.startsWith("host")) checkLength("The URL's host", value, LONGEST_AUTHORITY);
      url[part] = part === "href" ? checkAuthority(value) : value;
      checkAuthority(url.href);
      return partsOf(url);
    },
  );
  exposeAnswering(expose, "parseQuery", "A query's names and values.", [["query", Text]], (query) => {
    checkLength("The query", query, LONGEST_QUERY);
    return [...new URLSearchParams(query)];
  });
}
