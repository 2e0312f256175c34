// Fields that hold numbers, flags, vectors and colours.
import { type BitReader, MalformedError } from "./bits.ts";
import type { Field } from "./layout.ts";

export interface Vector2 {
  x: number;
  y: number;
}

export interface Vector3 {
  x: number;
  y: number;
  z: number;
}

export interface Quaternion {
  w: number;
  x: number;
  y: number;
  z: number;
}

const { fround, abs, sqrt } = Math;

export const bit: Field<boolean> = { read: (reader) => reader.bit(), write: (writer, value) => writer.bit(value) };
export const u2: Field<number> = { read: (reader) => reader.bits(2), write: (writer, value) => writer.bits(value, 2) };
export const u6: Field<number> = { read: (reader) => reader.bits(6), write: (writer, value) => writer.bits(value, 6) };
export const u8: Field<number> = { read: (reader) => reader.u8(), write: (writer, value) => writer.u8(value) };
export const i8: Field<number> = { read: (reader) => reader.i8(), write: u8.write };
export const u16: Field<number> = { read: (reader) => reader.u16(), write: (writer, value) => writer.u16(value) };
export const i16: Field<number> = { read: (reader) => reader.i16(), write: u16.write };
export const u32: Field<number> = { read: (reader) => reader.u32(), write: (writer, value) => writer.u32(value) };
export const i32: Field<number> = { read: (reader) => reader.i32(), write: u32.write };

export const flag8: Field<boolean> = {
  read: (reader) => reader.u8() !== 0,
  write: (writer, value) => writer.u8(value ? 1 : 0),
};

export const flag32: Field<boolean> = {
  read: (reader) => reader.i32() !== 0,
  write: (writer, value) => writer.u32(value ? 1 : 0),
};

/** A `u16` that stops at its ends: wrapped, a vehicle with 65,536 health would burn for everyone else. */
export const clamped16: Field<number> = {
  read: u16.read,
  write: (writer, value) => writer.u16(Math.min(Math.max(value, 0), 65535)),
};

function readFloat(reader: BitReader, untrusted: boolean): number {
  const value = reader.f32();
  if (untrusted && !Number.isFinite(value)) throw new MalformedError("a number is not finite");
  return value;
}

export const f32: Field<number> = {
  read: (reader, _, untrusted) => readFloat(reader, untrusted),
  write: (writer, value) => writer.f32(value),
};

export const vec2: Field<Vector2> = {
  read: (reader, _, untrusted) => ({ x: readFloat(reader, untrusted), y: readFloat(reader, untrusted) }),
  write(writer, { x, y }) {
    writer.f32(x);
    writer.f32(y);
  },
};

export const vec3: Field<Vector3> = {
  read: (reader, _, untrusted) => ({
    x: readFloat(reader, untrusted),
    y: readFloat(reader, untrusted),
    z: readFloat(reader, untrusted),
  }),
  write(writer, { x, y, z }) {
    writer.f32(x);
    writer.f32(y);
    writer.f32(z);
  },
};

export const quat: Field<Quaternion> = {
  read: (reader, _, untrusted) => ({
    w: readFloat(reader, untrusted),
    x: readFloat(reader, untrusted),
    y: readFloat(reader, untrusted),
    z: readFloat(reader, untrusted),
  }),
  write(writer, { w, x, y, z }) {
    writer.f32(w);
    writer.f32(x);
    writer.f32(y);
    writer.f32(z);
  },
};

// The packed fields round to 32-bit floats at each step, as the game does: doubles would differ in the last bit.

function packMagnitude(component: number): number {
  return fround(fround(abs(component)) * 65535);
}

/** A unit quaternion in 52 bits: four signs, then the sizes of x, y and z. */
export const packedQuat: Field<Quaternion> = {
  read(reader) {
    const signs = reader.bits(4);
    const x = reader.u16() / 65535;
    const y = reader.u16() / 65535;
    const z = reader.u16() / 65535;
    const w = sqrt(Math.max(0, 1 - x * x - y * y - z * z));
    return { w: signs & 8 ? -w : w, x: signs & 4 ? -x : x, y: signs & 2 ? -y : y, z: signs & 1 ? -z : z };
  },
  write(writer, { w, x, y, z }) {
    writer.bits((w < 0 ? 8 : 0) | (x < 0 ? 4 : 0) | (y < 0 ? 2 : 0) | (z < 0 ? 1 : 0), 4);
    writer.u16(packMagnitude(x));
    writer.u16(packMagnitude(y));
    writer.u16(packMagnitude(z));
  },
};

const STILL_SPEED = fround(0.00001);
const HALF_RANGE = 32767.5;

function packDirection(component: number, speed: number): number {
  return fround(fround(fround(component / speed) + 1) * HALF_RANGE);
}

/** A speed, then a direction in 48 bits unless standing still. */
export const packedVelocity: Field<Vector3> = {
  read(reader) {
    const speed = reader.f32();
    if (!(speed > STILL_SPEED)) return { x: 0, y: 0, z: 0 };
    return {
      x: (reader.u16() / HALF_RANGE - 1) * speed,
      y: (reader.u16() / HALF_RANGE - 1) * speed,
      z: (reader.u16() / HALF_RANGE - 1) * speed,
    };
  },
  write(writer, velocity) {
    const x = fround(velocity.x);
    const y = fround(velocity.y);
    const z = fround(velocity.z);
    const speed = fround(sqrt(fround(fround(fround(x * x) + fround(y * y)) + fround(z * z))));
    writer.f32(speed);
    if (!(speed > STILL_SPEED)) return;
    writer.u16(packDirection(x, speed));
    writer.u16(packDirection(y, speed));
    writer.u16(packDirection(z, speed));
  },
};

/** Health or armour in 4 bits: steps of 7, rounded up so that the living never look dead. */
export const packedHealth: Field<number> = {
  read(reader) {
    const steps = reader.bits(4);
    return steps === 15 ? 100 : steps * 7;
  },
  write: (writer, value) => writer.bits(Math.min(Math.max(Math.ceil(value / 7), 0), 15), 4),
};

// Every colour is an unsigned 0xRRGGBBAA in a value. The names give the order of the `u32` on the wire.

function reverseBytes(value: number): number {
  return ((value << 24) | ((value & 0xff00) << 8) | ((value >> 8) & 0xff00) | (value >>> 24)) >>> 0;
}

export const rgba: Field<number> = u32;

export const abgr: Field<number> = {
  read: (reader) => reverseBytes(reader.i32()),
  write: (writer, value) => writer.u32(reverseBytes(value)),
};

export const argb: Field<number> = {
  read(reader) {
    const value = reader.i32();
    return ((value << 8) | (value >>> 24)) >>> 0;
  },
  write: (writer, value) => writer.u32((value >>> 8) | (value << 24)),
};
