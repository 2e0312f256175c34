import { BitReader, BitWriter, MalformedError } from "./bits.ts";
import type { Dialect } from "./dialect.ts";
import { frameRpc, type PacketKind, type Payload, readHeader, wireKey } from "./framing.ts";
import { type Field, type Layout, struct, type ValueOf } from "./layout.ts";

/** One direction of a packet type. */
export interface Codec<T> {
  /** @internal The whole message, in bytes of its own. */
  encode(value: T, dialect: Dialect): Payload;
  /** @internal As `encode`, but valid only until anything else is encoded. It makes no garbage. */
  encodeBriefly(value: T, dialect: Dialect): Payload;
  /** The value of a whole message of this type. Throws `MalformedError` for anything else. */
  decode(payload: Payload, dialect: Dialect): T;
  /** @internal The value of the fields at the reader's position. Bits after the last field are left unread. */
  read(reader: BitReader, dialect: Dialect): T;
}

/** A packet or an RPC. `In` goes from client to server, `Out` from server to client; a missing way is `never`. */
export interface PacketType<In = unknown, Out = unknown> {
  readonly name: string;
  readonly kind: PacketKind;
  readonly id: number;
  /** Dense from 0, for arrays of one entry per type. It may change between releases. */
  readonly index: number;
  readonly incoming: Codec<In> | undefined;
  readonly outgoing: Codec<Out> | undefined;
}

/** A packet type that clients send. */
export type IncomingType<In, Out = never> = PacketType<In, Out> & { readonly incoming: Codec<In> };
/** A packet type that the server sends. */
export type OutgoingType<Out, In = never> = PacketType<In, Out> & { readonly outgoing: Codec<Out> };

/** The value that a client sends: `Incoming<typeof Chat>`. */
export type Incoming<P extends PacketType> = ReturnType<NonNullable<P["incoming"]>["decode"]>;
/** The value that the server sends: `Outgoing<typeof Chat>`. */
export type Outgoing<P extends PacketType> = ReturnType<NonNullable<P["outgoing"]>["decode"]>;

const sharedReader = new BitReader();
const sharedWriter = new BitWriter();
const sharedPayload: Payload = { bytes: sharedWriter.view(), bitLength: 0 };

type Identity = Pick<PacketType, "name" | "kind" | "id">;

class LayoutCodec<T> implements Codec<T> {
  private readonly type: Identity;
  private readonly fields: Field<T>;
  private readonly untrusted: boolean;

  constructor(type: Identity, fields: Field<T>, untrusted: boolean) {
    this.type = type;
    this.fields = fields;
    this.untrusted = untrusted;
  }

  encode(value: T, dialect: Dialect): Payload {
    const writer = this.write(value, dialect);
    return { bytes: writer.copy(), bitLength: writer.bitLength };
  }

  encodeBriefly(value: T, dialect: Dialect): Payload {
    const writer = this.write(value, dialect);
    sharedPayload.bytes = writer.view();
    sharedPayload.bitLength = writer.bitLength;
    return sharedPayload;
  }

  decode({ bytes, bitLength }: Payload, dialect: Dialect): T {
    const { name, kind, id } = this.type;
    const reader = sharedReader.reset(bytes, 0, bitLength);
    if (readHeader(reader) !== wireKey(kind, id)) throw new MalformedError(`the message is no ${name}`);
    return this.read(reader, dialect);
  }

  read(reader: BitReader, dialect: Dialect): T {
    try {
      return this.fields.read(reader, dialect, this.untrusted);
    } catch (error) {
      if (error instanceof MalformedError) error.message = `${this.type.name}: ${error.message}`;
      throw error;
    }
  }

  private write(value: T, dialect: Dialect): BitWriter {
    const { kind, id } = this.type;
    const writer = sharedWriter.reset();
    if (kind === "packet") writer.u8(id);
    this.fields.write(writer, value, dialect);
    return kind === "rpc" ? frameRpc(id, writer) : writer;
  }
}

let declaredCount = 0;

function declare(type: Identity, incoming: Layout | undefined, outgoing: Layout | undefined): PacketType {
  return Object.freeze({
    name: type.name,
    kind: type.kind,
    id: type.id,
    index: declaredCount++,
    incoming: incoming && new LayoutCodec(type, struct(incoming), true),
    outgoing: outgoing && new LayoutCodec(type, struct(outgoing), false),
  });
}

type TwoWayType<In, Out> = IncomingType<In, Out> & OutgoingType<Out, In>;

interface Declarer {
  incoming<L extends Layout>(name: string, id: number, layout: L): IncomingType<ValueOf<L>>;
  outgoing<L extends Layout>(name: string, id: number, layout: L): OutgoingType<ValueOf<L>>;
  twoWay<I extends Layout, O extends Layout>(
    name: string,
    id: number,
    layouts: { incoming: I; outgoing: O },
  ): TwoWayType<ValueOf<I>, ValueOf<O>>;
}

function declarerOf(kind: PacketKind): Declarer {
  return {
    incoming: (name, id, layout) => declare({ name, kind, id }, layout, undefined),
    outgoing: (name, id, layout) => declare({ name, kind, id }, undefined, layout),
    twoWay: (name, id, { incoming, outgoing }) => declare({ name, kind, id }, incoming, outgoing),
  } as Declarer;
}

/** Declares messages whose first byte is their id. */
export const packet: Declarer = declarerOf("packet");
/** Declares remote procedure calls. */
export const rpc: Declarer = declarerOf("rpc");
