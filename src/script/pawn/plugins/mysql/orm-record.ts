// An ORM instance: a script's variables, each tied to a column of one row.
import type { Text, TextResult } from "../../../../services/database/sessions/protocol.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { floatOf, wholeOf } from "../sql/numbers.ts";
import { slip } from "./declare.ts";
import type { Handle } from "./handle.ts";

export interface Variable {
  /** Whose memory it lies in. */
  readonly script: PawnScript;
  readonly kind: "int" | "float" | "string";
  readonly address: number;
  /** In cells. */
  readonly size: number;
}

export type Verb = "select" | "update" | "insert" | "delete";

const FLOAT_DIGITS = [6, 7, 8, 9];

const quoted = (name: ByteString): ByteString => `\`${name}\``;

function textOf({ script: { memory }, kind, address, size }: Variable): ByteString {
  if (kind === "string") return memory.string(address).slice(0, size - 1);
  if (kind === "int") return String(memory.read(address));
  const value = memory.readFloat(address);
  const shortest = FLOAT_DIGITS.map((digits) => Number(value.toPrecision(digits)));
  return String(shortest.find((near) => Math.fround(near) === value) ?? value);
}

/** A number keeps its value if the text is none. */
function assign({ script: { memory }, kind, address, size }: Variable, text: Text): void {
  if (kind === "string") memory.writeString(address, text ?? "NULL", size);
  else if (kind === "int") memory.write(address, wholeOf(text) ?? memory.read(address));
  else memory.writeFloat(address, floatOf(text) ?? memory.readFloat(address));
}

export class OrmRecord {
  /** Whether the last row that was looked for was missing. */
  hasNoData = false;
  readonly variables = new Map<ByteString, Variable>();
  key: ByteString | undefined;

  constructor(
    readonly script: PawnScript,
    readonly handleId: number,
    private readonly table: ByteString,
  ) {}

  /** Whether its key names a row, which is then updated rather than inserted. */
  get isStored(): boolean {
    const key = this.keyVariable;
    return key !== undefined && key.script.memory.read(key.address) !== 0;
  }

  queryOf(verb: Verb, handle: Handle): ByteString {
    const value = (variable: Variable): ByteString => `'${handle.escape(textOf(variable))}'`;
    const table = quoted(this.table);
    const others = [...this.variables].filter(([name]) => name !== this.key);
    const names = others.map(([name]) => quoted(name));
    if (others.length === 0 && verb !== "delete") slip("it has no variables");
    if (verb === "insert")
      return `INSERT INTO ${table} (${names}) VALUES (${others.map(([, variable]) => value(variable))})`;
    const key = this.keyVariable ?? slip("it has no key");
    const where = `WHERE ${quoted(this.key as ByteString)}=${value(key)} LIMIT 1`;
    if (verb === "select") return `SELECT ${names} FROM ${table} ${where}`;
    if (verb === "delete") return `DELETE FROM ${table} ${where}`;
    return `UPDATE ${table} SET ${others.map(([name, variable]) => `${quoted(name)}=${value(variable)}`)} ${where}`;
  }

  /** Returns whether there is such a row. */
  apply({ columns, rows }: TextResult, row: number): boolean {
    this.hasNoData = rows[row] === undefined;
    if (this.hasNoData) return false;
    for (const [name, variable] of this.variables) {
      const value = rows[row][columns.indexOf(name)];
      if (value !== undefined) assign(variable, value);
    }
    return true;
  }

  takeId({ insertId }: TextResult): void {
    const key = this.keyVariable;
    if (key?.kind === "int" && insertId !== 0) assign(key, String(insertId));
  }

  clear(): void {
    for (const variable of this.variables.values()) assign(variable, variable.kind === "string" ? "" : "0");
  }

  private get keyVariable(): Variable | undefined {
    return this.key === undefined ? undefined : this.variables.get(this.key);
  }
}
