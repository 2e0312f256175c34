// The jail, in a test's overlay and on a real disk: both must behave alike.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { assert, test } from "ganton/test";
import { kernelModule } from "../../../src/core/modules/kernel.ts";
import { replay } from "../../../src/server/replay.ts";
import { startServer } from "../../../src/server/start.ts";
import { tempFolder } from "../../support/server-process.ts";
import { saveAmx } from "../amx-file.ts";
import { get, loopWhile, native, out, set } from "../assembler.ts";
import { OUT, pawnConsole, pawnMode } from "../console.ts";
import { PATIENT } from "./patient.ts";

const [READ, WRITE, UPDATE, APPEND] = [0, 1, 2, 3];
const LOOPBACK = { bind: "127.0.0.1", port: 0 };
const isLinux = process.platform === "linux";

function ownersFolder() {
  const folder = tempFolder({
    "secret.txt": "rcon",
    "scriptfiles-old/x.txt": "beside",
    "scriptfiles/Users/Carl_J.ini": "\ufeffcash=350\r\nskin=0\r\n",
    "scriptfiles/Users/Sweet.ini": Buffer.from("name=\xc7a va\n", "latin1"),
    "scriptfiles/Veículos/1.ini": "400",
  });
  if (isLinux) {
    const links = {
      out: "..",
      "leak.txt": "../secret.txt",
      old: "../scriptfiles-old",
      "new.txt": "../made.txt",
      people: "Users",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, "scriptfiles", name));
    execFileSync("mkfifo", [join(folder, "scriptfiles/pipe")]);
  }
  return folder;
}

const snapshot = (folder) =>
  readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const path = join(folder, entry.name);
    return [entry.name, entry.isDirectory() ? snapshot(path) : entry.isFile() && readFileSync(path, "latin1")];
  });

/** A server that stores what its script writes. */
async function onDisk(options, use) {
  const { gamemode, modules } = pawnMode(options);
  const logs = [];
  const server = await startServer({
    settings: { gamemode, ...LOOPBACK, ...PATIENT },
    modules,
    dataFolder: tempFolder(),
    log: ({ message }) => logs.push(message),
  });
  try {
    return await use(pawnConsole({ kernel: server.get(kernelModule) }).now, logs);
  } finally {
    await server.stop();
  }
}

function read(pawn, name) {
  const file = pawn.fopen(name, READ);
  if (file === 0) return undefined;
  let text = "";
  for (let [length, line] = [1, ""]; length > 0; text += line) [length, line] = pawn.fread(file, OUT.text, 256, false);
  pawn.fclose(file);
  return text;
}

function write(pawn, name, text, mode = WRITE) {
  const file = pawn.fopen(name, mode);
  return file !== 0 && pawn.fwrite(file, text) === text.length && pawn.fclose(file) === 1;
}

function useTheJail(pawn, logs) {
  assert.equal(read(pawn, "users\\CARL_j.INI"), "cash=350\r\nskin=0\r\n");
  assert.equal(read(pawn, "/users//./sweet.ini"), "name=\xc7a va\n");
  assert.equal(read(pawn, "VE\xcdCULOS/1.ini"), "400");
  assert.ok(write(pawn, "USERS/carl_j.ini", "cash=1\n") && write(pawn, "users/Ryder.ini", "new"));
  assert.ok(write(pawn, "users/RYDER.INI", "er", APPEND) && write(pawn, "users/ryder.ini", "f", UPDATE));
  assert.equal([read(pawn, "Users/Carl_J.ini"), read(pawn, "Users/Ryder.ini")], ["cash=1\n", "fewer"]);
  assert.equal([pawn.fexist("users/*.INI"), pawn.fmatch(OUT.text, "users/*", 1, 256)], [3, [1, "Ryder.ini"]]);
  assert.equal(pawn.dfind("v*", OUT.text, 256, OUT.int), [1, "Ve\xedculos", 1]);
  assert.equal(
    [pawn.frename("ve\xedculos", "Cars"), pawn.frename("cars", "CARS"), pawn.frename("cars", "cars/in")],
    [1, 1, 0],
  );
  assert.equal([read(pawn, "cars/1.ini"), pawn.dfind("c*", OUT.text, 256, OUT.int)[1]], ["400", "CARS"]);
  assert.equal(
    [pawn.fattrib("cars/1.ini", 86_400, 15), pawn.fstat("cars/1.ini", OUT.int, OUT.int)],
    [1, [1, 3, 86_400]],
  );
  assert.equal([pawn.fcopy("cars/1.ini", "CARS/1.INI"), read(pawn, "cars/1.ini")], [0, "400"]);
  assert.equal(
    [pawn.fremove(""), pawn.fremove("cars"), pawn.fremove("cars/1.ini"), pawn.fremove("cars")],
    [0, 0, 1, 1],
  );

  assert.equal(pawn.writecfg("users/sweet.ini", "Gang", "motto", ' "Grove"; for life'), 1);
  assert.equal(pawn.readcfg("users/sweet.ini", "gang", "motto", OUT.text, 256, "", false)[1], ' "Grove"; for life');
  assert.equal([pawn.deletecfg("users/sweet.ini", "gang", ""), read(pawn, "users/sweet.ini")], [1, "name=\xc7a va\n"]);

  const links = isLinux ? ["out/secret.txt", "LEAK.txt", "old/x.txt", "new.txt", "pipe"] : [];
  for (const name of ["../secret.txt", "..\\secret.txt", "users/../../secret.txt", ".. /secret.txt", ...links]) {
    const results = [READ, WRITE, UPDATE, APPEND].map((mode) => pawn.fopen(name, mode));
    results.push(pawn.fexist(name), pawn.fcopy(name, "copy"), pawn.fcopy("users/sweet.ini", name), pawn.filecrc(name));
    results.push(
      pawn.frename("users/sweet.ini", name),
      pawn.frename(name, "moved"),
      pawn.fremove(name),
      pawn.ftouch(name),
    );
    assert.equal([name, results.filter(Boolean)], [name, []]);
  }
  assert.equal([pawn.fexist("../*"), pawn.fexist("out/*"), pawn.fexist("people/sweet.ini")], [0, 0, Number(isLinux)]);
  assert.ok(logs.some((line) => line.startsWith('fopen("../secret.txt") failed: ".." would lead out of scriptfiles')));
}

const tested = ownersFolder();
const options = pawnMode({ folder: tested, settings: PATIENT });
test(
  "a test sees its own writes, also after a restart, and the owner's folder is left alone",
  options,
  async ({ world }) => {
    const before = snapshot(tested);
    const pawn = pawnConsole(world).now;
    useTheJail(pawn, world.logs);
    pawn.fwrite(pawn.fopen("never-closed.txt", WRITE), "kept");
    await world.reload();
    assert.equal([read(pawn, "never-closed.txt"), read(pawn, "users/ryder.ini")], ["kept", "fewer"]);
    await world.stop();
    assert.equal(read(pawnConsole(await world.addServer(options)).now, "users/ryder.ini"), "fewer");
    assert.equal(snapshot(tested), before);
  },
);

test("a server writes to the files that were there, in their own spelling, and to nothing outside", async () => {
  const folder = ownersFolder();
  const users = join(folder, "scriptfiles/Users");
  await onDisk({ folder }, async (pawn, logs) => {
    useTheJail(pawn, logs);
    pawn.fwrite(pawn.fopen("log.txt", APPEND), "\xe9");
    assert.equal(readFileSync(join(folder, "scriptfiles/log.txt"), "utf8"), "é", "on disk when the callback ends");
    // A folder's time of change is only as fine as the system's tick.
    await sleep(30);
    mkdirSync(join(folder, "scriptfiles/Added"));
    assert.equal(pawn.fexist("ADDED"), 1);
  });
  assert.equal(readdirSync(users).sort(), ["Carl_J.ini", "Ryder.ini", "Sweet.ini"]);
  assert.equal(readFileSync(join(users, "Carl_J.ini"), "latin1"), "cash=1\n");
  assert.equal(
    [readFileSync(join(folder, "secret.txt"), "latin1"), existsSync(join(folder, "made.txt"))],
    ["rcon", false],
  );
});

test(
  "reads, writes and seeks agree with a plain array of bytes, on disk and in a test",
  pawnMode({ settings: PATIENT }),
  async ({ world }) => {
    const step = fc.tuple(fc.constantFrom("write", "read", "seek", "length", "reopen"), fc.nat(3000), fc.nat(3));
    const agrees = (pawn) =>
      fc.property(fc.array(step, { maxLength: 25, size: "max" }), (steps) => {
        pawn.fremove("model");
        let [model, position, mode, file] = [[], 0, UPDATE, pawn.fopen("model", UPDATE)];
        for (const [kind, count, nextMode] of steps) {
          if (kind === "write") {
            const cells = Array.from({ length: count }, (_, index) => count * 7 + index);
            assert.equal(pawn.fblockwrite(file, cells, count), mode === READ ? 0 : count);
            if (mode === APPEND && count > 0) position = model.length;
            if (mode !== READ) for (const cell of cells) model[position++] = cell;
          } else if (kind === "read") {
            const expected =
              mode === WRITE || mode === APPEND
                ? []
                : Array.from(model.slice(position, position + count), (cell) => cell ?? 0);
            const [length, cells] = pawn.fblockread(file, OUT.array(count), count);
            assert.equal(cells.slice(0, length).join(), expected.join());
            position += length;
          } else if (kind === "seek") position = pawn.fseek(file, 4 * count, 0) / 4;
          else if (kind === "length") assert.equal(pawn.flength(file), 4 * model.length);
          else {
            pawn.fclose(file);
            [mode, file] = [nextMode, pawn.fopen("model", nextMode)];
            if (mode === WRITE) model = [];
            position = mode === APPEND ? model.length : 0;
          }
        }
        pawn.fclose(file);
      });
    fc.assert(agrees(pawnConsole(world).now), { seed: 16, numRuns: 40 });
    await onDisk({}, (pawn) => fc.assert(agrees(pawn), { seed: 17, numRuns: 40 }));
  },
);

const limits = { maxOpenFiles: 3, maxFileMb: 1, maxFilesGrowthMb: 2 };
test(
  "each limit refuses with the name of its setting",
  pawnMode({ settings: { modules: { ...PATIENT.modules, pawn: limits } } }),
  ({ world }) => {
    const pawn = pawnConsole(world).now;
    const files = ["a", "b", "c"].map((name) => pawn.fopen(name, WRITE));
    assert.equal([pawn.fopen("d", WRITE), pawn.ftemp(), pawn.fexist("d")], [0, 0, 0]);
    const writeAt = (file, position) => pawn.fseek(file, position, 0) && pawn.fputchar(file, 1, false);
    assert.equal([writeAt(files[0], 2 ** 20), writeAt(files[0], 2 ** 20 - 1), writeAt(files[1], 900_000)], [0, 1, 1]);
    assert.equal(pawn.fseek(files[2], 500_000, 0) && pawn.fwrite(files[2], "x"), 0);
    assert.equal([pawn.fclose(files[0]), pawn.fremove("a"), writeAt(files[2], 500_000)], [1, 1, 1]);
    for (const name of Object.keys(limits)) assert.ok(world.logs.join().includes(`modules.pawn.${name}`), name);
  },
);

const saving = (...ending) => [
  set("file", native("fopen", "account", WRITE)),
  native("fwrite", get("file"), "half"),
  ...ending,
];
test("a save that runs out of time leaves the old file whole", {
  settings: { modules: { pawn: { saveBudgetMs: 150 } } },
  gamemode: saveAmx(
    {
      publics: {
        Stuck: saving(loopWhile(1)),
        Done: saving(),
        Size: [native("fstat", "account", out("size")), get("size")],
      },
    },
    undefined,
    tempFolder({ "scriptfiles/account": "all of the old" }),
  ),
}, async ({ world }) => {
  const run = (name) => world.evaluate(({ pawn }, one) => pawn.call(one), name);
  await run("Stuck").catch(() => {});
  assert.match(world.takeErrors().join(), "Stuck ran over its budget of 150 ms");
  await run("Stuck").catch(() => {});
  assert.match(world.takeErrors().join(), "Stuck ran over its budget of 100 ms");
  assert.ok(world.logs.some((line) => line.startsWith("account is left as it was")));
  assert.equal(await run("Size"), 14);
  await run("Done");
  assert.equal(await run("Size"), 4);
});

test("a load has the time of a save", {
  settings: { modules: { pawn: { saveBudgetMs: 150 } } },
  gamemode: saveAmx({ publics: { Stuck: [native("fopen", "account", READ), loopWhile(1)] } }),
}, async ({ world }) => {
  await world.evaluate(({ pawn }) => pawn.call("Stuck")).catch(() => {});
  assert.match(world.takeErrors().join(), "Stuck ran over its budget of 150 ms");
});

test("a replay reads what the server read, and touches no file", async () => {
  const folder = tempFolder({ "scriptfiles/count.txt": "41" });
  const count = [
    set("file", native("fopen", "COUNT.txt", UPDATE)),
    native("fread", get("file"), out("line", 16), 16, false),
    native("fwrite", get("file"), "0"),
    native("fclose", get("file")),
    native("printf", "read %s", out("line")),
  ];
  // The recording has ended by then, so the replay has nothing to give it.
  const exiting = [
    count,
    native("fexist", "*"),
    set("file", native("fopen", "count.txt", READ)),
    loopWhile(native("fread", get("file"), out("line"), 16, false)),
  ];
  const gamemode = saveAmx({ publics: { OnGameModeInit: count, OnGameModeExit: exiting } }, undefined, folder);
  const [journal, file] = [join(folder, "run.journal"), join(folder, "scriptfiles/count.txt")];
  const modules = { journal: { record: true, file: journal } };
  await (
    await startServer({ settings: { gamemode, modules, ...LOOPBACK }, dataFolder: tempFolder(), log() {} })
  ).stop();
  assert.equal(readFileSync(file, "latin1"), "4100");

  writeFileSync(file, "7");
  const logs = [];
  const { difference, scriptErrors } = await replay(journal, { log: ({ message }) => logs.push(message) });
  assert.equal([difference, scriptErrors, logs.find((line) => line.startsWith("read"))], [undefined, [], "read 41"]);
  assert.equal(readFileSync(file, "latin1"), "7");
});
