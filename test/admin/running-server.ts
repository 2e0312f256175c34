import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectOverUdp } from "../../src/client/udp.ts";
import { assemble } from "../../src/server/assemble.ts";
import { addressOf } from "../../src/server/start.ts";
import { tempFolder } from "../support/server-process.ts";

export async function until(isDone) {
  for (const endMs = Date.now() + 60_000; !(await isDone()); await sleep(20)) {
    if (Date.now() > endMs) throw new Error(`Still false: ${isDone}`);
  }
}

/** Runs `use` with a server on loopback, in this process and on the real clock. */
export async function withServer({ source = "", modules = {}, ...general }, use) {
  const logs = [];
  const gamemode = join(tempFolder({ "grove.ts": source }), "grove.ts");
  const settings = { bind: "127.0.0.1", port: 0, gamemode, modules, ...general };
  const kernel = assemble({ settings, log: ({ message }) => logs.push(message) });
  await kernel.start();
  const { port } = addressOf(kernel);
  const [link, url, token] = /(http\S+\/)#token=(\S+)/.exec(logs.join("\n")) ?? [];
  const sockets = [];
  const joinAs = async (name, localAddress = undefined) => {
    const socket = await connectOverUdp({ name, host: "127.0.0.1", serverPort: port, localAddress });
    sockets.push(socket);
    await until(() => socket.client.settings && !socket.client.busy);
    return socket.client;
  };
  try {
    await use({ kernel, logs, port, link, url, token, joinAs });
  } finally {
    await kernel.stop();
    for (const socket of sockets) socket.abort();
  }
}
