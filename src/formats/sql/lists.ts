// Gives each value of a list a `?` of its own.
import { type SqlDialect, scan } from "./tokens.ts";

/** SQLite takes 32,766. */
export const MOST_VALUES = 30_000;

/** MySQL has no `in ()`, and `in (null)` would make `not in` match nothing. */
const EMPTY_LIST: Readonly<Record<SqlDialect, string>> = { sqlite: "", mysql: "select null from dual where false" };

/** `params` has an entry for each `?`. A list may stand in `in (?)` or `in ?`. */
export function spreadLists<Value>(
  sql: string,
  params: readonly (Value | readonly Value[])[],
  dialect: SqlDialect,
): { readonly sql: string; readonly values: readonly Value[] } {
  const values = params.flat() as Value[];
  if (!params.some(Array.isArray)) return { sql, values };
  if (values.length > MOST_VALUES) throw new Error(`a query takes ${MOST_VALUES} values at most, not ${values.length}`);
  const tokens = [...scan(sql, dialect)];
  const wordAt = (at: number): string | undefined => tokens[at]?.[0].toLowerCase();
  const places = tokens.flatMap(([token], at) => (token === "?" ? [at] : []));
  let [spread, copied] = ["", 0];
  places.forEach((at, place) => {
    const list = params[place];
    if (!Array.isArray(list)) return;
    const isBare = wordAt(at - 1) === "in";
    if (!isBare && [wordAt(at - 2), wordAt(at - 1), wordAt(at + 1)].join("") !== "in()")
      throw new Error(`params[${place}] is a list, which may only stand alone in \`in (?)\``);
    const marks = list.map(() => "?").join(", ") || EMPTY_LIST[dialect];
    spread += sql.slice(copied, tokens[at].index) + (isBare ? `(${marks})` : marks);
    copied = tokens[at].index + 1;
  });
  return { sql: spread + sql.slice(copied), values };
}
