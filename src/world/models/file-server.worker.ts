// The web server for models. It has a thread of its own, so that no download takes a turn from the game.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../core/errors.ts";
import type { ThreadContext } from "../../core/messaging/channel.ts";
import type { ModelFile } from "../../formats/models/model-folder.ts";
import { FileOrders, FileReports, type FileServerData } from "./file-orders.ts";

const GAME_AGENT = "SAMP/0.3";
/** A game fetches six files at once. */
const SOCKETS_PER_PLAYER = 16;
const SOCKETS_OF_STRANGERS = 64;
const REQUEST_MS = 10_000;
const STALL_MS = 60_000;
const CHUNK_BYTES = 65_536;
const BURST_MS = 20;

/** The players at one address, or all who are no players. */
class Visitor {
  players = 0;
  readonly sockets = new Set<Socket>();
  turn: Promise<void> = Promise.resolve();
}

/** Shares the line evenly between addresses, however many files each asks for. */
class Pacer {
  private freeAtMs = 0;

  constructor(private readonly bytesPerSecond: number) {}

  wait(visitor: Visitor, bytes: number): Promise<void> {
    visitor.turn = visitor.turn.then(async () => {
      const nowMs = performance.now();
      this.freeAtMs = Math.max(this.freeAtMs, nowMs - BURST_MS) + (1000 * bytes) / this.bytesPerSecond;
      if (this.freeAtMs > nowMs) await sleep(this.freeAtMs - nowMs);
    });
    return visitor.turn;
  }
}

function nameIn(url = ""): string {
  try {
    return decodeURIComponent(url.slice(1).split("?")[0]);
  } catch {
    return "";
  }
}

function refuse(response: ServerResponse, status: number): void {
  response.writeHead(status, { Connection: "close", "Content-Length": 0 }).end();
}

/** Throws if the file is not the one that was listed. */
async function send(file: ModelFile, response: ServerResponse, pace: (bytes: number) => Promise<void>): Promise<void> {
  const handle = openSync(file.path, "r");
  try {
    if (fstatSync(handle).size !== file.sizeBytes) throw new Error("it has changed since it was added");
    const closed = new Promise((resolve) => response.once("close", resolve));
    const headers = { "Content-Type": "application/octet-stream", "Content-Length": file.sizeBytes };
    response.writeHead(200, { ...headers, Connection: "close" });
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, file.sizeBytes));
    for (let sent = 0; sent < file.sizeBytes && !response.destroyed; ) {
      // Not through the pool of threads, which the game's own reads share.
      const length = readSync(handle, buffer, 0, Math.min(buffer.length, file.sizeBytes - sent), sent);
      if (length === 0) throw new Error("it has changed since it was added");
      await pace(length);
      await Promise.race([closed, new Promise((resolve) => response.write(buffer.subarray(0, length), resolve))]);
      sent += length;
    }
    response.end();
  } finally {
    closeSync(handle);
  }
}

export default function main({ data, consume, produce }: ThreadContext<FileServerData>): void {
  const reports = produce(FileReports);
  const files = new Map<string, ModelFile>();
  const visitors = new Map<string | undefined, Visitor>();
  const strangers = new Visitor();
  const lost = new Set<ModelFile>();
  const pacer = new Pacer(data.bytesPerSecond);
  const visitorOn = (socket: Socket): Visitor =>
    visitors.get(socket.remoteAddress?.replace("::ffff:", "")) ?? strangers;

  consume(FileOrders, (order) => {
    if ("file" in order) return void files.set(order.file.name, order.file);
    const visitor = visitors.get(order.ip) ?? new Visitor();
    visitor.players += order.change;
    if (visitor.players > 0) return void visitors.set(order.ip, visitor);
    visitors.delete(order.ip);
    for (const socket of visitor.sockets) socket.destroy();
  });

  const answer = ({ socket, method, url, headers }: IncomingMessage, response: ServerResponse): void => {
    const [visitor, file] = [visitorOn(socket), files.get(nameIn(url))];
    if (visitor === strangers || method !== "GET" || headers["user-agent"] !== GAME_AGENT) refuse(response, 403);
    else if (file === undefined) refuse(response, 404);
    else
      send(file, response, (bytes) => pacer.wait(visitor, bytes)).catch((error: unknown) => {
        if (response.headersSent) response.destroy();
        else refuse(response, 404);
        if (lost.size < lost.add(file).size)
          reports.emit({ warning: `${file.name} cannot be sent: ${messageOf(error)}` });
      });
  };

  const limits = { headersTimeout: REQUEST_MS, requestTimeout: REQUEST_MS, connectionsCheckingInterval: 1000 };
  const server = Object.assign(createServer(limits, answer), { timeout: STALL_MS, maxRequestsPerSocket: 1 });
  server.on("connection", (socket) => {
    const { sockets, players } = visitorOn(socket);
    if (sockets.size >= (players * SOCKETS_PER_PLAYER || SOCKETS_OF_STRANGERS)) socket.destroy();
    else sockets.add(socket.once("close", () => sockets.delete(socket)));
  });
  server.on("error", ({ message }) => reports.emit(server.listening ? { warning: message } : { error: message }));
  server.listen(data.port, data.ip, () => reports.emit({ port: (server.address() as AddressInfo).port }));
}
