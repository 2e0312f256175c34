// A UDP socket through Linux's own calls, which take many datagrams at once and make no garbage. Node has no such calls.
import { createRequire } from "node:module";
import { endianness } from "node:os";
import { getSystemErrorName } from "node:util";
import type Koffi from "koffi";
import { type Address, type Datagram, packIp } from "./port.ts";

export const BATCH = 64;
/** Longer ones are cut, and then fail their checksum. */
const SLOT_BYTES = 1536;
const LARGEST_DATAGRAM_BYTES = 65_507;
/** Every path carries this much in one piece. */
const UNFRAGMENTED_BYTES = 548;
const CACHED_IP_BITS = 13;

const [AF_INET, SOCK_DGRAM, SOCK_NONBLOCK, SOCK_CLOEXEC] = [2, 2, 0o4000, 0o2000000];
const [SOL_SOCKET, SO_SNDBUF, SO_RCVBUF] = [1, 7, 8];
const [SOL_IP, IP_MTU_DISCOVER, IP_PMTUDISC_WANT, IP_PMTUDISC_PROBE] = [0, 10, 1, 3];
/** What the kernel charges a socket's buffer for a small datagram, roughly. */
const CHARGE_BYTES = 1024;
/** Each message has a `struct mmsghdr`, a `struct iovec` and a `struct sockaddr_in`. Offsets are for 64 bits. */
const Header = { bytes: 64, name: 0, nameLength: 8, iovec: 16, iovecCount: 24, length: 56 } as const;
const [IOVEC_BYTES, SOCKADDR_BYTES] = [16, 16];

interface Libc {
  readonly koffi: typeof Koffi;
  readonly call: Readonly<Record<keyof typeof SIGNATURES, (...args: unknown[]) => number>>;
}

const SIGNATURES = {
  socket: "int socket(int, int, int)",
  bind: "int bind(int, void *, uint32_t)",
  getsockname: "int getsockname(int, void *, void *)",
  setsockopt: "int setsockopt(int, int, int, void *, uint32_t)",
  getsockopt: "int getsockopt(int, int, int, void *, void *)",
  sendmmsg: "int sendmmsg(int, void *, uint32_t, int)",
  recvmmsg: "int recvmmsg(int, void *, uint32_t, int, void *)",
  close: "int close(int)",
} as const;

/** Undefined where these calls are not to be had: another system, or an install without optional packages. */
export function loadLibc(): Libc | undefined {
  if (process.platform !== "linux" || !["x64", "arm64"].includes(process.arch) || endianness() !== "LE")
    return undefined;
  let koffi: typeof Koffi;
  let library: ReturnType<typeof Koffi.load>;
  try {
    koffi = createRequire(import.meta.url)("koffi");
    library = koffi.load("libc.so.6");
  } catch {
    return undefined;
  }
  const functions = Object.entries(SIGNATURES).map(([name, signature]) => [name, library.func(signature)]);
  return { koffi, call: Object.fromEntries(functions) };
}

const unpackIp = (bits: number): string => `${bits & 255}.${(bits >> 8) & 255}.${(bits >> 16) & 255}.${bits >>> 24}`;
const swapBytes = (port: number): number => ((port & 255) << 8) | ((port >> 8) & 255);

/** Room for one batch of messages, with the pointers that the kernel follows. Such a buffer never moves. */
class Batch {
  static readonly iovecs = BATCH * Header.bytes;
  static readonly names = Batch.iovecs + BATCH * IOVEC_BYTES;
  static readonly data = Batch.names + BATCH * SOCKADDR_BYTES;
  readonly bytes = new Uint8Array(Batch.data + BATCH * SLOT_BYTES + LARGEST_DATAGRAM_BYTES);
  readonly words = new Int32Array(this.bytes.buffer, 0, Batch.data / 4);
  private readonly baseLow: number;
  private readonly baseHigh: number;

  constructor(koffi: typeof Koffi) {
    const base = koffi.address(this.bytes);
    [this.baseLow, this.baseHigh] = [Number(base & 0xffffffffn), Number(base >> 32n)];
    for (let index = 0; index < BATCH; index++) {
      const header = index * Header.bytes;
      this.point(header + Header.name, Batch.names + index * SOCKADDR_BYTES);
      this.point(header + Header.iovec, Batch.iovecs + index * IOVEC_BYTES);
      this.words[(header + Header.nameLength) / 4] = SOCKADDR_BYTES;
      this.words[(header + Header.iovecCount) / 4] = 1;
      this.place(index, Batch.data + index * SLOT_BYTES, SLOT_BYTES);
    }
  }

  /** Says where a message's bytes are. */
  place(index: number, offset: number, length: number): void {
    const iovec = Batch.iovecs + index * IOVEC_BYTES;
    this.point(iovec, offset);
    this.words[(iovec >> 2) + 2] = length;
  }

  private point(at: number, offset: number): void {
    this.words[at >> 2] = this.baseLow + offset;
    this.words[(at >> 2) + 1] = this.baseHigh + (this.baseLow + offset > 0xffffffff ? 1 : 0);
  }
}

export class LinuxSocket {
  readonly fd: number;
  readonly port: number;
  /** How many datagrams can wait to be received. */
  readonly capacity: number;
  private queued = 0;
  private readonly incoming: Batch;
  private readonly outgoing: Batch;
  private queuedEnd = Batch.data;
  /** Pairs of an address's bits and its text, by a hash of the bits. */
  private readonly ipTexts = new Array<number | string | undefined>(2 << CACHED_IP_BITS).fill(undefined);

  /** Throws with a `code` as Node's own errors have. */
  constructor(
    private readonly libc: Libc,
    { ip, port }: Address,
    bufferBytes: number,
  ) {
    const { call, koffi } = libc;
    const name = Int32Array.of(AF_INET | (swapBytes(port) << 16), packIp(ip), 0, 0);
    this.fd = call.socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (this.fd < 0 || call.bind(this.fd, name, SOCKADDR_BYTES) < 0) {
      const code = getSystemErrorName(-koffi.errno());
      if (this.fd >= 0) this.close();
      throw Object.assign(new Error(code), { code });
    }
    for (const option of [SO_SNDBUF, SO_RCVBUF]) this.setOption(SOL_SOCKET, option, bufferBytes);
    this.allowFragments(false);
    const granted = new Int32Array(1);
    call.getsockopt(this.fd, SOL_SOCKET, SO_RCVBUF, granted, Int32Array.of(4));
    this.capacity = granted[0] / CHARGE_BYTES;
    call.getsockname(this.fd, name, Int32Array.of(SOCKADDR_BYTES));
    this.port = swapBytes(name[0] >>> 16);
    [this.incoming, this.outgoing] = [new Batch(koffi), new Batch(koffi)];
  }

  /** Hands over up to one batch of what has come, and returns how many. */
  receive(take: (datagram: Datagram) => void): number {
    const { bytes, words } = this.incoming;
    const count = this.libc.call.recvmmsg(this.fd, bytes, BATCH, 0, null);
    for (let index = 0; index < count; index++) {
      const name = (Batch.names + index * SOCKADDR_BYTES) >> 2;
      const length = words[(index * Header.bytes + Header.length) >> 2];
      const port = swapBytes(words[name] >>> 16);
      if (port === 0) continue;
      const start = Batch.data + index * SLOT_BYTES;
      take({ bytes: bytes.subarray(start, start + length), ip: this.textOf(words[name + 1]), port });
    }
    return Math.max(0, count);
  }

  queue(datagram: Uint8Array, to: Address): void {
    if (datagram.length <= UNFRAGMENTED_BYTES) this.add(datagram, to);
    else if (datagram.length <= LARGEST_DATAGRAM_BYTES) {
      this.allowFragments(true);
      this.add(datagram, to);
      this.flush();
      this.allowFragments(false);
    }
  }

  /** A datagram that the kernel refuses is a lost one. */
  flush(): void {
    const { bytes } = this.outgoing;
    for (let sent = 0; sent < this.queued; ) {
      const headers = sent === 0 ? bytes : bytes.subarray(sent * Header.bytes);
      sent += Math.max(1, this.libc.call.sendmmsg(this.fd, headers, this.queued - sent, 0));
    }
    this.queued = 0;
    this.queuedEnd = Batch.data;
  }

  /** Calls back whenever there is something to receive, between `start` and `stop`. */
  watch(onReadable: () => void): { start(): void; stop(): void; close(): void } {
    const handle = this.libc.koffi.node.poll(this.fd, { readable: true }, onReadable);
    return {
      start: () => handle.start({ readable: true }, onReadable),
      stop: () => handle.stop(),
      close: () => handle.close(),
    };
  }

  close(): void {
    this.libc.call.close(this.fd);
  }

  private add(datagram: Uint8Array, to: Address): void {
    const { outgoing } = this;
    if (this.queued === BATCH) this.flush();
    const name = (Batch.names + this.queued * SOCKADDR_BYTES) >> 2;
    outgoing.words[name] = AF_INET | (swapBytes(to.port) << 16);
    outgoing.words[name + 1] = to.ipBits ?? packIp(to.ip);
    outgoing.bytes.set(datagram, this.queuedEnd);
    outgoing.place(this.queued++, this.queuedEnd, datagram.length);
    this.queuedEnd += datagram.length;
  }

  /** For a datagram that may be fragmented the kernel draws an id, which is a tenth of its work. */
  private allowFragments(allowed: boolean): void {
    this.setOption(SOL_IP, IP_MTU_DISCOVER, allowed ? IP_PMTUDISC_WANT : IP_PMTUDISC_PROBE);
  }

  private setOption(level: number, option: number, value: number): void {
    this.libc.call.setsockopt(this.fd, level, option, Int32Array.of(value), 4);
  }

  private textOf(ipBits: number): string {
    const { ipTexts } = this;
    const slot = 2 * (Math.imul(ipBits, 0x9e3779b1) >>> (32 - CACHED_IP_BITS));
    if (ipTexts[slot] !== ipBits) [ipTexts[slot], ipTexts[slot + 1]] = [ipBits, unpackIp(ipBits)];
    return ipTexts[slot + 1] as string;
  }
}
