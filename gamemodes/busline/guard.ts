import { Npc, on, Player, sleep, Weapon } from "ganton/sdk";

const STEPS = { x: 2020, y: 1916, z: 12.3 };
const STREET = { x: 2038, y: 1916, z: 10.8 };
const PATROL = [
  { x: 2026, y: 1910, z: 12.3 },
  { x: 2026, y: 1922, z: 12.3 },
];
const FORBIDDEN_METRES = 5;
const LEASH_METRES = 60;
const RECOVERY_MS = 10_000;

async function throwOut(guard: Npc, intruder: Player): Promise<void> {
  guard.say(`Oi, ${intruder.name}! Members only!`);
  if (!(await guard.follow(intruder, { gait: "sprint" }))) return;
  intruder.setPosition(STREET);
  guard.say("And stay out.");
}

async function shootDown(guard: Npc, attacker: Player): Promise<void> {
  guard.say("That was a mistake.");
  guard.giveWeapon(Weapon.DesertEagle, 14);
  void guard.follow(attacker, { stopWithin: 10, keepUp: true });
  await guard.shootAt(attacker);
  if (guard.exists) guard.resetWeapons();
}

export async function guardTheCasino(): Promise<void> {
  const guard = Npc.create({ name: "Bruno", skin: 71, position: PATROL[0] });
  guard.setWeaponHandling(Weapon.DesertEagle, { accuracy: 0.6 });
  const findIntruder = (): Player | undefined => Player.near(STEPS, FORBIDDEN_METRES, 0).find((one) => one.isSpawned);
  let attacker: Player | undefined;

  // Stopping him settles whatever he awaits below, and the loop then thinks again.
  on("OnNpcTakeDamage", (npc, issuer) => {
    if (npc !== guard || attacker) return;
    attacker = issuer;
    guard.stop();
  });
  setInterval(() => {
    if (!guard.exists || !guard.task) return;
    const isChasing = guard.task.kind === "following";
    if (isChasing ? guard.distanceTo(STEPS) < LEASH_METRES : !findIntruder()) return;
    guard.stop();
    guard.holdFire();
  }, 250);

  while (guard.exists) {
    const intruder = findIntruder();
    if (!guard.isSpawned) {
      await sleep(RECOVERY_MS);
      attacker = undefined;
      guard.spawn();
    } else if (attacker) {
      if (attacker.exists) await shootDown(guard, attacker);
      attacker = undefined;
    } else if (intruder) await throwOut(guard, intruder);
    else await guard.walkTo(PATROL);
  }
}
