import * as packets from "../../protocol/index.ts";
import type { Guard } from "../guard.ts";
import { GIFT_LAG_MS, hasTouched, hasVisited } from "../record/gifts.ts";
import { JETPACK_ACTION } from "../record/grants.ts";
import type { MainSync, PlayerRecord } from "../record/record.ts";
import { CASINOS, GUN_SHOPS, PICKUP_MODELS, RESTAURANTS, VENDING_MACHINES, VENDING_MODELS } from "../record/stock.ts";

const FULL_POINTS = 100;
/** The game gives this much to one who comes off a bike with less. */
const AFTER_A_BIKE = 5;
const LARGEST_STUNT_BONUS = 5000;

/** Health, armour, money and the jetpack. */
export class Vitals {
  constructor(private readonly guard: Guard) {
    guard.filter(
      packets.StatsSync,
      (record, { money }) => record.money.allows(money) || this.admitsMoney(record, money),
    );
    guard.follow(packets.StatsSync, (record, { money }) => record.money.follow(money));
  }

  admits(record: PlayerRecord, sync: MainSync): boolean {
    if (!record.health.allows(sync.health) && !this.admitsHealth(record, sync)) return false;
    return record.armour.allows(sync.armour) || this.admitsArmour(record, sync);
  }

  follow(record: PlayerRecord, { health, armour }: MainSync): void {
    record.health.follow(health);
    record.armour.follow(armour);
  }

  admitsAction(record: PlayerRecord, sync: packets.Incoming<typeof packets.OnFootSync>): boolean {
    return sync.specialAction !== JETPACK_ACTION || record.jetpack !== undefined || this.admitsJetpack(record, sync);
  }

  followAction(record: PlayerRecord, specialAction: number): void {
    if (specialAction === JETPACK_ACTION) record.jetpack ??= record.orders.now();
  }

  private admitsHealth(record: PlayerRecord, sync: MainSync): boolean {
    const { guard } = this;
    const { health, position } = sync;
    const allowed = record.health.value;
    if (health <= AFTER_A_BIKE && allowed > 0) return true;
    const canEat = (): boolean =>
      hasVisited(record, VENDING_MACHINES, position) ||
      hasVisited(record, RESTAURANTS, position) ||
      hasTouched(record, [PICKUP_MODELS.health, ...VENDING_MODELS], position);
    if (health <= FULL_POINTS && canEat()) return true;
    if (health <= FULL_POINTS && guard.waits(record, "health", guard.looksRespawned(record, sync))) return false;
    return guard.tolerates(record, "health", { health, allowed }, () =>
      record.player.send(packets.SetHealth, { health: allowed }),
    );
  }

  private admitsArmour(record: PlayerRecord, { armour, position }: MainSync): boolean {
    const allowed = record.armour.value;
    const isOnOffer = hasVisited(record, GUN_SHOPS, position) || hasTouched(record, [PICKUP_MODELS.armour], position);
    if (armour <= FULL_POINTS && isOnOffer) return true;
    return this.guard.tolerates(record, "armour", { armour, allowed }, () =>
      record.player.send(packets.SetArmour, { armour: allowed }),
    );
  }

  private admitsMoney(record: PlayerRecord, money: number): boolean {
    const { player, rules, orders } = record;
    const allowed = record.money.value;
    const hasDriven = orders.activeMs - record.droveAtMs <= GIFT_LAG_MS;
    if (rules.stuntBonus && hasDriven && money - record.money.limit <= LARGEST_STUNT_BONUS) return true;
    if (hasVisited(record, CASINOS)) return true;
    return this.guard.tolerates(record, "money", { money, allowed }, () => {
      player.send(packets.ResetMoney, {});
      player.send(packets.GiveMoney, { amount: allowed });
    });
  }

  private admitsJetpack(
    record: PlayerRecord,
    { position, specialAction }: packets.Incoming<typeof packets.OnFootSync>,
  ): boolean {
    const { player } = record;
    if (hasTouched(record, [PICKUP_MODELS.jetpack], position)) return true;
    return this.guard.tolerates(record, "jetpack", { specialAction }, () => {
      player.send(packets.ClearAnimations, { player: player.id });
      player.send(packets.SetSpecialAction, { action: 0 });
    });
  }
}
