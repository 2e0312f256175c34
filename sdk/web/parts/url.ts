import { internal } from "../../api.generated.js";
import { tagClasses, unwrap } from "./host.ts";
import { byName, Pairs, type PairsInit, pairsOf, withPair } from "./pairs.ts";

const SETTABLE = [
  ...["href", "protocol", "username", "password", "host", "hostname", "port", "pathname", "search", "hash"],
] as const;
const LONE_SURROGATE = /\p{Surrogate}/gu;
type Parts = Readonly<Record<string, string>>;

/** Tells a URL that its parameters have changed. */
const listeners = new WeakMap<URLSearchParams, () => void>();
let refill: (params: URLSearchParams, query: string) => void;

const wellFormed = (text: string): string => `${text}`.replace(LONE_SURROGATE, "\ufffd");
const parseQuery = (query: string): [string, string][] => (query === "" ? [] : unwrap(internal.parseQuery(query)));
const formEncode = (text: string): string =>
  encodeURIComponent(text).replace(/%20|[!'()~]/g, (match) =>
    match === "%20" ? "+" : `%${match.charCodeAt(0).toString(16).toUpperCase()}`,
  );

export class URLSearchParams extends Pairs<string> {
  #pairs: [string, string][];

  static {
    refill = (params, query): void => {
      params.#pairs = parseQuery(query);
    };
  }

  constructor(init: string | PairsInit = "") {
    super();
    this.#pairs =
      typeof init === "object" && init !== null
        ? pairsOf(init).map(([name, value]) => [wellFormed(name), wellFormed(value)])
        : parseQuery(`${init ?? ""}`);
  }

  get size(): number {
    return this.#pairs.length;
  }

  append(name: string, value: string): void {
    this.#pairs.push([wellFormed(name), wellFormed(value)]);
    this.#change(this.#pairs);
  }

  delete(name: string, value?: string): void {
    const matching = new Set(this.#matching(name, value));
    this.#change(this.#pairs.filter((pair) => !matching.has(pair)));
  }

  get(name: string): string | null {
    return this.getAll(name)[0] ?? null;
  }

  getAll(name: string): string[] {
    return this.#matching(name).map(([, value]) => value);
  }

  has(name: string, value?: string): boolean {
    return this.#matching(name, value).length > 0;
  }

  set(name: string, value: string): void {
    this.#change(withPair(this.#pairs, wellFormed(name), wellFormed(value)));
  }

  sort(): void {
    this.#change(this.#pairs.sort(byName));
  }

  *entries(): IterableIterator<[string, string]> {
    for (let index = 0; index < this.#pairs.length; index++) yield [...this.#pairs[index]];
  }

  override toString(): string {
    return this.#pairs.map((pair) => pair.map(formEncode).join("=")).join("&");
  }

  #matching(name: string, value?: string): [string, string][] {
    const wanted = (value === undefined ? [name] : [name, value]).map(wellFormed);
    return this.#pairs.filter((pair) => wanted.every((text, index) => pair[index] === text));
  }

  #change(pairs: [string, string][]): void {
    this.#pairs = pairs;
    listeners.get(this)?.();
  }
}

const parse = (url: string | URL, base?: string | URL): unknown =>
  internal.parseUrl(`${url}`, base === undefined ? undefined : `${base}`);

export class URL {
  declare href: string;
  declare protocol: string;
  declare username: string;
  declare password: string;
  declare host: string;
  declare hostname: string;
  declare port: string;
  declare pathname: string;
  declare search: string;
  declare hash: string;
  #parts: Parts;
  #params: URLSearchParams | undefined;
  /** The query is written when it is next read, so that many changes cost one parse. */
  #paramsChanged = false;

  static {
    for (const part of SETTABLE) {
      Object.defineProperty(URL.prototype, part, {
        configurable: true,
        enumerable: true,
        get(this: URL): string {
          return this.#current[part];
        },
        set(this: URL, value: string): void {
          this.#parts = unwrap(internal.changeUrl(this.#current.href, part, `${value}`));
          if (this.#params && (part === "href" || part === "search")) refill(this.#params, this.#parts.search);
        },
      });
    }
  }

  constructor(url: string | URL, base?: string | URL) {
    this.#parts = unwrap(parse(url, base));
  }

  static canParse(url: string | URL, base?: string | URL): boolean {
    return (parse(url, base) as unknown[])[0] !== undefined;
  }

  static parse(url: string | URL, base?: string | URL): URL | null {
    return URL.canParse(url, base) ? new URL(url, base) : null;
  }

  get origin(): string {
    return this.#parts.origin;
  }

  get searchParams(): URLSearchParams {
    if (this.#params === undefined) {
      this.#params = new URLSearchParams(this.#parts.search);
      listeners.set(this.#params, () => {
        this.#paramsChanged = true;
      });
    }
    return this.#params;
  }

  toString(): string {
    return this.href;
  }

  toJSON(): string {
    return this.href;
  }

  get #current(): Parts {
    if (this.#paramsChanged) this.#parts = unwrap(internal.changeUrl(this.#parts.href, "search", `${this.#params}`));
    this.#paramsChanged = false;
    return this.#parts;
  }
}

tagClasses({ URL, URLSearchParams });
