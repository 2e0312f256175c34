// The MySQL plugins share names and differ in arguments. This tells which of them a script was compiled for.
import type { PawnScript } from "../../adapters/script.ts";

/** R41 with R40, R39 with R33 to R38, R7, R5 with R6, and StrickenKid's plugin of version 2.1. */
export type Family = "R41" | "R39" | "R7" | "R5" | "2.1";

/** Natives that give a family away, and so are looked for in this order. */
const SIGNS: readonly (readonly [Family, RegExp])[] = [
  ["2.1", /^mysql_(init|query_array|result_stored|fetch_(row|row_data|field_num|string)|[gs]et_character_set)$/],
  ["R7", /^(mysql_function_query|enable_mutex)$/],
  ["R5", /^mysql_(store_result|free_result|query_callback|real_escape_string|ping|debug|insert_id|affected_rows)$/],
  [
    "R41",
    /^(cache_(get_value_|is_value_|is_any_active|unset_active|set_result|get_result_count|get_field_type)|mysql_(init_options|global_options|connect_file|t?query_file)|orm_clear_vars)/,
  ],
  ["R39", /^(cache_get_(data|row|row_int|row_float|field_content\w*)|mysql_(option|current_handle)|orm_addvar)$/],
];
const DEFAULT_PORT_AND_ABOVE = 1024;

export class Families {
  private readonly known = new WeakMap<PawnScript, Family | undefined>();
  /** A server has had one plugin, so a filterscript that never connects is of the family of the script that did. */
  private lastToConnect: Family = "R41";

  of(script: PawnScript): Family {
    return this.knownOf(script) ?? this.lastToConnect;
  }

  /** Takes note of the arguments of a `mysql_connect`. */
  learn(script: PawnScript, count: number, fifth: number): void {
    const byCount = count < 5 ? "R5" : count > 5 ? "R39" : fifth >= DEFAULT_PORT_AND_ABOVE ? "R7" : "R41";
    this.lastToConnect = this.knownOf(script) ?? byCount;
    this.known.set(script, this.lastToConnect);
  }

  private knownOf(script: PawnScript): Family | undefined {
    if (!this.known.has(script)) {
      const imports = [...script.imports];
      this.known.set(script, SIGNS.find(([, sign]) => imports.some((name) => sign.test(name)))?.[0]);
    }
    return this.known.get(script);
  }
}
