import Type from "typebox";
import { Priority } from "../../../core/messaging/subscribers.ts";
import * as packets from "../../../protocol/index.ts";
import { isSaneVelocity } from "../../space/geometry.ts";
import { Vector3 } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnLifeBegun, OnPlayerStateChange } from "../messages.ts";
import { type PartContext, playerPart } from "../part-module.ts";
import type { Player } from "../player.ts";
import { Int32, Key, On } from "../values.ts";

const Points = Type.Number({ minimum: -1e30, maximum: 1e30 });
const clampToInt32 = (amount: number): number => Math.max(-(2 ** 31), Math.min(amount, 2 ** 31 - 1));

function exposeHealth({ getter, order }: PartContext): void {
  const reported = "As their game last reported it, in whole points up to 255, or as it was just set.";
  getter("health", "GetPlayerHealth", reported, Type.Number(), (player) => player.health);
  order("setHealth", "SetPlayerHealth", "100 is full, and 0 kills.", [["health", Points]], (player, health) => {
    player.health = Math.max(health, 0);
    player.send(packets.SetHealth, { health });
    player.noteOrder("health");
  });
  getter("armour", "GetPlayerArmour", reported, Type.Number(), (player) => player.armour);
  order("setArmour", "SetPlayerArmour", "100 is full.", [["armour", Points]], (player, armour) => {
    player.armour = Math.max(armour, 0);
    player.send(packets.SetArmour, { armour });
    player.noteOrder("armour");
  });
}

function exposeStats(context: PartContext): void {
  const { getter, order, onAccepted, subscribe } = context;
  const stats = gameData(context, () => ({ money: 0, drunkLevel: 0, wantedLevel: 0, isBilled: false }));
  onAccepted(packets.StatsSync, (player, { money, drunkLevel }) => {
    if (!player.awaitsOrder("money") && !stats.of(player).isBilled) stats.of(player).money = money;
    if (!player.awaitsOrder("drunkLevel")) stats.of(player).drunkLevel = drunkLevel;
  });
  const changeMoney = (player: Player, amount: number): void => {
    stats.of(player).money = clampToInt32(stats.of(player).money + amount);
    player.send(packets.GiveMoney, { amount });
    player.noteOrder("money");
  };
  const resetMoney = (player: Player): void => {
    stats.of(player).money = 0;
    player.send(packets.ResetMoney, {});
    player.noteOrder("money");
  };
  const setMoney = (player: Player, money: number): void => {
    resetMoney(player);
    changeMoney(player, money);
  };
  // The game takes $100 for each death, so from one until the respawn it is the server's figure that counts.
  const refund = (player: Player): void => {
    const { isBilled, money } = stats.of(player);
    if (isBilled) setMoney(player, money);
  };
  subscribe(
    OnPlayerStateChange,
    (player, state) => {
      if (state === "wasted") stats.of(player).isBilled = true;
    },
    Priority.High,
  );
  onAccepted(packets.RequestClass, refund, Priority.High);
  subscribe(OnLifeBegun, (player) => {
    refund(player);
    stats.of(player).isBilled = false;
  });
  getter(
    "money",
    "GetPlayerMoney",
    "The money that their game shows. A cheat can change it, so keep what matters in a variable.",
    Type.Integer(),
    (player) => stats.of(player).money,
  );
  order(
    "giveMoney",
    "GivePlayerMoney",
    "Adds money, or with a negative amount takes it.",
    [["amount", Int32]],
    changeMoney,
  );
  order("resetMoney", "ResetPlayerMoney", "Sets their money to 0.", [], resetMoney);
  order("setMoney", undefined, "Sets their money.", [["money", Int32]], setMoney);
  getter(
    "drunkLevel",
    "GetPlayerDrunkLevel",
    "It falls by one with each frame that their game draws.",
    Type.Integer(),
    (player) => stats.of(player).drunkLevel,
  );
  order(
    "setDrunkLevel",
    "SetPlayerDrunkLevel",
    "Above 2,000 the camera sways.",
    [["level", Type.Integer({ minimum: 0, maximum: 50_000 })]],
    (player, level) => {
      stats.of(player).drunkLevel = level;
      player.send(packets.SetDrunkLevel, { level });
      player.noteOrder("drunkLevel");
    },
  );
  getter(
    "wantedLevel",
    "GetPlayerWantedLevel",
    "Their stars.",
    Type.Integer(),
    (player) => stats.of(player).wantedLevel,
  );
  order(
    "setWantedLevel",
    "SetPlayerWantedLevel",
    "Shows up to six stars.",
    [["level", Type.Integer({ minimum: 0, maximum: 6 })]],
    (player, level) => {
      stats.of(player).wantedLevel = level;
      player.send(packets.SetWantedLevel, { level });
    },
  );
}

function exposeMovement({ getter, order, expose }: PartContext): void {
  const Rotation = Type.Object({ w: Type.Number(), x: Type.Number(), y: Type.Number(), z: Type.Number() });
  const Stick = Type.Object({ leftRight: Type.Integer(), upDown: Type.Integer() });
  expose.enum(Key);
  getter("keys", "GetPlayerKeys", "The bits of `Key` that they hold down.", Type.Integer(), (player) => player.keys);
  getter(
    "directionKeys",
    undefined,
    "Negative for left or up, positive for right or down.",
    Stick,
    ({ leftRight, upDown }) => ({ leftRight, upDown }),
  );
  getter("quaternion", "GetPlayerRotationQuat", "Their whole rotation.", Rotation, (player) => player.rotation);
  getter("velocity", "GetPlayerVelocity", "In metres per fiftieth of a second.", Vector3, (player) => player.velocity);
  order(
    "setVelocity",
    "SetPlayerVelocity",
    "Pushes a player on foot, in metres per fiftieth of a second.",
    [["velocity", Vector3]],
    (player, velocity) => {
      if (!isSaneVelocity(velocity)) throw new Error("velocity must be at most 100 long");
      player.velocity = velocity;
      player.send(packets.SetVelocity, { velocity });
    },
  );
  getter(
    "isControllable",
    "IsPlayerControllable",
    "False while they are frozen.",
    Type.Boolean(),
    (player) => !player.frozen,
  );
  order(
    "setControllable",
    "TogglePlayerControllable",
    "`false` freezes the player, until `true` or their next spawn.",
    [On],
    (player, on) => {
      player.frozen = !on;
      player.send(packets.SetControllable, { on });
      player.noteOrder("frozen");
    },
  );
}

export const conditionModule = playerPart("playerCondition", "Health, armour, money, keys and freedom to move.", [
  exposeHealth,
  exposeStats,
  exposeMovement,
]);
