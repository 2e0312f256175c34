export interface Address {
  readonly ip: string;
  readonly port: number;
  /** `packIp(ip)`, where it is known already. */
  readonly ipBits?: number;
}

/** As the address lies in memory, read on a little-endian machine. */
export const packIp = (ip: string): number => ip.split(".").reduceRight((bits, byte) => (bits << 8) | Number(byte), 0);

export interface Datagram extends Address {
  /** Whoever keeps them past the call copies them. */
  readonly bytes: Uint8Array;
}

/** Where datagrams come and go: a UDP socket, or a place on a network in memory. */
export interface DatagramPort {
  readonly address: Address;
  /** `bytes` may be used again as soon as this returns. */
  send(bytes: Uint8Array, to: Address): void;
  close(): Promise<void>;
}

/** A port that works in rounds calls this in each, and says whether another will follow within a few milliseconds. */
export type Pulse = (goesOn: boolean) => void;

export type OpenPort = (address: Address, receive: (datagram: Datagram) => void, pulse: Pulse) => Promise<DatagramPort>;
