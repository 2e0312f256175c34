const DEEPEST = 3;
const MOST_ITEMS = 50;

function list(open: string, items: Iterable<unknown>, show: (item: never) => string, close: string): string {
  const shown: string[] = [];
  for (const item of items) if (shown.push(shown.length < MOST_ITEMS ? show(item as never) : "…") > MOST_ITEMS) break;
  return shown.length === 0 ? open + close : `${open} ${shown.join(", ")} ${close}`;
}

function inspectEntity(kind: string, entity: { exists?: unknown; name?: unknown; id?: unknown }): string {
  return `${kind}(${entity.exists ? (entity.name ?? entity.id ?? "") : "gone"})`;
}

/** A value as `console.log` shows it. */
export function inspect(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[function ${value.name}]`;
  if (typeof value !== "object" || value === null || value instanceof Error || value instanceof RegExp)
    return String(value);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  const kind = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (kind !== undefined && "exists" in value) return inspectEntity(kind, value);
  if (kind === "URL") return `URL(${value})`;
  if (depth > DEEPEST) return "…";
  const inner = (item: unknown): string => inspect(item, depth + 1);
  if (Array.isArray(value)) return list("[", value, inner, "]");
  if (value instanceof Map || /^(URLSearchParams|Headers|FormData)$/.test(`${kind}`))
    return list(
      `${kind} {`,
      value as Iterable<unknown>,
      ([key, item]: unknown[]) => `${inner(key)} => ${inner(item)}`,
      "}",
    );
  if (value instanceof Set || value instanceof Uint8Array) return list(`${kind} {`, value, inner, "}");
  return list(
    kind ? `${kind} {` : "{",
    Object.entries(value),
    ([key, item]: unknown[]) => `${key}: ${inner(item)}`,
    "}",
  );
}
