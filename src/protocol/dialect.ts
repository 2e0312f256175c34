import { type CodePage, codePageOf, DEFAULT_ENCODING } from "../formats/text/code-page.ts";

export type ClientVersion = "0.3.7" | "0.3DL";

/** All that makes a value's bytes differ between players. Players who share a dialect can share a payload. */
export interface Dialect {
  readonly version: ClientVersion;
  readonly codePage: CodePage;
  /** Dense from 0, for arrays of one payload per dialect. */
  readonly index: number;
}

const dialects: Dialect[] = [];

/** The one `Dialect` of a version and an encoding. Throws if the encoding is unknown. */
export function dialectOf(version: ClientVersion, encoding: string = DEFAULT_ENCODING): Dialect {
  const codePage = codePageOf(encoding);
  const known = dialects.find((dialect) => dialect.version === version && dialect.codePage === codePage);
  if (known) return known;
  const dialect = Object.freeze({ version, codePage, index: dialects.length });
  dialects.push(dialect);
  return dialect;
}
