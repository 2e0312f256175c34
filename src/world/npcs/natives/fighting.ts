import Type from "typebox";
import { Deferred } from "../../../core/door/deferred.ts";
import { annotate } from "../../../core/schemas/schema.ts";
import { DurationMs, Weapon } from "../../players/values.ts";
import { ORIGIN } from "../../space/geometry.ts";
import { type Placed, PlacedType } from "../../space/placed.ts";
import { ifExists, orNothing, Position, type Vector3 } from "../../values.ts";
import { type Aim, BLOCKERS } from "../fighting/arms.ts";
import { NpcType } from "../npc.ts";
import type { Npcs } from "../npcs.ts";

const target = ["target", Type.Union([PlacedType, Position])] as const;
const Count = Type.Integer({ minimum: 0, maximum: 2 ** 31 - 1 });
const ShootOptions = Type.Object(
  {
    shots: Type.Optional(annotate(Count, { description: "By default, until the target is dead." })),
    intervalMs: annotate(DurationMs, { default: 0, description: "Between shots, if longer than the weapon's own." }),
  },
  { title: "NpcShootOptions", default: {} },
);
const Handling = Type.Object(
  {
    accuracy: Type.Number({ minimum: 0, maximum: 1, description: "The chance of a hit." }),
    clipSize: Count,
    shotMs: DurationMs,
    reloadMs: DurationMs,
  },
  { title: "WeaponHandling" },
);
const GunSettings = Type.Object({
  clip: annotate(Count, { description: "The rounds in it." }),
  infiniteAmmo: Type.Boolean(),
  reloads: Type.Boolean({ description: "Whether it takes time to fill the clip." }),
});

function aimOf(at: Placed | Vector3): Aim {
  const [target, point] = "handle" in at ? [at, ORIGIN] : [undefined, at];
  return { target, point, muzzle: ORIGIN, turns: true, blockers: BLOCKERS.all, intervalMs: 0, shotsLeft: 0 };
}

function exposeAttacks({ context: { expose, caller } }: Npcs): void {
  expose.method(
    NpcType,
    "aimAt",
    {
      description: "Has it keep its weapon on a point or an entity while it is on foot, until `holdFire`.",
      pawn: ["NPC_AimAt", "NPC_AimAtPlayer"],
      params: [target],
    },
    ({ arms }, at) => arms.lower(aimOf(at)),
  );
  expose.method(
    NpcType,
    "shootAt",
    {
      description:
        "Has it aim and fire while it is on foot, beside any task. Resolves to true when the target is dead or the shots are fired, and to false if it is interrupted or out of ammunition, or dies, or the target goes.",
      pawn: "NPC_Shoot",
      params: [target, ["options", ShootOptions]],
      resolves: Type.Boolean(),
    },
    ({ arms }, at, { shots = Number.POSITIVE_INFINITY, intervalMs }) => {
      const done = new Deferred<boolean>();
      arms.lower({ ...aimOf(at), shotsLeft: shots, intervalMs, done });
      return caller().countTask(done);
    },
  );
  const MeleeOptions = Type.Object(
    { intervalMs: Type.Optional(DurationMs), secondary: Type.Boolean({ default: false }) },
    { title: "NpcMeleeOptions", default: {} },
  );
  expose.method(
    NpcType,
    "strike",
    {
      description: "Has it punch or swing its weapon until `holdFire`. The games of those near it work out the harm.",
      pawn: "NPC_MeleeAttack",
      params: [["options", MeleeOptions]],
    },
    ({ arms }, { intervalMs, secondary }) => arms.strike({ intervalMs, isSecondary: secondary }),
  );
  expose.method(
    NpcType,
    "holdFire",
    { description: "Ends its aiming, shooting or striking.", pawn: ["NPC_StopAim", "NPC_StopMeleeAttack"] },
    ({ arms }) => arms.lower(),
  );
  const Attack = Type.Object(
    { kind: Type.Enum(["aiming", "shooting", "striking"]), target: Type.Optional(PlacedType) },
    { title: "NpcAttack" },
  );
  expose.getter(
    NpcType,
    "attack",
    {
      description: "What it does with its weapon.",
      pawn: ["NPC_IsAiming", "NPC_IsAimingAtPlayer", "NPC_GetPlayerAimingAt", "NPC_IsShooting", "NPC_IsMeleeAttacking"],
      type: orNothing(Attack),
    },
    ({ arms: { aim, melee } }) => {
      if (aim)
        return { kind: aim.shotsLeft > 0 ? ("shooting" as const) : ("aiming" as const), target: ifExists(aim.target) };
      return melee && { kind: "striking" as const };
    },
  );
}

function exposeGuns({ context: { expose }, fighting }: Npcs): void {
  const weapon = ["weapon", Weapon] as const;
  const tunings = ["Accuracy", "ClipSize", "ShootTime", "ReloadTime"];
  expose.method(
    NpcType,
    "weaponHandling",
    {
      description: "How well and how quickly it uses a weapon.",
      pawn: [...tunings, "ActualClipSize", "ActualReloadTime"].map((name) => `NPC_GetWeapon${name}`),
      params: [weapon],
      returns: Handling,
    },
    ({ arms }, which) => {
      const { accuracy, clipSize, shotMs, reloadMs } = arms.handlingOf(which);
      return { accuracy, clipSize, shotMs, reloadMs };
    },
  );
  expose.method(
    NpcType,
    "setWeaponHandling",
    {
      description: "Changes how well and how quickly it uses a weapon. At first it never misses.",
      pawn: tunings.map((name) => `NPC_SetWeapon${name}`),
      params: [weapon, ["changes", Type.Partial(Handling, { title: "WeaponHandlingChanges" })]],
    },
    ({ arms }, which, changes) => arms.tune(which, changes),
  );
  expose.getter(
    NpcType,
    "gun",
    {
      description: "The state of the weapon in its hand.",
      pawn: [
        "NPC_GetAmmoInClip",
        "NPC_GetWeaponState",
        "NPC_IsReloading",
        "NPC_IsReloadEnabled",
        "NPC_IsInfiniteAmmoEnabled",
      ],
      type: Type.Object({ ...GunSettings.properties, isReloading: Type.Boolean() }, { title: "NpcGun" }),
    },
    (npc) => {
      fighting.countAmmo(npc);
      const { clip, hasInfiniteAmmo, reloads, reloadEndsMs } = npc.arms;
      return { clip, infiniteAmmo: hasInfiniteAmmo, reloads, isReloading: reloadEndsMs !== undefined };
    },
  );
  expose.method(
    NpcType,
    "setGun",
    {
      description: "Changes what `gun` gives. What is left out stays.",
      pawn: ["NPC_SetAmmoInClip", "NPC_SetWeaponState", "NPC_EnableReloading", "NPC_EnableInfiniteAmmo"],
      params: [["changes", Type.Partial(GunSettings, { title: "NpcGunChanges" })]],
    },
    ({ arms }, { clip, infiniteAmmo = arms.hasInfiniteAmmo, reloads = arms.reloads }) => {
      Object.assign(arms, { hasInfiniteAmmo: infiniteAmmo, reloads });
      if (clip !== undefined) arms.clip = clip;
    },
  );
}

export function exposeFighting(npcs: Npcs): void {
  exposeAttacks(npcs);
  exposeGuns(npcs);
}
