import { createSocket, type Socket, type SocketOptions } from "node:dgram";
import { once } from "node:events";
import { isIPv4 } from "node:net";
import type { Address, Datagram, DatagramPort } from "./port.ts";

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

export async function openUdpPort({ ip, port }: Address, receive: (datagram: Datagram) => void): Promise<DatagramPort> {
  const bindIp = ip === "localhost" ? "127.0.0.1" : ip;
  if (!isIPv4(bindIp)) throw new Error(`Cannot listen on "${ip}": it is not an IPv4 address`);
  const socket = createSocket({ type: "udp4", lookup });
  try {
    const listening = once(socket, "listening");
    socket.bind(port, bindIp);
    await listening;
  } catch (error) {
    socket.close();
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot listen on ${ip}:${port}: ${BIND_FAILURES[code] ?? message}`);
  }
  enlargeBuffers(socket);
  let isOpen = true;
  // A datagram that could not be sent is a lost one.
  socket.on("error", () => {});
  socket.on("message", (bytes, from) => from.port !== 0 && receive({ bytes, ip: from.address, port: from.port }));
  return {
    address: { ip: bindIp, port: socket.address().port },
    send(bytes: Uint8Array, to: Address): void {
      if (isOpen) socket.send(bytes, to.port, to.ip);
    },
    close(): Promise<void> {
      isOpen = false;
      return new Promise((resolve) => socket.close(resolve));
    },
  };
}
