// The `cache_` natives. From R40 on they write to a reference, and before that they return the value.
import type { Text } from "../../../../services/database/sessions/protocol.ts";
import { out } from "../../adapters/outputs.ts";
import { bytes, int, optional } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { floatOf, wholeOf } from "../sql/numbers.ts";
import type { Cache } from "./caches.ts";
import { slip } from "./declare.ts";
import { type Destination, type Plugin, sized, sizedAfterHandle } from "./plugin.ts";

const MILLISECONDS = 0;

const notNumber = (value: Text): never => slip(`${value === null ? "NULL" : "the value"} is not a number`);
const whole = (value: Text): number => wholeOf(value) ?? notNumber(value);
const float = (value: Text): number => floatOf(value) ?? notNumber(value);
const writeValue = (value: Text, output: Destination): true => output.write(value ?? "NULL");

function writeColumn({ result }: Cache, index: number, output: Destination): true {
  return output.write(result.columns[index] ?? slip(`there is no column ${index}`));
}

function declareSinceR40({ of, caches }: Plugin): void {
  const { cache, byIndex, byName } = caches;
  const native = of("R41");
  native("cache_get_row_count", [cache, out.int], ({ result }, write) => write(result.rows.length));
  native("cache_get_field_count", [cache, out.int], ({ result }, write) => write(result.columns.length));
  native("cache_get_result_count", [cache, out.int], ({ answer }, write) => write(answer.results.length));
  native("cache_get_field_name", [cache, int, sized], writeColumn);
  native("cache_get_field_type", [cache, int], ({ result }, index) => result.types[index] ?? -1, { failure: -1 });
  native("cache_set_result", [cache, int], (active, index) => {
    if (!active.answer.results[index]) slip(`there is no result ${index}`);
    active.at = index;
  });
  for (const [by, value] of Object.entries({ index: byIndex, name: byName })) {
    native(`cache_get_value_${by}`, [value, sized], writeValue);
    native(`cache_get_value_${by}_int`, [value, out.int], (text, write) => write(whole(text)));
    native(`cache_get_value_${by}_float`, [value, out.float], (text, write) => write(float(text)));
    native(`cache_is_value_${by}_null`, [value, out.int], (text, write) => write(text === null));
  }
  native("cache_is_any_active", [], () => caches.active !== undefined);
  native("cache_unset_active", [], () => {
    caches.active = undefined;
  });
}

function declareBeforeR40({ of, caches }: Plugin): void {
  const { cache, byIndex, byName } = caches;
  const native = of("R39", "R7");
  native("cache_get_data", [cache, out.ints(2)], ({ result }, write) =>
    write(result.rows.length, result.columns.length),
  );
  native("cache_get_row_count", [cache], ({ result }) => result.rows.length);
  native("cache_get_field_count", [cache], ({ result }) => result.columns.length);
  for (const name of ["cache_get_field_name", "cache_get_field"])
    native(name, [cache, int, sizedAfterHandle], writeColumn);
  for (const [name, column, value] of [
    ["cache_get_row", int, byIndex],
    ["cache_get_field_content", bytes, byName],
  ] as const) {
    native(name, [cache, int, column, sizedAfterHandle], (active, row, which, output) => {
      // It is what a missing row or column gives.
      output.write("NULL");
      return writeValue(active.valueAt(row, which), output);
    });
    native(`${name}_int`, [value], whole);
    native(`${name}_float`, [value], (text) => cellOfFloat(float(text)));
  }
  native("mysql_current_handle", [], () => caches.active?.handleId ?? 0);
}

export function declareCacheNatives(plugin: Plugin): void {
  const { of, caches } = plugin;
  const { cache } = caches;
  declareSinceR40(plugin);
  declareBeforeR40(plugin);
  for (const [native, failure] of [
    [of("R41"), -1],
    [of("R39", "R7"), 0],
  ] as const) {
    native("cache_affected_rows", [cache], ({ result }) => result.affectedRows, { failure });
    native("cache_insert_id", [cache], ({ result }) => result.insertId, { failure });
    native("cache_warning_count", [cache], ({ result }) => result.warningCount, { failure });
    const timeOf = ({ answer }: Cache, unit: number): number =>
      answer.tookMicroseconds / (unit === MILLISECONDS ? 1000 : 1);
    native("cache_get_query_exec_time", [cache, optional(int, 1)], timeOf, { failure });
  }
  const native = of("R41", "R39", "R7");
  native("cache_get_query_string", [cache, sized], ({ sql }, output) => output.write(sql));
  native("cache_save", [cache], (active) => caches.save(active));
  native("cache_delete", [int], (id) => caches.delete(id));
  native("cache_is_valid", [int], (id) => caches.saved.get(id) !== undefined);
  of("R41")("cache_set_active", [int], (id) => {
    caches.active = caches.get(id);
  });
  of("R39", "R7")("cache_set_active", [int], (id) => {
    caches.active = id === 0 ? undefined : caches.get(id);
  });
}
