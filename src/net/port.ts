export interface Address {
  readonly ip: string;
  readonly port: number;
}

export interface Datagram extends Address {
  readonly bytes: Uint8Array;
}

/** Where datagrams come and go: a UDP socket, or a place on a network in memory. */
export interface DatagramPort {
  readonly address: Address;
  /** `bytes` is the port's from now on. */
  send(bytes: Uint8Array, to: Address): void;
  close(): Promise<void>;
}

export type OpenPort = (address: Address, receive: (datagram: Datagram) => void) => Promise<DatagramPort>;
