// MariaDB, MySQL and Redis for the tests, each in a folder and on a port of its own.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";

/** The program's path. Without it the tests that need it are skipped, except in CI. */
export function findProgram(name, neededFor) {
  const folders = [...process.env.PATH.split(delimiter), "/usr/sbin"];
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (path) return path;
  if (process.env.GANTON_TESTS_REQUIRE_ALL) throw new Error(`${name} is not installed`);
  console.log(`skipped: ${neededFor}, because ${name} is not installed`);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function isListening(port) {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function service(program, argumentsFor) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "ganton-service-")), await freePort()];
  const args = argumentsFor(folder, port);
  let child;
  const stop = async (signal = "SIGTERM") => {
    child.ref();
    if (child.kill(signal)) await once(child, "exit");
  };
  const start = async () => {
    child = spawn(program, args, { stdio: "ignore" });
    child.unref();
    for (let tries = 0; !(await isListening(port)); tries++) {
      if (tries > 1200 || child.exitCode !== null) throw new Error(`${program} did not start`);
      await delay(50);
    }
  };
  process.once("exit", () => {
    child.kill("SIGKILL");
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  await start();
  return { port, start, stop, remove: () => stop("SIGKILL").then(() => rmSync(folder, { recursive: true })) };
}

export async function startMariaDb(program, settings = []) {
  const server = await service(program, (folder, port) => {
    const common = [
      "--no-defaults",
      `--datadir=${folder}/data`,
      `--user=${userInfo().username}`,
      "--innodb-log-file-size=8M",
    ];
    execFileSync("mariadb-install-db", [...common, "--auth-root-authentication-method=normal"], { stdio: "ignore" });
    return [
      ...common,
      `--port=${port}`,
      "--bind-address=127.0.0.1",
      `--socket=${folder}/socket`,
      "--character-set-server=utf8mb4",
      ...settings,
    ];
  });
  return { ...server, urlOf: (database) => `mysql://root@127.0.0.1:${server.port}/${database}` };
}

/** MySQL's `mysqld`. The one on the PATH is often MariaDB's, so the environment names it. */
export function findMysql() {
  if (process.env.GANTON_TEST_MYSQLD) return process.env.GANTON_TEST_MYSQLD;
  console.log("skipped: the MySQL tests, because GANTON_TEST_MYSQLD does not give the path of MySQL's mysqld");
}

export async function startMysql(program, settings = []) {
  const server = await service(program, (folder, port) => {
    const common = ["--no-defaults", `--datadir=${folder}/data`, `--user=${userInfo().username}`];
    const light = ["--innodb-redo-log-capacity=8M", "--performance-schema=off", "--skip-log-bin"];
    execFileSync(program, [...common, ...light, "--initialize-insecure"], { stdio: "ignore" });
    const ways = [`--port=${port}`, "--bind-address=127.0.0.1", `--socket=${folder}/socket`, "--mysqlx=off"];
    return [...common, ...light, ...ways, ...settings];
  });
  return { ...server, urlOf: (database) => `mysql://root@127.0.0.1:${server.port}/${database}` };
}

export async function startRedis(program) {
  const server = await service(program, (folder, port) => [
    "--port",
    `${port}`,
    "--bind",
    "127.0.0.1",
    "--dir",
    folder,
    "--save",
    "",
  ]);
  return { ...server, url: `redis://127.0.0.1:${server.port}` };
}
