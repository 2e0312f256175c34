import Type from "typebox";
import type { Owner } from "../../../core/entities/owner.ts";
import { defineMessage } from "../../../core/messaging/message.ts";
import { defineModule, type ModuleDefinition } from "../../../core/modules/module.ts";
import { ID_RANGES } from "../../../protocol/constants.ts";
import * as packets from "../../../protocol/index.ts";
import { orNothing } from "../../values.ts";
import { OnGameSetUp, OnPlayerTeleported } from "../messages.ts";
import { playersModule } from "../module.ts";
import { PlayerType } from "../player.ts";
import { DEFAULT_CLASS, PlayerClass } from "./player-class.ts";
import { Spawner } from "./spawner.ts";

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

export interface Classes {
  readonly spawner: Spawner;
}

const MOST_CLASSES = ID_RANGES.classes.last + 1;
export const classesModule: ModuleDefinition<Classes> = defineModule({
  name: "classes",
  description: "Class selection and spawning.",
  essential: true,
  needs: { players: playersModule },
  setup(context): Classes {
    const { onIncoming, onAccepted, publish, subscribe, expose } = context;
    const { players } = context.needs;
    const spawner = new Spawner(context, players);
    let classes: { readonly owner: Owner; spec: PlayerClass }[] = [];
    /** As they will be once a reload is through: without those of the instance that the caller replaces. */
    const classesFor = (caller: Owner): typeof classes =>
      classes.filter(({ owner }) => owner === caller || owner.info.name !== caller.info.name);

    subscribe(OnGameSetUp, (_player, packet) => {
      packet.classCount = Math.min(classes.length, MOST_CLASSES);
    });

    onIncoming(
      packets.RequestClass,
      (player, { classId }) => spawner.maySelect(player) && (classId & 0xffff) < MOST_CLASSES,
    );
    onAccepted(packets.RequestClass, (player, packet) => {
      const classId = packet.classId & 0xffff;
      const offered = classes[classId]?.spec ?? (classes.length === 0 ? spawner.infoOf(player) : undefined);
      spawner.offer(player, offered ?? DEFAULT_CLASS, () => publish(OnPlayerRequestClass, player, classId));
    });

    onIncoming(packets.RequestSpawn, (player) => !player.isSpawned);
    onAccepted(packets.RequestSpawn, (player) => spawner.answer(player, () => publish(OnPlayerRequestSpawn, player)));

    onIncoming(packets.Spawn, (player) => spawner.admits(player));
    onAccepted(packets.Spawn, (player) => {
      spawner.beginLife(player);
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
      (player, spec) => spawner.setInfo(player, spec),
    );
    expose.method(
      PlayerType,
      "spawn",
      {
        description: "Spawns the player now, also out of spectating. Orders that follow it hold.",
        pawn: "SpawnPlayer",
      },
      (player) => {
        if (spawner.infoOf(player) === undefined) spawner.setInfo(player, classes[0]?.spec ?? DEFAULT_CLASS);
        spawner.order(player);
      },
    );
    expose.method(
      PlayerType,
      "forceClassSelection",
      {
        description: "Sends the player to class selection in place of their next respawn.",
        pawn: "ForceClassSelection",
      },
      (player) => spawner.forceSelection(player),
    );
    expose.getter(
      PlayerType,
      "spawnInfo",
      { description: "How and where they spawn next.", pawn: "GetSpawnInfo", type: orNothing(PlayerClass) },
      (player) => spawner.infoOf(player),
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
    return { spawner };
  },
});
