// The `orm_` natives.
import { bool, bytes, caller, choice, int, mapped, optional, type Param } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { Cache } from "./caches.ts";
import { type Callback, callbackParam, sendThreaded } from "./callbacks.ts";
import { slip } from "./declare.ts";
import { OrmRecord, type Variable, type Verb } from "./orm-record.ts";
import type { Plugin } from "./plugin.ts";

const MOST_RECORDS = 100_000;

function declareVariables({ of }: Plugin, record: Param<OrmRecord>): void {
  const native = of("R41", "R39");
  const known = ({ variables }: OrmRecord, name: ByteString): ByteString =>
    variables.has(name) ? name : slip(`it has no variable ${JSON.stringify(name)}`);

  function add(
    script: PawnScript,
    { variables }: OrmRecord,
    address: number,
    kind: Variable["kind"],
    size: number,
    name: ByteString,
  ): void {
    if (name === "" || variables.has(name)) slip(`the column ${JSON.stringify(name)} is taken, or has no name`);
    if (kind === "string" && size <= 0) slip(`a text cannot have the size ${size}`);
    // So that a bad address fails here, and not when a row arrives.
    script.memory.indexOf(address, kind === "string" ? size : 1);
    variables.set(name, { script, kind, address, size });
  }

  native("orm_addvar", [caller, record, int, choice(["int", "float", "string"]), int, bytes], add);
  for (const kind of ["int", "float"] as const)
    native(`orm_addvar_${kind}`, [caller, record, int, bytes], (script, orm, address, name) =>
      add(script, orm, address, kind, 1, name),
    );
  native("orm_addvar_string", [caller, record, int, int, bytes], (script, orm, address, size, name) =>
    add(script, orm, address, "string", size, name),
  );
  native("orm_delvar", [record, bytes], (orm, name) => {
    if (orm.key === name) orm.key = undefined;
    return orm.variables.delete(known(orm, name));
  });
  native("orm_setkey", [record, bytes], (orm, name) => {
    orm.key = known(orm, name);
  });
  native("orm_clear_vars", [record], (orm) => orm.clear());
}

function declareQueries(plugin: Plugin, record: Param<OrmRecord>, isAlive: (orm: OrmRecord) => boolean): void {
  const { of, connections, caches } = plugin;
  const callback = callbackParam(plugin);
  const native = of("R41", "R39");

  function send(verb: Verb, orm: OrmRecord, callback: Callback): void {
    const handle = connections.get(orm.handleId);
    const sql = orm.queryOf(verb, handle);
    sendThreaded(plugin, { handle, lane: "threaded", sql, callback }, (answer) => {
      const cache = new Cache(callback.script, handle.id, sql, answer);
      orm.hasNoData = false;
      // Its variables may be another player's by now.
      if (isAlive(orm) && verb === "select") orm.apply(cache.result, 0);
      if (isAlive(orm) && verb === "insert") orm.takeId(cache.result);
      caches.during(cache, callback.call);
    });
  }

  for (const verb of ["select", "update", "insert"] as const)
    native(`orm_${verb}`, [record, callback], (orm, then) => send(verb, orm, then));
  native("orm_save", [record, callback], (orm, then) => send(orm.isStored ? "update" : "insert", orm, then));
  of("R41")("orm_delete", [record, callback], (orm, then) => send("delete", orm, then));
  of("R39")("orm_delete", [caller, record, optional(bool, true)], (script, orm, clears) => {
    send("delete", orm, { script, name: "", call: (): void => {} });
    if (clears) orm.clear();
  });
  native("orm_apply_cache", [record, caches.cache, int, optional(int, 0)], (orm, { answer }, row, index) => {
    const result = answer.results[index] ?? slip(`there is no result ${index}`);
    return orm.apply(result, row) || slip(`there is no row ${row}, of ${result.rows.length}`);
  });
}

export function declareOrm(plugin: Plugin): void {
  const { context, of, connections } = plugin;
  const records = new Map<number, OrmRecord>();
  const destroyed = new WeakSet<OrmRecord>();
  const recordOf = (id: number): OrmRecord => records.get(id) ?? slip(`there is no ORM instance ${id}`);
  const record = mapped(int, recordOf);
  const native = of("R41", "R39");
  let lowestFreeId = 1;

  function destroy(id: number): void {
    destroyed.add(recordOf(id));
    records.delete(id);
    lowestFreeId = Math.min(lowestFreeId, id);
  }

  native("orm_create", [caller, bytes, connections.handle], (script, table, { id }) => {
    if (table === "") slip("the table has no name");
    if (records.size >= MOST_RECORDS) slip(`there are ${MOST_RECORDS} ORM instances already`);
    while (records.has(lowestFreeId)) lowestFreeId++;
    records.set(lowestFreeId, new OrmRecord(script, id, table));
    return lowestFreeId;
  });
  native("orm_destroy", [int], destroy);
  of("R41")("orm_errno", [record], ({ hasNoData }) => (hasNoData ? 2 : 1));
  of("R39")("orm_errno", [record], ({ hasNoData }) => (hasNoData ? 1 : 0));
  declareVariables(plugin, record);
  declareQueries(plugin, record, (orm) => !destroyed.has(orm));
  context.onScriptLoaded((script) =>
    script.owner.onEnd(() => {
      for (const [id, orm] of records) if (orm.script === script) destroy(id);
    }),
  );
}
