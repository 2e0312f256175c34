// The natives behind the SDK's `on`, `publish`, timers, `console` and `persist`.
import Type from "typebox";
import { Entity } from "../../core/entities/entity.ts";
import type { Bus } from "../../core/messaging/bus.ts";
import type { Api, Expose } from "../../core/modules/api.ts";
import { callback } from "../../core/schemas/schema.ts";
import { didYouMean } from "../../core/spelling.ts";
import { PlayerType } from "../../world/players/player.ts";
import { messageNamed } from "../host/messages.ts";
import { listFrames } from "../host/script-log.ts";
import type { JavaScriptGuest } from "./guest.ts";
import type { GuestFunction, HeldValue } from "./realm.ts";
import { traceToSource } from "./source-trace.ts";

const Name = Type.String({ minLength: 1, maxLength: 100 });
const Id = Type.Number();
const DelayMs = Type.Number({ maximum: 2 ** 53 });
const Line = Type.String({ maxLength: 4096 });
const MaybePlayer = Type.Optional(PlayerType);

function exposeEvents(expose: Expose, api: Api, bus: Bus, current: () => JavaScriptGuest): void {
  expose.function(
    "internal.on",
    {
      description: "Subscribes.",
      params: [
        ["name", Name],
        ["handler", callback([])],
      ],
      returns: Id,
    },
    (name, handler) => {
      const hint = api.messages.has(name) ? "" : didYouMean(name, api.messages.keys());
      if (hint) current().context.log.write("warn", `on("${name}"): the server has no such callback${hint}`);
      return current().subscriptions.add(name, handler as GuestFunction);
    },
  );
  expose.function("internal.off", { description: "Unsubscribes.", params: [["id", Id]] }, (id) =>
    current().subscriptions.remove(id),
  );
  expose.function(
    "internal.publish",
    {
      description: "Publishes a script's own message.",
      pawn: "CallRemoteFunction",
      params: [
        ["name", Name],
        ["args", Type.Array(Type.Unknown(), { maxItems: 32 })],
      ],
      returns: Type.Boolean(),
    },
    (name, args) => {
      if (api.messages.has(name)) throw new Error(`${name} is the server's to publish`);
      return bus.publish(messageNamed(api, name), args);
    },
  );
}

function exposeTimers(expose: Expose, current: () => JavaScriptGuest): void {
  for (const [name, repeats] of [
    ["setTimeout", false],
    ["setInterval", true],
  ] as const) {
    expose.function(
      `internal.${name}`,
      {
        description: "Starts a timer.",
        params: [
          ["run", callback([])],
          ["delayMs", DelayMs],
        ],
        returns: Id,
      },
      (run, delayMs) => current().context.timers.start(run, delayMs, repeats),
    );
  }
  expose.function(
    "internal.sleep",
    {
      description: "Starts a timer that is awaited.",
      params: [
        ["run", callback([])],
        ["delayMs", DelayMs],
      ],
    },
    (run, delayMs) => current().context.timers.sleep(run, delayMs),
  );
  expose.function("internal.clearTimer", { description: "Cancels a timer.", params: [["id", Id]] }, (id) =>
    current().context.timers.cancel(id),
  );
}

function exposePersist(expose: Expose, current: () => JavaScriptGuest): void {
  expose.function(
    "internal.restore",
    {
      description: "What the instance before left.",
      params: [
        ["key", Name],
        ["player", MaybePlayer],
      ],
      returns: Type.Unknown(),
    },
    (key, player) => current().kept.inherited.get(player)?.get(key) as object,
  );
  expose.function(
    "internal.persist",
    {
      description: "Marks a value to be carried over.",
      params: [
        ["key", Name],
        ["player", MaybePlayer],
        ["state", Type.Unsafe<HeldValue>({ held: true })],
      ],
    },
    (key, player: Entity | undefined, state) => current().kept.hold(player, key, state),
  );
  const CatchUp = callback([
    ["player", Type.Union([PlayerType, Type.Undefined()])],
    ["key", Name],
    ["changed", Type.Unknown()],
    ["removed", Type.Array(Name)],
  ]);
  expose.function("internal.onCatchUp", { description: "Takes late changes.", params: [["run", CatchUp]] }, (run) => {
    current().catchUp = run as unknown as GuestFunction;
  });
}

function exposeKeptEntities(expose: Expose, current: () => JavaScriptGuest): void {
  expose.function(
    "internal.claimEntity",
    { description: "The entity that is kept under a key.", params: [["key", Name]], returns: Type.Unknown() },
    (key) => {
      const { owner } = current().context;
      return owner.kept.claim(owner, key) as object;
    },
  );
  expose.function(
    "internal.persistEntity",
    {
      description: "Marks an entity to be carried over.",
      params: [
        ["key", Name],
        ["entity", Type.Unknown()],
      ],
    },
    (key, entity) => {
      const { owner } = current().context;
      if (!(entity instanceof Entity) || entity.owner?.info.name !== owner.info.name)
        throw new TypeError(`the function for "${key}" must return an entity that this script made, and no NPC`);
      owner.kept.keep(owner, key, entity);
    },
  );
}

export function exposeRuntime(expose: Expose, api: Api, bus: Bus, current: () => JavaScriptGuest): void {
  exposeEvents(expose, api, bus, current);
  exposeTimers(expose, current);
  exposePersist(expose, current);
  exposeKeptEntities(expose, current);
  expose.function(
    "internal.log",
    {
      description: "Writes a line to the log.",
      params: [
        ["level", Type.Enum(["debug", "info", "warn", "error"])],
        ["line", Line],
        ["stack", Type.Optional(Line)],
      ],
    },
    (level, line, stack) => {
      const { context, bundle } = current();
      context.log.write(level, stack === undefined ? line : line + listFrames(traceToSource(bundle, stack)));
    },
  );
}
