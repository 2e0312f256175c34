// sscanf's options, under the names that scripts give them. Each value is a cell.
import { cellOfFloat, floatOfCell } from "../../machine/memory.ts";

const NO_SIMILARITY = cellOfFloat(-1);

export const DEFAULT_OPTIONS = {
  OLD_DEFAULT_NAME: 0,
  OLD_DEFAULT_KUSTOM: 0,
  MATCH_NAME_PARTIAL: 0,
  MATCH_NAME_FIRST: 0,
  MATCH_NAME_SIMILARITY: NO_SIMILARITY,
  CELLMIN_ON_MATCHES: 0,
  SSCANF_QUIET: 0,
  SSCANF_ALPHA: 255,
  SSCANF_ARGB: 0,
  SSCANF_COLOUR_FORMS: -1,
  ERROR_CODE_IN_RET: 0,
  ERROR_CATEGORY_ONLY: 0,
  WARNINGS_AS_ERRORS: 0,
};

export type Options = Readonly<typeof DEFAULT_OPTIONS>;
export type OptionName = keyof Options;

export function optionNamed(given: string): OptionName | undefined {
  const name = given.toUpperCase().replace("CUSTOM", "KUSTOM");
  return Object.hasOwn(DEFAULT_OPTIONS, name) ? (name as OptionName) : undefined;
}

/** The cell for what follows the `=` in `?<NAME=value>`. */
export const cellOfOptionText = (name: OptionName, text: string): number =>
  name === "MATCH_NAME_SIMILARITY" ? cellOfFloat(Number.parseFloat(text)) : Number.parseInt(text, 10) | 0;

export function withOption(options: Options, name: OptionName, cell: number): Options {
  let value = Number(cell !== 0);
  if (name === "SSCANF_COLOUR_FORMS") value = cell;
  else if (name === "SSCANF_ALPHA") value = cell & 0xff;
  else if (name === "MATCH_NAME_SIMILARITY") {
    value = floatOfCell(cell) >= 0 && floatOfCell(cell) <= 1 ? cell : NO_SIMILARITY;
  }
  return { ...options, [name]: value };
}
