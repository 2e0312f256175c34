import Type, { type Static } from "typebox";
import type { Owner } from "../../../core/entities/owner.ts";
import type { PlayerData } from "../../../core/entities/player-data.ts";
import { defineMessage } from "../../../core/messaging/message.ts";
import { defineModule, type ModuleDefinition } from "../../../core/modules/module.ts";
import { annotate } from "../../../core/schemas/schema.ts";
import { ID_RANGES, NO_TEAM, SPAWN_OUTCOMES } from "../../../protocol/constants.ts";
import * as packets from "../../../protocol/index.ts";
import { ORIGIN, quaternionOf } from "../../space/geometry.ts";
import { Angle, orNothing, Position } from "../../values.ts";
import { OnGameRestart, OnGameSetUp, OnPlayerTeleported } from "../messages.ts";
import { playersModule } from "../module.ts";
import { type Player, PlayerType } from "../player.ts";
import { Ammo, Skin, Team, Weapon } from "../values.ts";

const PlayerClass = Type.Object(
  {
    skin: Skin,
    position: Position,
    angle: annotate(Angle, { default: 0 }),
    team: annotate(Team, { default: NO_TEAM }),
    weapons: Type.Array(Type.Object({ weapon: Weapon, ammo: annotate(Ammo, { default: 1 }) }), {
      default: [],
      maxItems: 3,
    }),
  },
  { title: "PlayerClass", description: "How and where a player spawns." },
);
type PlayerClass = Static<typeof PlayerClass>;

export const OnPlayerRequestClass = defineMessage({
  name: "OnPlayerRequestClass",
  description: "A player looks at a class in class selection. `false` keeps them from spawning as it.",
  pawn: "OnPlayerRequestClass",
  params: [
    ["player", PlayerType],
    ["classId", Type.Integer()],
  ],
});

export const OnPlayerRequestSpawn = defineMessage({
  name: "OnPlayerRequestSpawn",
  description: 'A player has pressed "spawn" in class selection. `false` refuses.',
  pawn: "OnPlayerRequestSpawn",
  params: [["player", PlayerType]],
});

export const OnPlayerSpawn = defineMessage({
  name: "OnPlayerSpawn",
  description: "A player has spawned.",
  pawn: "OnPlayerSpawn",
  params: [["player", PlayerType]],
  result: "none",
});

export interface SpawnState {
  /** What the next spawn uses. Undefined until the client has been given a class. */
  chosen: PlayerClass | undefined;
  classRefused: boolean;
  maySpawn: boolean;
}

export interface Classes {
  readonly spawnStates: PlayerData<SpawnState>;
}

const MOST_CLASSES = ID_RANGES.classes.last + 1;
const DEFAULT_CLASS: PlayerClass = {
  skin: 0,
  team: NO_TEAM,
  position: { x: 0, y: 0, z: 3.1279 },
  angle: 0,
  weapons: [],
};
const newSpawnState = (): SpawnState => ({ chosen: undefined, classRefused: false, maySpawn: false });

function spawnInfoOf({ weapons, ...rest }: PlayerClass): packets.SpawnInfo {
  return {
    ...rest,
    customSkin: 0,
    weapons: weapons.map(({ weapon }) => weapon),
    ammo: weapons.map(({ ammo }) => ammo),
  };
}

export const classesModule: ModuleDefinition<Classes> = defineModule({
  name: "classes",
  description: "Class selection and spawning.",
  essential: true,
  needs: { players: playersModule },
  setup(context): Classes {
    const { onIncoming, onAccepted, publish, subscribe, expose } = context;
    const { players } = context.needs;
    const spawnStates = context.playerData(newSpawnState);
    let classes: { readonly owner: Owner; spec: PlayerClass }[] = [];
    /** As they will be once a reload is through: without those of the instance that the caller replaces. */
    const classesFor = (caller: Owner): typeof classes =>
      classes.filter(({ owner }) => owner === caller || owner.info.name !== caller.info.name);

    const setSpawnInfo = (player: Player, spec: PlayerClass): void => {
      players.setTeam(player, spec.team);
      spawnStates.of(player).chosen = spec;
      player.send(packets.SetSpawnInfo, spawnInfoOf(spec));
    };

    subscribe(OnGameSetUp, (_player, packet) => {
      packet.classCount = Math.min(classes.length, MOST_CLASSES);
    });
    subscribe(OnGameRestart, (player) => Object.assign(spawnStates.of(player), newSpawnState()));

    onIncoming(packets.RequestClass, (player, { classId }) => !player.isSpawned && (classId & 0xffff) < MOST_CLASSES);
    onAccepted(packets.RequestClass, (player, packet) => {
      const classId = packet.classId & 0xffff;
      const state = spawnStates.of(player);
      const offered = classes[classId]?.spec ?? (classes.length === 0 ? state.chosen : undefined) ?? DEFAULT_CLASS;
      player.skin = offered.skin;
      state.chosen = offered;
      players.setTeam(player, offered.team);
      const allowed = publish(OnPlayerRequestClass, player, classId);
      state.classRefused = !allowed;
      player.send(packets.ClassReply, { allowed, ...spawnInfoOf(state.chosen) });
      if (!allowed || player.dialect.version !== "0.3DL") return;
      player.send(packets.SetSkin, { player: player.id, skin: state.chosen.skin, customSkin: 0 });
    });

    onIncoming(packets.RequestSpawn, (player) => !player.isSpawned);
    onAccepted(packets.RequestSpawn, (player) => {
      const state = spawnStates.of(player);
      const allowed = !state.classRefused && publish(OnPlayerRequestSpawn, player);
      state.maySpawn ||= allowed;
      player.send(packets.SpawnReply, { outcome: allowed ? SPAWN_OUTCOMES.allowed : SPAWN_OUTCOMES.refused });
    });

    onIncoming(packets.Spawn, (player) => spawnStates.of(player).maySpawn && !player.spectating);
    onAccepted(packets.Spawn, (player) => {
      const { skin, team, position, angle, weapons } = spawnStates.of(player).chosen ?? DEFAULT_CLASS;
      Object.assign(player, { skin, team, rotation: quaternionOf(angle), velocity: ORIGIN, frozen: false });
      Object.assign(player, { health: 100, armour: 0, weapon: 0, spawnWeapons: weapons });
      players.relocate(player, position, player.virtualWorld);
      players.sight.hideFromAll(player);
      player.send(packets.SetArmedWeapon, { weapon: 0 });
      players.setState(player, "spawned");
      publish(OnPlayerTeleported, player);
      if (!player.leaving) publish(OnPlayerSpawn, player);
    });

    expose.messages(OnPlayerRequestClass, OnPlayerRequestSpawn, OnPlayerSpawn);
    expose.function(
      "addPlayerClass",
      {
        description: `Adds a class to class selection, and returns its id. There can be ${MOST_CLASSES}.`,
        pawn: ["AddPlayerClass", "AddPlayerClassEx"],
        params: [["playerClass", PlayerClass]],
        returns: Type.Integer(),
      },
      (spec) => {
        const entry = { owner: context.caller(), spec };
        const id = classesFor(entry.owner).length;
        if (id >= MOST_CLASSES) throw new Error(`there are ${MOST_CLASSES} classes already`);
        entry.owner.onEnd(() => {
          classes = classes.filter((other) => other !== entry);
        });
        classes.push(entry);
        return id;
      },
    );
    expose.method(
      PlayerType,
      "setSpawnInfo",
      {
        description: "Sets how and where the player spawns from now on.",
        pawn: "SetSpawnInfo",
        params: [["playerClass", PlayerClass]],
      },
      setSpawnInfo,
    );
    expose.method(PlayerType, "spawn", { description: "Spawns the player now.", pawn: "SpawnPlayer" }, (player) => {
      const state = spawnStates.of(player);
      if (state.chosen === undefined) setSpawnInfo(player, classes[0]?.spec ?? DEFAULT_CLASS);
      state.maySpawn = true;
      player.send(packets.SpawnReply, { outcome: SPAWN_OUTCOMES.forced });
    });
    expose.method(
      PlayerType,
      "forceClassSelection",
      {
        description: "Sends the player to class selection in place of their next respawn.",
        pawn: "ForceClassSelection",
      },
      (player) => player.send(packets.ForceClassSelection, {}),
    );
    expose.getter(
      PlayerType,
      "spawnInfo",
      { description: "How and where they spawn next.", pawn: "GetSpawnInfo", type: orNothing(PlayerClass) },
      (player) => spawnStates.of(player).chosen,
    );
    expose.value(
      "server.playerClasses",
      {
        description: "The classes, by id.",
        pawn: ["GetAvailableClasses", "GetPlayerClass"],
        type: Type.Array(PlayerClass),
      },
      () => classesFor(context.caller()).map(({ spec }) => spec),
    );
    expose.function(
      "editPlayerClass",
      {
        description: "Replaces a class, for those who choose it from now on.",
        pawn: "EditPlayerClass",
        params: [
          ["classId", Type.Integer({ minimum: 0 })],
          ["playerClass", PlayerClass],
        ],
      },
      (id, spec) => {
        const entry = classesFor(context.caller())[id];
        if (entry === undefined) throw new Error(`there is no class ${id}`);
        entry.spec = spec;
      },
    );
    return { spawnStates };
  },
});
