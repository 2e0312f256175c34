import { assert, test } from "ganton/test";
import { asFloat, f, OUT, pawnConsole, pawnMode, ref } from "../console.ts";

const hears = {
  ...{ OnPlayerConnect: "i", OnPlayerDisconnect: "ii", OnPlayerRequestClass: "ii", OnPlayerSpawn: "i" },
  ...{
    OnPlayerStateChange: "iii",
    OnPlayerText: "is",
    OnPlayerCommandText: "is",
    OnPlayerDeath: "iii",
    OnPlayerTakeDamage: "iifii",
  },
};
const [PISTOL, NO_ONE] = [22, 65535];

test(
  "a player's visit, as Pawn hears it",
  pawnMode({ hears, answers: { OnPlayerText: 0, OnPlayerCommandText: 0 } }),
  async ({ world }) => {
    const pawn = pawnConsole(world);
    assert.equal(
      [74, 105].map((skin) => pawn.now.AddPlayerClass(skin, 1.5, 2.5, 3.5, f(90), PISTOL, 30, -1, -1, 0, 0)),
      [0, 1],
    );
    const carl = await world.join("Carl");
    await carl.spawn(1);
    await world.advance(2000);
    assert.equal([carl.skin, await pawn.GetPlayerWeaponData(0, 2, OUT.int, OUT.int)], [105, [1, PISTOL, 30]]);
    await carl.chat("gr\xfc\xdf");
    await carl.command("/nothing");
    await carl.takeDamage(12.5, { weapon: 54 });
    await carl.die({ weapon: 54 });
    await pawn.Kick(0);
    await world.until(() => carl.dropReason);
    assert.equal([carl.chatLines, carl.messages.at(-1)], [[], "SERVER: Unknown command."]);
    assert.equal(
      pawn.heard.take().map((call) => call.join(" ")),
      [
        ...["OnPlayerConnect 0", "OnPlayerRequestClass 0 0", "OnPlayerRequestClass 0 1"],
        ...["OnPlayerStateChange 0 8 0", "OnPlayerSpawn 0", "OnPlayerStateChange 0 1 8"],
        ...["OnPlayerText 0 gr\xfc\xdf", "OnPlayerCommandText 0 /nothing", `OnPlayerTakeDamage 0 ${NO_ONE} 12.5 54 3`],
        ...["OnPlayerStateChange 0 7 1", `OnPlayerDeath 0 ${NO_ONE} 54`, "OnPlayerDisconnect 0 2"],
      ],
    );
  },
);

test("natives take what Pawn scripts pass, and give what they expect", pawnMode(), async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await world.join("Carl");
  await world.join("Ryder");
  await carl.spawn();
  assert.equal(
    ["x", "ryder", "Big_Smoke"].map((name) => pawn.now.SetPlayerName(0, name)),
    [-1, 0, 1],
  );
  assert.equal(await pawn.GetPlayerName(0, OUT.text, 24), [9, "Big_Smoke"]);
  assert.equal([pawn.now.GetPlayerPoolSize(), pawn.now.IsPlayerConnected(1), pawn.now.IsPlayerConnected(2)], [1, 1, 0]);
  await pawn.SendClientMessage(0, -1, "%s has %d", "Carl", ref(5));
  await pawn.SendClientMessageToAll(-1, "as it is: 5 %d");
  assert.equal([carl.messages.at(-2), carl.messages.at(-1).slice(0, 11)], ["Carl has 5", "as it is: 5"]);
  await pawn.SendClientMessagef(0, -1, "%s has %d", "Carl", ref(6));
  assert.is(carl.messages.at(-1), "Carl has 6");

  assert.equal([await pawn.UnBlockIpAddress(""), await pawn.BlockIpAddress("Carl", 0)], [0, 0]);
  assert.match(world.logs.at(-1), 'BlockIpAddress did nothing: "Carl" is not an IPv4 address');

  await pawn.SetPlayerWantedLevel(0, 40);
  await pawn.GivePlayerWeapon(0, PISTOL, 50);
  await pawn.GivePlayerWeapon(0, PISTOL, -20);
  await pawn.SetPlayerTime(0, 24, 61);
  await pawn.SetPlayerHealth(0, f(Number.POSITIVE_INFINITY));
  assert.equal(
    [pawn.now.GetPlayerWantedLevel(0), pawn.now.GetPlayerAmmo(0), pawn.now.GivePlayerWeapon(0, -1, 5)],
    [40, 30, 0],
  );
  assert.equal(pawn.now.GetPlayerTime(0, OUT.int, OUT.int), [1, 0, 1]);
  assert.ok(carl.health > 1000);
  assert.equal(pawn.now.GetPlayerIp(0, OUT.text, 16), [carl.ip.length, carl.ip]);
  assert.equal(
    [pawn.now.GetPlayerIp(9, OUT.text, 16), pawn.now.GetPlayerWeapon(9), pawn.now.GetPlayerTeam(0)],
    [[-1, ""], -1, 255],
  );

  await pawn.AllowPlayerWeapons(0, false);
  await world.advance(2000);
  assert.equal(carl.weapon, 0);
  await pawn.SetModeRestartTime(2.5);
  assert.equal(asFloat(await pawn.GetModeRestartTime()), 2.5);

  assert.ok((await world.join("Ren\xe9")).dropReason);
  assert.equal(
    [await pawn.AllowNickNameCharacter(0xe9, true), await pawn.AllowNickNameCharacter("%".charCodeAt(0), true)],
    [1, 0],
  );
  assert.equal((await world.join("Ren\xe9")).dropReason, undefined);
  await pawn.BanEx(1, "for %s", "cheating");
  assert.equal(await world.evaluate(({ server }) => server.bans.map(({ name, reason }) => [name, reason])), [
    ["Ryder", "for cheating"],
  ]);
});
