import { hasAmmo } from "../../module-api/index.ts";
import * as packets from "../../protocol/index.ts";
import { MOST_COUNTED_AMMO } from "./armoury.ts";
import type { PlayerRecord } from "./record.ts";

/** The game has no order to take one weapon, so it gets all that are its due anew. */
export function rearm({ player, armoury }: PlayerRecord, whileUnarmed?: () => void): void {
  const due = armoury.slots.map(({ weapon, ammo }, slot) => ({
    weapon,
    ammo: hasAmmo(slot) ? Math.min(ammo.value, MOST_COUNTED_AMMO + 1) : 1,
  }));
  player.send(packets.ResetWeapons, {});
  whileUnarmed?.();
  for (const gift of due) if (gift.weapon !== 0 && gift.ammo > 0) player.send(packets.GiveWeapon, gift);
  player.send(packets.SetArmedWeapon, { weapon: player.weapon });
}
