import Type from "typebox";
import { annotate } from "../../../core/schemas/schema.ts";
import { BODY_PARTS } from "../../../protocol/constants.ts";
import { Chat } from "../../../protocol/index.ts";
import { DEFAULT_CLASS } from "../../players/character/player-class.ts";
import { PlayerType } from "../../players/player.ts";
import { BodyPart, Cause, Hazard, Skin } from "../../players/values.ts";
import { treatNpcsAsPlayers } from "../../players/view/npc-visibility.ts";
import { exposeAll, exposeNear } from "../../space/collection-natives.ts";
import { Angle, Interior, Position, VirtualWorld } from "../../values.ts";
import { Npc, NpcType } from "../npc.ts";
import type { Npcs } from "../npcs.ts";

const NpcOptions = Type.Object(
  {
    name: Type.String({ maxLength: 255, description: "As a player's, and free." }),
    position: Position,
    skin: annotate(Skin, { default: 0 }),
    angle: annotate(Angle, { default: 0 }),
    virtualWorld: annotate(VirtualWorld, { default: 0 }),
    interior: annotate(Interior, { default: 0 }),
    invulnerable: Type.Boolean({ default: false }),
  },
  { title: "NpcOptions" },
);

const Harm = Type.Object(
  {
    issuer: Type.Optional(PlayerType),
    cause: Type.Union(Cause.anyOf, { default: Hazard.members.Unknown }),
    bodyPart: annotate(BodyPart, { default: BODY_PARTS.torso }),
  },
  { title: "NpcHarm", default: {} },
);

function exposeComing(npcs: Npcs): void {
  const { expose, caller, needs } = npcs.context;
  expose.function(
    "Npc.create",
    {
      description: "Makes an NPC and spawns it. It takes the highest free player id, and goes with the script.",
      pawn: ["NPC_Create", "ConnectNPC"],
      params: [["options", NpcOptions]],
      returns: NpcType,
    },
    ({ name, position, skin, angle, ...rest }) => {
      const npc = npcs.create(name, caller(), (made) => Object.assign(made, { position, skin }, rest));
      if (npc.leaving) return npc;
      needs.classes.spawner.setInfo(npc, { ...DEFAULT_CLASS, skin, position, angle });
      npcs.spawn(npc);
      return npc;
    },
  );
  expose.method(
    NpcType,
    "destroy",
    {
      description: "Takes it out of the game, when the present handler is done.",
      pawn: "NPC_Destroy",
      ignoresGone: true,
    },
    (npc) => npcs.destroy(npc),
  );
  exposeAll(expose, NpcType, () => npcs.all, "NPC_GetAll");
  exposeNear(expose, NpcType, {
    visit: (world, centre, radius, visit) =>
      needs.players.sight.grid.visit(world, centre, radius, (one) => one instanceof Npc && !one.leaving && visit(one)),
  });
  expose.function(
    "Npc.treatAsPlayers",
    {
      description:
        "Has this script find NPCs in `Player.all` and the like, and hear all callbacks of players for them. Call it in top-level code.",
    },
    () => treatNpcsAsPlayers(caller()),
  );
  expose.getter(
    PlayerType,
    "isNpc",
    { description: "Whether this is an `Npc`.", pawn: "IsPlayerNPC", type: Type.Boolean() },
    ({ isNpc }) => isNpc,
  );
}

function exposeMortality(npcs: Npcs): void {
  const { expose } = npcs.context;
  expose.method(
    NpcType,
    "spawn",
    {
      description: "Spawns it afresh, at once: where it was made, or as `setSpawnInfo` says.",
      pawn: ["NPC_Spawn", "NPC_Respawn"],
    },
    (npc) => {
      npcs.calm(npc);
      npcs.spawn(npc);
    },
  );
  expose.method(
    NpcType,
    "hurt",
    {
      description: "Takes its armour and then its health, as a hit does. Returns false if it was spared.",
      params: [
        ["amount", Type.Number({ minimum: 0 })],
        ["harm", Harm],
      ],
      returns: Type.Boolean(),
    },
    (npc, amount, { issuer, cause, bodyPart }) => npcs.fighting.hurt(npc, issuer, amount, cause, bodyPart),
  );
  expose.method(
    NpcType,
    "kill",
    { description: "Kills it at once, invulnerable or not.", pawn: "NPC_Kill", params: [["harm", Harm]] },
    (npc, { issuer, cause }) => npcs.kill(npc, issuer, cause),
  );
  expose.getter(
    NpcType,
    "invulnerable",
    { description: "Whether hits leave it unhurt.", pawn: "NPC_IsInvulnerable", type: Type.Boolean() },
    (npc) => npc.invulnerable,
  );
  expose.method(
    NpcType,
    "setInvulnerable",
    {
      description: "Sets whether hits leave it unhurt.",
      pawn: "NPC_SetInvulnerable",
      params: [["on", Type.Boolean()]],
    },
    (npc, on) => {
      npc.invulnerable = on;
    },
  );
}

export function exposeLife(npcs: Npcs): void {
  exposeComing(npcs);
  exposeMortality(npcs);
  npcs.context.expose.method(
    NpcType,
    "say",
    {
      description: "Says a line in the chat, as a player would.",
      params: [["text", Type.String({ minLength: 1, maxLength: 4096 })]],
    },
    (npc, text) => npcs.reports.send(npc, Chat, { text }),
  );
}
