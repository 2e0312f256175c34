// Any handler can destroy any entity or kick any player, the one that it was called for included.
import { assert, test } from "ganton/test";
import { source, TRIGGERS } from "./triggers.ts";

const NOT_FROM_CLIENTS =
  /^On(GameMode|FilterScript|ClusterMessage|QueryCompleted|Rcon|Console|ScriptError|Npc(?!TakeDamage|Death))/;
const SEEN = "vehicles objects pickups labels actors mapIcons zones textDraws".split(" ");

/** Runs in the sandbox. */
function subscribe(sdk, name, { destroysAll, kicks }) {
  globalThis.calls = 0;
  sdk.on(name, (...args) => {
    globalThis.calls++;
    if (args.some((value) => value?.exists === false)) throw new Error(`${name} was given something that is gone`);
    const things = destroysAll
      ? Object.values(sdk).flatMap((type) => type.all ?? [])
      : args.flatMap((value) => [value, value?.target]);
    for (const thing of things) if (thing?.exists) thing.destroy?.();
    if (kicks) for (const player of [...args, ...sdk.Player.all]) if (player?.exists) player.kick?.();
  });
}

async function sceneIn(world) {
  const players = [];
  const join = async (name, options) => players[players.push(await world.join(name, options)) - 1];
  const [carl, ryder] = [await join("Carl"), await join("Ryder")];
  for (const player of players) await player.spawn();
  await world.advance(1000);
  return { world, players, join, carl, ryder };
}

const HAVOC = {
  "destroy its arguments and kick everyone": { destroysAll: false, kicks: true },
  "destroy everything": { destroysAll: true, kicks: false },
};

for (const [title, trigger] of Object.entries(TRIGGERS)) {
  const { before, settings, cause = trigger } = trigger;
  for (const [what, havoc] of Object.entries(HAVOC)) {
    test(`${title} may ${what}`, { source, settings }, async ({ world }) => {
      const [came, went] = [world.watch("OnPlayerConnect"), world.watch("OnPlayerDisconnect")];
      const scene = await sceneIn(world);
      await before?.(scene);
      await world.evaluate(subscribe, title.split(",")[0], havoc);
      try {
        await cause(scene);
      } catch (error) {
        // A player who has been kicked cannot go on with the trigger.
        if (!havoc.kicks || !error.message.endsWith("has left the server")) throw error;
      }
      await world.advance(2000);
      assert.ok(await world.evaluate(() => globalThis.calls), "the handler was never called");

      const staying = scene.players.filter(({ phase }) => phase !== "dropped");
      if (havoc.kicks) assert.is(staying.length, title === "OnIncomingConnection" ? 1 : 0);
      for (const player of staying) {
        if (havoc.destroysAll)
          assert.equal(
            SEEN.filter((kind) => player[kind].length > 0),
            [],
            "destroyed, yet seen",
          );
        await player.quit();
      }
      const namesIn = (heard) => heard.map(([{ name }]) => name).sort();
      assert.equal(namesIn(went), namesIn(came));
    });
  }
}

test("every callback that a client can cause has a trigger", { source }, ({ world }) => {
  const names = [...world.kernel.api.messages.keys()].filter((name) => !NOT_FROM_CLIENTS.test(name));
  assert.ok(names.length > 50);
  assert.equal(
    names.filter((name) => !(name in TRIGGERS)),
    [],
  );
});
