import { createSocket, type Socket, type SocketOptions } from "node:dgram";
import { once } from "node:events";
import { isIPv4 } from "node:net";
import { BatchingPort } from "./batching-port.ts";
import { LinuxSocket, loadLibc } from "./linux-socket.ts";
import type { Address, Datagram, DatagramPort, Pulse } from "./port.ts";

/** Room for what 1,000 players send while a script runs to its deadline. The system may grant less. */
const BUFFER_BYTES = 8 * 2 ** 20;
const BIND_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use",
  EACCES: "this user may not use that port",
  EADDRNOTAVAIL: "this machine has no such address",
};

/** Every address is a number already, and Node's own lookup would put each send off to the next tick. */
const lookup = ((ip: string, _family: unknown, done: (error: null, ip: string, family: number) => void): void =>
  done(null, ip, 4)) as SocketOptions["lookup"];

function enlargeBuffers(socket: Socket): void {
  for (let bytes = BUFFER_BYTES; bytes >= 2 ** 16; bytes /= 2) {
    try {
      socket.setRecvBufferSize(bytes);
      socket.setSendBufferSize(bytes);
      return;
    } catch {
      // Some systems refuse a size that they would not grant.
    }
  }
}

async function openNodePort({ ip, port }: Address, receive: (datagram: Datagram) => void): Promise<DatagramPort> {
  const socket = createSocket({ type: "udp4", lookup });
  try {
    const listening = once(socket, "listening");
    socket.bind(port, ip);
    await listening;
  } catch (error) {
    socket.close();
    throw error;
  }
  enlargeBuffers(socket);
  let isOpen = true;
  // A datagram that could not be sent is a lost one.
  socket.on("error", () => {});
  socket.on("message", (bytes, from) => from.port !== 0 && receive({ bytes, ip: from.address, port: from.port }));
  return {
    address: { ip, port: socket.address().port },
    send(bytes: Uint8Array, to: Address): void {
      // Node may hold on to the bytes.
      if (isOpen) socket.send(Buffer.from(bytes), to.port, to.ip);
    },
    close(): Promise<void> {
      isOpen = false;
      return new Promise((resolve) => socket.close(resolve));
    },
  };
}

/** With a `pulse`, it works in batches where the system can. */
export async function openUdpPort(
  given: Address,
  receive: (datagram: Datagram) => void,
  pulse?: Pulse,
): Promise<DatagramPort> {
  const address = { ip: given.ip === "localhost" ? "127.0.0.1" : given.ip, port: given.port };
  if (!isIPv4(address.ip)) throw new Error(`Cannot listen on "${given.ip}": it is not an IPv4 address`);
  const libc = pulse && loadLibc();
  try {
    if (pulse && libc)
      return new BatchingPort(new LinuxSocket(libc, address, BUFFER_BYTES), address.ip, receive, pulse);
    return await openNodePort(address, receive);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot listen on ${given.ip}:${given.port}: ${BIND_FAILURES[code] ?? message}`);
  }
}
