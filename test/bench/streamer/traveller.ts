import { BitReader } from "../../../src/protocol/bits.ts";
import { readHeader, wireKey } from "../../../src/protocol/framing.ts";
import { CreateObject, DestroyObject } from "../../../src/protocol/index.ts";
import { Walker } from "../load/crowd.ts";

export const COURSE_RADIUS = 250;
export const POOL = 999;
const [CREATE, DESTROY] = [CreateObject, DestroyObject].map(({ kind, id }) => wireKey(kind, id));
const reader = new BitReader();

/** A bot that goes round a wide circle, and counts the objects that it holds. Bots take the `speeds` in turn. */
export const travellerAt = (speeds) =>
  class Traveller extends Walker {
    holds = new Uint8Array(POOL + 1);
    held = 0;
    created = 0;

    get course() {
      return { radius: COURSE_RADIUS, speed: speeds[this.index % speeds.length] };
    }

    hear(bytes, offset, bitLength) {
      const key = readHeader(reader.reset(bytes, offset * 8, offset * 8 + bitLength));
      if (key !== CREATE && key !== DESTROY) return super.hear(bytes, offset, bitLength);
      const id = reader.u16();
      if (id < 1 || id > POOL) throw new Error(`Bot ${this.index} was sent object ${id}, which is outside its pool`);
      const holds = Number(key === CREATE);
      this.held += holds - this.holds[id];
      this.holds[id] = holds;
      this.created += holds;
    }
  };
