/** A path's segments, of which `:name` takes any one, and a last `*` takes the rest. */
type Pattern = readonly string[];

export interface Match<Handler> {
  readonly method: string;
  readonly handler: Handler;
  readonly params: Record<string, string>;
  /** Such as `GET /players/:name`. */
  readonly label: string;
}

const MOST_ROUTES = 1000;

export const segmentsOf = (path: string): string[] => path.split("/").filter(Boolean);

/** Sorts a fixed segment before a parameter, and that before the rest. */
const loosenessOf = (pattern: Pattern): string =>
  pattern.map((segment) => (segment === "*" ? 2 : Number(segment.startsWith(":")))).join("");

function paramsOf(pattern: Pattern, segments: readonly string[]): Record<string, string> | undefined {
  const params: [string, string][] = [];
  for (const [at, wanted] of pattern.entries()) {
    if (wanted === "*") return Object.fromEntries([...params, ["*", segments.slice(at).join("/")]]);
    if (wanted.startsWith(":") && at < segments.length) params.push([wanted.slice(1), segments[at]]);
    else if (wanted !== segments[at]) return undefined;
  }
  return pattern.length === segments.length ? Object.fromEntries(params) : undefined;
}

/** One script's routes. */
export class RouteTable<Handler> {
  private readonly routes = new Map<string, Omit<Match<Handler>, "params"> & { readonly pattern: Pattern }>();

  add(method: string, path: string, handler: Handler): void {
    const [pattern, label] = [segmentsOf(path), `${method} ${path}`];
    if (!/^\/[^?#*]*((?<=\/)\*)?$/.test(path))
      throw new TypeError(`the path must be like /players, /players/:name or /files/*, not "${path}"`);
    const key = `${method} ${pattern.join("/").replace(/(^|\/):[^/]*/g, "$1:")}`;
    if (this.routes.has(key)) throw new Error(`the script has a route for ${label} already`);
    if (this.routes.size >= MOST_ROUTES) throw new RangeError(`a script may have ${MOST_ROUTES} routes at most`);
    this.routes.set(key, { method, handler, label, pattern });
  }

  /** The routes of any method that fit a path, the most exact first. */
  matches(segments: readonly string[]): Match<Handler>[] {
    const found = [...this.routes.values()].flatMap(({ pattern, ...route }) => {
      const params = paramsOf(pattern, segments);
      return params ? { ...route, params, looseness: loosenessOf(pattern) } : [];
    });
    return found.sort((a, b) => a.looseness.localeCompare(b.looseness));
  }
}
