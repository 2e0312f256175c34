import { runInWorld } from "../../../src/testing/test.ts";
import { OUT, pawnConsole, pawnMode } from "../../pawn/console.ts";
import { PATIENT } from "../../pawn/library/patient.ts";
import { tempFolder } from "../../support/server-process.ts";
import { onEachDatabase } from "./databases.ts";

/** In Windows-1251. */
export const VASYA = "\xc2\xe0\xf1\xff";
export const SCHEMA = `create table users (id int auto_increment primary key, name varchar(60), cash int, x float, seen datetime) charset utf8mb4;
  insert into users values (1, 'Carl', 350, 1.5, '2024-02-29 10:00:00'), (2, 'Sweet', null, -2, null)`;
export const words = (text) => text.split(/\s+/);
export const SHARED = words("mysql_connect mysql_close mysql_errno mysql_query mysql_stat");
export const CACHES =
  words(`mysql_tquery mysql_pquery mysql_format mysql_escape_string mysql_set_charset mysql_get_charset
  mysql_unprocessed_queries cache_get_row_count cache_get_field_name cache_insert_id cache_affected_rows cache_save cache_delete
  cache_set_active cache_is_valid`);
export const STORED =
  words(`mysql_store_result mysql_free_result mysql_num_rows mysql_ping mysql_insert_id mysql_affected_rows
  mysql_fetch_field mysql_fetch_int mysql_real_escape_string`);
export const R41 = [
  ...SHARED,
  ...CACHES,
  ...words(`mysql_error mysql_init_options mysql_set_option mysql_query_file cache_set_result
  cache_get_result_count cache_get_value_index cache_get_value_name_int cache_get_value_name_float cache_is_value_name_null
  cache_get_field_type cache_is_any_active`),
];
export const ERROR = { OnQueryError: "isssi" };

export const connect = (pawn) => pawn.mysql_connect("db.invalid", "root", "secret", "samp", 0);
export const format = (pawn, ...args) => pawn.mysql_format(1, OUT.text, 256, ...args)[1];
export const escaped = (pawn, text) => pawn.mysql_escape_string(text, OUT.text, 256, 1)[1];
/** The first value of a blocking query, by R41's natives. */
export function firstValue(pawn, sql) {
  const cache = pawn.mysql_query(1, sql, true);
  if (cache === 0) return `error ${pawn.mysql_errno(1)}`;
  const [, value] = pawn.cache_get_value_index(0, 0, OUT.text, 256);
  pawn.cache_delete(cache);
  return value;
}

export const mode =
  (natives, hears = {}, files = {}) =>
  () =>
    pawnMode({ natives, hears, folder: tempFolder(files) });

/** Calls `define({ inWorld, bare })` for MariaDB and MySQL. `inWorld` runs a Pawn mode on a database with `SCHEMA`. */
export function onEachMysql(subject, define) {
  onEachDatabase(subject, ({ bare }, { isMysql }) => {
    const inWorld = (name, optionsOf, body, own = {}) =>
      bare(name, async (database) => {
        await database.query(SCHEMA);
        const settings = { modules: { ...PATIENT.modules, database: { ...database.settings, ...own } } };
        await runInWorld({ ...optionsOf(), settings }, tempFolder(), ({ world }) => {
          const { now: pawn, heard } = pawnConsole(world);
          return body({ world, pawn, database, hear: () => world.advance(1).then(heard.take) });
        });
      });
    if (isMysql) define({ inWorld, bare });
  });
}
