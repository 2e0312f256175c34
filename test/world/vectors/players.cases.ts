import type { VectorTable } from "../../support/rpc-vectors.ts";

export const playerVectors: VectorTable = {
  source: `
    import { addPlayerClass, Vehicle } from "ganton/sdk";
    addPlayerClass({ skin: 7, position: { x: 11.5, y: 22.25, z: 33.125 } });
    for (const x of [20, 30]) Vehicle.create({ model: 560, position: { x, y: 22, z: 33 } });`,
  differences: {
    281: "the recorded players were 335 m apart, beyond the stream radius here, so the stream-ins hold other positions",
  },
  cases: {
    SetPlayerPos: (_, [id, x, y, z], p) => p[id].setPosition({ x, y, z }),
    SetPlayerPosFindZ: (_, [id, x, y, z], p) => {
      p[id].setPositionOnGround({ x, y, z });
      p[id].setPosition(p[2].position);
    },
    SetPlayerFacingAngle: (_, [id, angle], p) => p[id].setAngle(angle),
    SetPlayerVelocity: (_, [id, x, y, z], p) => p[id].setVelocity({ x, y, z }),
    SetPlayerHealth: (_, [id, health], p) => p[id].setHealth(health),
    SetPlayerArmour: (_, [id, armour], p) => p[id].setArmour(armour),
    SetPlayerInterior: (_, [id, interior], p) => p[id].setInterior(interior),
    SetPlayerSkin: (_, [id, skin], p) => p[id].setSkin(skin),
    SetPlayerTeam: (_, [id, team], p) => p[id].setTeam(team),
    SetPlayerColor: (_, [id, colour], p) => p[id].setColour(colour),
    SetPlayerName: (_, [id, name], p) => p[id].setName(name),
    SetPlayerFightingStyle: (_, [id, style], p) => p[id].setFightingStyle(style),
    SetPlayerSkillLevel: (_, [id, skill, level], p) => p[id].setSkillLevel(skill, level),
    SetPlayerSpecialAction: (_, [id, action], p) => p[id].setSpecialAction(action),
    SetPlayerDrunkLevel: (_, [id, level], p) => p[id].setDrunkLevel(level),
    SetPlayerWantedLevel: (_, [id, level], p) => p[id].setWantedLevel(level),
    SetPlayerWeather: (_, [id, weather], p) => p[id].setWeather(weather),
    SetPlayerTime: (_, [id, hour, minute], p) => p[id].setTime(hour, minute),
    TogglePlayerClock: (_, [id, on], p) => p[id].showClock(!!on),
    SetPlayerGravity: (_, [id, gravity], p) => p[id].setGravity(gravity),
    SetPlayerShopName: (_, [id, name], p) => p[id].setShopName(name),
    SetPlayerWorldBounds: (_, [id, maxX, minX, maxY, minY], p) =>
      p[id].setWorldBounds({ min: { x: minX, y: minY }, max: { x: maxX, y: maxY } }),
    ClearPlayerWorldBounds: (_, [id], p) => p[id].setWorldBounds(),
    GivePlayerMoney: (_, [id, amount], p) => p[id].giveMoney(amount),
    ResetPlayerMoney: (_, [id], p) => p[id].resetMoney(),
    GivePlayerWeapon: (_, [id, weapon, ammo], p) => p[id].giveWeapon(weapon, ammo),
    SetPlayerAmmo: (_, [id, weapon, ammo], p) => p[id].setAmmo(weapon, ammo),
    SetPlayerArmedWeapon: (_, [id, weapon], p) => p[id].setArmedWeapon(weapon),
    ResetPlayerWeapons: (_, [id], p) => p[id].resetWeapons(),
    TogglePlayerControllable: (_, [id, on], p) => p[id].setControllable(!!on),
    TogglePlayerWidescreen: (_, [id, on], p) => p[id].setWidescreen(!!on),
    PlayerPlaySound: (_, [id, sound, x, y, z], p) => p[id].playSound(sound, { x, y, z }),
    PlayAudioStreamForPlayer: (_, [id, url, x, y, z, distance], p) =>
      p[id].playAudioStream(url, { position: { x, y, z }, distance }),
    StopAudioStreamForPlayer: (_, [id], p) => p[id].stopAudioStream(),
    PlayCrimeReportForPlayer: (_, [id, suspect, crime], p) => p[id].playCrimeReport(p[suspect], crime),
    CreateExplosionForPlayer: (_, [id, x, y, z, kind, radius], p) =>
      p[id].createExplosion({ position: { x, y, z }, kind, radius }),
    CreateExplosion: ({ server }, [x, y, z, kind, radius]) =>
      server.createExplosion({ position: { x, y, z }, kind, radius }),
    EnableStuntBonusForPlayer: (_, [id, on], p) => p[id].setStuntBonus(!!on),
    EnableStuntBonusForAll: ({ server }, [on]) => server.setGameOptions({ stuntBonus: !!on }),
    EnablePlayerCameraTarget: (_, [id, on], p) => p[id].setCameraTargeting(!!on),
    ApplyAnimation: (_, [id, library, name, delta, loop, lockX, lockY, freeze, durationMs], p) =>
      p[id].applyAnimation({
        library,
        name,
        delta,
        loop: !!loop,
        lockX: !!lockX,
        lockY: !!lockY,
        freeze: !!freeze,
        durationMs,
      }),
    ClearAnimations: (_, [id], p) => p[id].clearAnimations(),
    ShowPlayerNameTagForPlayer: (_, [id, other, on], p) => p[id].showNameTagOf(p[other], !!on),
    SetPlayerMarkerForPlayer: (_, [id, other, colour], p) => p[id].setMarkerOf(p[other], colour),
    SetPlayerChatBubble: (_, [id, text, colour, distance, durationMs], p) =>
      p[id].setChatBubble(text, { colour, distance, durationMs }),
    SendClientMessage: (_, [id, colour, text], p) => p[id].message(text, colour),
    SendClientMessageToAll: ({ server }, [colour, text]) => server.broadcast(text, colour),
    SendPlayerMessageToPlayer: (_, [id, sender, text], p) => p[id].messageFrom(p[sender], text),
    SendPlayerMessageToAll: ({ server }, [sender, text], p) => server.broadcastFrom(p[sender], text),
    SendDeathMessage: ({ server }, [killer, victim, cause], p) =>
      server.addToKillFeed({ killer: p[killer], victim: p[victim], cause }),
    SendDeathMessageToPlayer: (_, [id, killer, victim, cause], p) =>
      p[id].addToKillFeed({ killer: p[killer], victim: p[victim], cause }),
    SetWeather: ({ server }, [weather]) => server.setWeather(weather),
    SetWorldTime: ({ server }, [hour]) => server.setWorldTime(hour),
    SetGravity: ({ server }, [gravity]) => server.setGravity(gravity),
    SetPlayerCameraPos: (_, [id, x, y, z], p) => p[id].setCameraPosition({ x, y, z }),
    SetPlayerCameraLookAt: (_, [id, x, y, z], p) => p[id].setCameraLookAt({ x, y, z }),
    InterpolateCameraPos: (_, [id, x, y, z, toX, toY, toZ, durationMs], p) =>
      p[id].interpolateCameraPosition({
        from: { x, y, z },
        to: { x: toX, y: toY, z: toZ },
        durationMs,
        transition: "move",
      }),
    InterpolateCameraLookAt: (_, [id, x, y, z, toX, toY, toZ, durationMs], p) =>
      p[id].interpolateCameraLookAt({
        from: { x, y, z },
        to: { x: toX, y: toY, z: toZ },
        durationMs,
        transition: "cut",
      }),
    SetCameraBehindPlayer: (_, [id], p) => p[id].setCameraBehind(),
    SendClientCheck: (_, [id, kind, address, offset, count], p) =>
      p[id].sendClientCheck({ kind, address, offset, count }),
    SetSpawnInfo: (_, [id, team, skin, x, y, z, angle, ...arms], p) => {
      const weapons = [0, 2, 4].map((at) => ({ weapon: arms[at], ammo: arms[at + 1] }));
      p[id].setSpawnInfo({ team, skin, position: { x, y, z }, angle, weapons });
    },
    TogglePlayerSpectating: async (_, [id, on], p) => {
      p[id].setSpectating(!!on);
      // The respawn is far off, and the next calls need the two within sight.
      await new Promise((resolve) => setTimeout(resolve, 500));
      p[id].setPosition(p[2].position);
    },
    PlayerSpectatePlayer: (_, [id, target], p) => p[id].spectatePlayer(p[target]),
    PlayerSpectateVehicle: ({ Vehicle }, [id, target], p) => p[id].spectateVehicle(Vehicle.all[target - 1], "fixed"),
    SetPlayerVirtualWorld: (_, [id, world], p) => p[id].setVirtualWorld(world),
    ForceClassSelection: (_, [id], p) => p[id].forceClassSelection(),
    SpawnPlayer: (_, [id], p) => p[id].spawn(),
  },
};
