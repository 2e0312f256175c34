import Type, { type Static } from "typebox";
import { readerFor } from "../../core/schemas/schema-reader.ts";

/** Of what servers send each other and store in Redis. */
const FORMAT = 1;

const Name = Type.String({ maxLength: 255 });
const Common = { format: Type.Literal(FORMAT), from: Name };

export const SharedBan = Type.Object(
  {
    address: Name,
    /** Of the ban, or of its lifting. The later change stands. */
    atMs: Type.Integer(),
    lifted: Type.Boolean(),
    reason: Type.String(),
    name: Type.Optional(Name),
    expiresAtMs: Type.Optional(Type.Integer()),
  },
  { additionalProperties: true },
);
export type SharedBan = Static<typeof SharedBan>;

const Envelope = Type.Union([
  Type.Object({ ...Common, kind: Type.Literal("message"), channel: Name, json: Type.String() }),
  Type.Object({ ...Common, kind: Type.Literal("ban"), ban: SharedBan }),
  Type.Object({
    ...Common,
    kind: Type.Enum(["hello", "presence", "goodbye"]),
    players: Type.Array(Type.Object({ id: Type.Integer(), name: Name }), { maxItems: 1000 }),
  }),
]);
export type Envelope = Static<typeof Envelope>;
export type Letter = Envelope extends infer Each
  ? Each extends Envelope
    ? Omit<Each, keyof typeof Common>
    : never
  : never;

export const seal = (from: string, letter: Letter): string => JSON.stringify({ format: FORMAT, from, ...letter });

/** Undefined for what this release cannot read. */
export function unseal(text: string): Envelope | undefined {
  try {
    return readerFor(Envelope)(JSON.parse(text)) as Envelope;
  } catch {
    return undefined;
  }
}
