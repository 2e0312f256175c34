import * as packets from "../../protocol/index.ts";
import type { Guard } from "../guard.ts";
import { NEVER } from "../record/record.ts";

/** Of each kind. Far more than hands can do, also when ten seconds of them arrive together. */
const REQUESTS = { perSecond: 20, burst: 200 } as const;
const HIGH_PING_MS = 10_000;

const LIMITED: readonly packets.PacketType<unknown, unknown>[] = [
  ...[packets.Chat, packets.Command, packets.DialogResponse, packets.TextDrawClicked, packets.MenuRow],
  ...[packets.ClickPlayer, packets.MapClick, packets.RequestClass, packets.RequestSpawn, packets.PickedUp],
  ...[packets.EnterVehicle, packets.ExitVehicle, packets.VehicleEvent, packets.VehicleDestroyed],
  ...[packets.Death, packets.Spawn, packets.InteriorChanged],
];

export function checkFloods(guard: Guard): void {
  const { playerData, clock } = guard.context;
  const gapMs = 1000 / REQUESTS.perSecond;
  const busyUntilMs = playerData(() => LIMITED.map(() => NEVER));
  for (const [index, type] of LIMITED.entries()) {
    guard.filter(type, (record) => {
      const times = busyUntilMs.of(record.player);
      const untilMs = Math.max(times[index], clock.now()) + gapMs;
      if (untilMs - clock.now() > REQUESTS.burst * gapMs)
        return guard.tolerates(record, "flood", { rpc: type.id, ...REQUESTS });
      times[index] = untilMs;
      return true;
    });
  }
}

/** Looked at with each report of their money, which comes about once a second. */
export function checkPings(guard: Guard): void {
  const { playerData, clock, options } = guard.context;
  const lines = playerData(() => ({ goodAtMs: clock.now() }));
  guard.filter(packets.StatsSync, (record) => {
    const line = lines.of(record.player);
    const { pingMs } = record.player.connection;
    if (pingMs <= options.maxPingMs) line.goodAtMs = clock.now();
    return (
      clock.now() - line.goodAtMs < HIGH_PING_MS ||
      guard.tolerates(record, "highPing", { pingMs, allowed: options.maxPingMs })
    );
  });
}
