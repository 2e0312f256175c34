// A real open.mp server on loopback, for benchmarks to run beside.
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { tempFolder } from "./server-process.ts";
import { until } from "./udp-players.ts";

/** `files` must hold `gamemodes/main.amx`. */
export async function startOpenMp(openMpPath, files, settings = {}) {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  socket.close();
  const config = {
    ...settings,
    announce: false,
    artwork: { enable: false },
    network: { bind: "127.0.0.1", port, use_lan_mode: true },
    pawn: { main_scripts: ["main 1"] },
    rcon: { enable: false, password: "unused" },
  };
  const folder = tempFolder({ ...files, "log.txt": "", "config.json": JSON.stringify(config) });
  symlinkSync(join(dirname(resolve(openMpPath)), "components"), join(folder, "components"));
  const child = spawn(resolve(openMpPath), { cwd: folder, stdio: ["pipe", "ignore", "inherit"] });
  process.once("exit", () => child.kill("SIGKILL"));
  await until(() => readFileSync(join(folder, "log.txt"), "latin1").includes("Network started"));
  return { child, port, stop: () => child.kill("SIGKILL") };
}
