/** A longer table that begins with the same numbers. */
export function enlarged<Table extends Int32Array | Float64Array>(table: Table, length: number): Table {
  const larger = new (table.constructor as new (length: number) => Table)(length);
  larger.set(table);
  return larger;
}
