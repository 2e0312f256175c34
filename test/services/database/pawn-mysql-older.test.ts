import { assert } from "ganton/test";
import { asFloat, OUT, pawnMode, ref } from "../../pawn/console.ts";

import { CACHES, format, mode, onEachMysql, SHARED, STORED, words } from "./pawn-modes.ts";

onEachMysql("The older MySQL plugins", ({ inWorld }) => {
  const R39 = [
    ...SHARED,
    ...CACHES,
    ...words("cache_get_field_content cache_get_row_int cache_get_row_float cache_get_data"),
  ];
  inWorld("R39 returns its values, and is known by its arguments alone", mode(R39), async ({ pawn, world }) => {
    assert.equal(pawn.mysql_connect("db.invalid", "root", "samp", "secret", 3306, true, 2), 1);
    pawn.mysql_query(1, "select * from users", true);
    assert.equal(
      [pawn.cache_get_row_count(1), pawn.cache_get_data(OUT.int, OUT.int, 1), pawn.cache_get_row_int(0, 2, 1)],
      [2, [1, 2, 5], 350],
    );
    assert.equal(
      [asFloat(pawn.cache_get_row_float(0, 3, 1)), pawn.cache_get_field_content(1, "name", OUT.text, 1, 4)],
      [1.5, [1, "Swe"]],
    );
    assert.equal(
      [pawn.cache_get_field_content(5, "name", OUT.text, 1, 256)[1], pawn.cache_get_field_name(2, OUT.text, 1, 256)[1]],
      ["NULL", "cash"],
    );
    assert.equal(
      [format(pawn, "%.2f %z %E", ref(1.999), "a", "'"), pawn.mysql_escape_string("a'b", OUT.text, 1, 256)],
      ["1.99 a \\'", [4, "a\\'b"]],
    );

    await world.reload(pawnMode({ natives: [...SHARED, ...CACHES] }).gamemode);
    pawn.mysql_connect("db.invalid", "root", "samp", "secret", 3306, true);
    pawn.mysql_query(1, "select * from users", true);
    assert.equal(pawn.cache_get_row_count(1), 2);
  });

  const R5 = [
    ...SHARED,
    ...STORED,
    ...words("mysql_query_callback mysql_fetch_row_format mysql_retrieve_row mysql_fetch_field_row"),
  ];
  const R7 = [...SHARED, ...STORED, ...words("mysql_function_query mysql_format cache_get_row")];
  const STRICKEN = [...SHARED, ...STORED, ...words("mysql_init mysql_fetch_row mysql_fetch_string mysql_query_array")];
  const OLDER = { OnQueryFinish: "siii", Mine: "siii", OnQueryError: "isiissi" };
  inWorld(
    "R5, R7 and version 2.1 store a result and fetch its rows",
    mode(R5, OLDER),
    async ({ pawn, hear, world }) => {
      assert.equal(
        [pawn.mysql_connect("db.invalid", "root", "samp", ""), pawn.mysql_ping(1), pawn.mysql_num_rows(1)],
        [1, 1, -1],
      );
      assert.equal(
        [
          pawn.mysql_query("select id, name, cash from users", -1, -1, 1),
          pawn.mysql_store_result(1),
          pawn.mysql_num_rows(1),
        ],
        [1, 1, 2],
      );
      assert.equal(
        [
          pawn.mysql_retrieve_row(1),
          pawn.mysql_fetch_field_row(OUT.text, "name", 1),
          pawn.mysql_fetch_field(2, OUT.text, 1),
        ],
        [1, [1, "Carl"], [1, "cash"]],
      );
      assert.equal(
        [1, 2].map(() => pawn.mysql_fetch_row_format(OUT.text, "|", 1)),
        [
          [1, "2|Sweet|NULL"],
          [0, ""],
        ],
      );
      pawn.mysql_query("insert into users () values ()", 4, 5, 1);
      pawn.mysql_query("selec", 6, 7, 1);
      pawn.mysql_query_callback(8, "select count(*) from users", "Mine", 9, 1);
      const [finish, error, mine] = await hear();
      assert.equal(
        [finish, error.toSpliced(2, 1)],
        [
          ["OnQueryFinish", "insert into users () values ()", 4, 5, 1],
          ["OnQueryError", 1064, 6, 7, "OnQueryFinish", "selec", 1],
        ],
      );
      assert.equal(
        [mine[2], pawn.mysql_store_result(1), pawn.mysql_fetch_int(1), pawn.mysql_insert_id(1)],
        [8, 1, 3, 3],
      );
      pawn.mysql_close(1);

      await world.reload(pawnMode({ natives: R7, hears: { Done: "is" } }).gamemode);
      pawn.mysql_connect("db.invalid", "root", "samp", "", 3306);
      const [, sql] = pawn.mysql_format(1, OUT.text, "select cash from users where name = '%e'", "Carl");
      pawn.mysql_function_query(1, sql, false, "Done", "ds", ref(1), "a");
      assert.equal([await hear(), pawn.mysql_store_result(1), pawn.mysql_fetch_int(1)], [[["Done", 1, "a"]], 1, 350]);

      await world.reload(pawnMode({ natives: STRICKEN, hears: { OnMysqlQuery: "iii", OnMysqlError: "sii" } }).gamemode);
      assert.equal(
        [pawn.mysql_init(2, 1), pawn.mysql_connect("db.invalid", "root", "", "samp", 0, 1), pawn.mysql_ping(0)],
        [0, 1, 0],
      );
      assert.equal([pawn.mysql_query("select id, name from users", -1, 0, 0), pawn.mysql_store_result(0)], [0, 1]);
      assert.equal(
        [pawn.mysql_fetch_field("name", OUT.text, 0), pawn.mysql_fetch_row(OUT.text, "|", 0)],
        [
          [1, "Carl"],
          [1, "2|Sweet"],
        ],
      );
      pawn.mysql_query("select * from nowhere", 1, 2, 0);
      pawn.mysql_query("select 'last'", 3, 4, 0);
      assert.equal(
        (await hear()).map((call) => call.slice(-2)),
        [
          [1146, 0],
          [4, 0],
        ],
      );
      assert.equal([pawn.mysql_store_result(0), pawn.mysql_fetch_string(OUT.text, 0)], [1, [1, "last"]]);
    },
  );
});
