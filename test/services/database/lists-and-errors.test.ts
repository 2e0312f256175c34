// Lists, rows as arrays, error codes and unordered reads, on each database.
import fc from "fast-check";
import * as assert from "uvu/assert";
import { startServerProcess } from "../../support/server-process.ts";
import { failure, NOTES, onEachDatabase } from "./databases.ts";

const files = {
  "migrations/1.sql": `${NOTES}; insert into notes values (1, 'a'), (2, 'b'), (3, '?');
    create table tags (id integer primary key, note integer not null, size integer check (size > 0), name varchar(9) unique,
      foreign key (note) references notes (id) on delete restrict);
    insert into tags values (7, 1, 1, 'x');`,
};
const source = `import { db, SqlError } from "ganton/sdk";
  globalThis.early = db.unordered.query("select count(*) as n from notes");
  globalThis.codeOf = (asked) => asked.then(() => "done", (error) => error instanceof SqlError && error.code);`;

const CODES = {
  duplicateKey: ["insert into notes values (1, '')", "insert into tags values (8, 1, 1, 'x') "],
  foreignKey: ["insert into tags values (8, 9, 1, 'y')", "delete from notes where id = 1"],
  notNull: ["insert into tags (id) values (8)", "update tags set note = null"],
  check: ["update tags set size = 0"],
  noSuchTable: ["select * from nowhere", "drop table nowhere"],
  noSuchColumn: ["select nothing_ from notes", "insert into notes (nothing_) values (1)"],
  syntax: ["select from", "select (1", "select 'open"],
  other: ["select 1; select 2"],
};

async function checkLists(world) {
  const idsOf = async (where, ...params) =>
    (await world.query(`select id from notes where ${where} order by id`, params)).map(({ id }) => id);
  for (const [list, skipped] of fc.sample(fc.tuple(fc.array(fc.nat(4), { maxLength: 4 }), fc.nat(3)), {
    seed: 1,
    numRuns: 12,
  })) {
    const others = [1, 2, 3].filter((id) => id !== skipped);
    const expected = (isIn) => others.filter((id) => list.includes(id) === isIn);
    assert.equal(await idsOf("'?' <> '' and id IN ( /* ? */ ? ) and id <> ?", list, skipped), expected(true));
    assert.equal(await idsOf("id <> ? and id not in ?", skipped, list), expected(false));
  }
  assert.equal([await idsOf("body in (?)", []), await idsOf("body not in (?)", [])], [[], [1, 2, 3]]);
  const tagged = ({ db }) =>
    db.sql`select id from notes where body in (${["?", "') or ('1"]}) and id in (${[3n, null]})`;
  assert.equal((await world.evaluate(tagged)).rows, [{ id: 3 }]);
  assert.match(await failure(idsOf("id = ?", [1])), "params[0] is a list, which may only stand alone in `in (?)`");
  assert.match(await failure(idsOf("id in (?)", [[1]])), "params[0] must be text");
  const many = ({ db }, length) => db.query("select 1 as a from notes where 1 in (?)", [Array(length).fill(1)]);
  assert.is((await world.evaluate(many, 30_000)).rows.length, 3);
  assert.match(await failure(world.evaluate(many, 30_001)), "30000 values at most");
}

async function checkJoins(world) {
  const join = "select notes.id, body, tags.id from notes join tags on note = notes.id";
  const warnings = () => world.logs.filter((line) => line.includes("more than one column named id"));
  assert.equal(await world.evaluate(({ db }, sql) => db.queryArrays(sql), join), {
    columns: ["id", "body", "id"],
    rows: [[1, "a", 7]],
    affectedRows: 0,
    insertId: undefined,
  });
  await world.query("select * from notes a join notes b on a.id = b.id");
  assert.equal(warnings(), []);
  for (const _time of [1, 2]) assert.equal(await world.query(join), [{ id: 7, body: "a" }]);
  assert.is(warnings().length, 1);
}

async function checkCodes(world) {
  for (const [code, statements] of Object.entries(CODES))
    for (const sql of statements)
      assert.is(await world.evaluate(({ db }, sql) => codeOf(db.query(sql)), sql), code, sql);
  const inside = ({ db }) => codeOf(db.transaction(({ sql }) => sql`insert into notes values (1, '') `));
  assert.is(await world.evaluate(inside), "duplicateKey");
}

async function checkOnlyReads(world, writes) {
  assert.equal(await world.evaluate(async () => (await early).rows), [{ n: 3 }]);
  for (const sql of ["delete from tags", "drop table tags", "create temporary table t (a integer)", ...writes])
    assert.is(await world.evaluate(({ db }, sql) => codeOf(db.unordered.query(sql)), sql), "readOnly", sql);
  await world.query("update tags set size = 2");
  assert.equal((await world.evaluate(({ db }) => db.unordered.queryArrays("select size from tags"))).rows, [[2]]);
}

/** Runs in a real server, since a test's world takes answers in the order asked and has SQLite in memory. */
async function race(db, codeOf) {
  const sizeOn = async (queries) => (await queries.sql`select size from tags`).rows[0].size;
  const beside = await db.transaction(async (own) => [
    await own.sql`update tags set size = 2`,
    await sizeOn(db.unordered),
  ]);
  const counting = "with recursive n(i) as (select 1 union all select i + 1 from n) select count(*) from n";
  const slow = db.dialect === "mysql" ? "select id from notes where sleep(9) = 0 order by body" : counting;
  const seen = [
    (await early).rows[0].n,
    beside[1],
    (await codeOf(db.unordered.sql`with a as (select 1) delete from tags`)) !== "done",
  ];
  const report = codeOf(db.unordered.query(slow)).then((code) => seen.push(code));
  await db.sql`update tags set size = 3`;
  seen.push(await sizeOn(db));
  await report;
  console.log(`seen ${seen} ${await sizeOn(db.unordered)}.`);
  while ((await codeOf(db.sql`update tags set size = 4`)) !== "locked") await new Promise((go) => setTimeout(go, 20));
  console.log(`read under a lock: ${await sizeOn(db.unordered)}.`);
}

onEachDatabase("lists, codes and unordered reads", (test, { isMysql }) => {
  test("are the same everywhere", { files, source }, async (world, { database }) => {
    if (isMysql)
      await database.query("create function sneak() returns int deterministic begin delete from tags; return 1; end");
    await checkLists(world);
    await checkJoins(world);
    await checkCodes(world);
    await checkOnlyReads(
      world,
      isMysql ? ["select sneak()"] : ["with a as (select 1) delete from tags", "pragma user_version = 3"],
    );
    const besideTransaction = ({ db, sleep }) => {
      const undone = db.transaction(async ({ sql }) => [await sql`delete from tags`, await sleep(20), undefined.a]);
      const read = sleep(10).then(() => db.unordered.sql`select size from tags`);
      return undone.catch(async () => (await read).rows);
    };
    assert.equal(await world.evaluate(besideTransaction), [{ size: 2 }]);
  });

  test.bare("a slow report holds nothing up, and waits for no transaction or lock", async (database) => {
    const settings = { modules: { database: { ...database.settings, timeoutMs: 2000 } } };
    const script = `${source} const __name = (fn) => fn; (${race})(db, codeOf);`;
    const server = await startServerProcess(["."], {
      files: { ...files, "index.ts": script, "ganton.json": JSON.stringify(settings) },
    });
    assert.is((await server.waitFor(/seen (.*)\./))[1], "3,1,true,3,timeout 3");
    const unlock = await database.lock("tags");
    await server.waitFor(/read under a lock: [34]\./);
    await unlock();
    assert.is(await server.stop(), 0);
  });
});
