// Headless players on real UDP and the real clock.
import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { connectOverUdp } from "../../src/client/udp.ts";

export async function until(isDone, patienceMs = 30_000) {
  for (const endMs = Date.now() + patienceMs; !(await isDone()); await sleep(5)) {
    if (Date.now() > endMs) throw new Error(`Still false: ${isDone}`);
  }
}

/** Resolves when the player has spawned, or been turned away. `abort` closes the socket. */
export async function spawnOverUdp(serverPort, name, localAddress = undefined) {
  const { client, abort } = await connectOverUdp({ name, localAddress, serverPort, host: "127.0.0.1" });
  await until(() => client.character.phase !== "joining");
  if (!client.dropReason) client.life.spawn();
  await until(() => client.dropReason || client.character.phase === "playing");
  return Object.assign(client, { abort });
}

/** What Linux says that a process uses. */
export async function usageOf(pid) {
  const [stat, status] = await Promise.all(
    ["stat", "status"].map((file) => readFile(`/proc/${pid}/${file}`, "latin1")),
  );
  const fields = stat.replace(/^.*\) /s, "").split(" ");
  const mb = (name) => Number(new RegExp(`${name}:\\s+(\\d+)`).exec(status)[1]) / 1024;
  return { cpuSeconds: (Number(fields[11]) + Number(fields[12])) / 100, rssMb: mb("VmRSS"), peakMb: mb("VmHWM") };
}

/** The time that all threads of a process have had on a core, in the kernel too. `stat` counts only hundredths. */
export function cpuMsOf(pid) {
  const threads = readdirSync(`/proc/${pid}/task`);
  return (
    threads.reduce(
      (sum, id) => sum + Number.parseInt(readFileSync(`/proc/${pid}/task/${id}/schedstat`, "latin1"), 10),
      0,
    ) / 1e6
  );
}
