import type { Static } from "typebox";
import type { Door } from "../../core/door/door.ts";
import type { Timer } from "../../core/door/timeline.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { packageVersion } from "../../core/package-file.ts";
import { codePageOf } from "../../formats/text/code-page.ts";
import { Listener, type ListenerHooks } from "../../net/listener.ts";
import type { Datagram, DatagramPort } from "../../net/ports/port.ts";
import type { QuerySource } from "../../net/query.ts";
import type { GeneralSettings } from "../settings.ts";
import { LimitReport } from "./limit-report.ts";
import type { NetworkOptions } from "./options.ts";

/** The name under which datagrams come through the door. */
export const DATAGRAM_INPUT = "datagram";
/** The port has handed in all that had come, and will sleep until its next round. */
export const ROUND_INPUT = "round";

/** The game's side of the connections. */
export type Game = Pick<ListenerHooks, "nextId" | "onMessage" | "onClose"> &
  Pick<QuerySource, "playerCount" | "players"> & { npcCount(): number };

const GOODBYE_WAIT_MS = 1500;

/** Runs the transport on the server's clock and port. */
export class Gateway {
  port: DatagramPort | undefined;
  readonly listener: Listener;
  /** An address for which one of these is true is refused at the handshake. */
  readonly banChecks: ((ip: string) => boolean)[] = [];
  readonly rules: Map<string, string>;
  /** With none, the remote console does not answer. */
  onRemoteCommand: ListenerHooks["onRemoteCommand"] | undefined;
  private readonly limitReport: LimitReport;
  private game: Game | undefined;
  private closing = false;
  private timer: Timer | undefined;
  private timerMs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly context: ModuleContext<Static<typeof NetworkOptions>>,
    settings: GeneralSettings,
    door: Door,
  ) {
    const { options } = context;
    this.rules = new Map([
      ...Object.entries({ allowed_clients: "0.3.7, 0.3.DL", artwork: "No", mapname: "San Andreas" }),
      ...Object.entries({ version: `Ganton ${packageVersion}`, ...options.rules }),
    ]);
    this.listener = new Listener(options, {
      port: () => this.port?.address.port ?? 0,
      random: context.random,
      transmit: (datagram, to) => {
        door.noteOutput(datagram, to);
        this.port?.send(datagram, to);
      },
      wake: () => context.defer(this.setTimer),
      password: () => codePageOf(settings.encoding).encode(settings.password),
      isBanned: (ip) => this.banChecks.some((check) => check(ip)),
      nextId: () => (this.closing ? undefined : this.game?.nextId()),
      onMessage: (connection, bytes, offset, bitLength) => this.game?.onMessage(connection, bytes, offset, bitLength),
      onClose: (connection, reason) => this.game?.onClose(connection, reason),
      onRemoteCommand: (from, request, reply) => this.onRemoteCommand?.(from, request, reply),
      query: {
        info: () => ({
          ...settings,
          maxPlayers: settings.maxPlayers - (this.game?.npcCount() ?? 0),
          hasPassword: settings.password !== "",
          codePage: codePageOf(options.browserEncoding || settings.encoding),
        }),
        playerCount: () => this.game?.playerCount() ?? 0,
        players: () => this.game?.players() ?? [],
        rules: () => this.rules,
        links: () => [options.discordInvite, options.lightBannerUrl, options.darkBannerUrl, options.logoUrl],
      },
    });
    this.limitReport = new LimitReport(this.listener.counters, context.log);
  }

  serve(game: Game): void {
    this.game = game;
  }

  receive(datagram: Datagram): void {
    const nowMs = this.context.clock.now();
    this.listener.receive(nowMs, datagram);
    this.limitReport.update(nowMs);
  }

  endRound(): void {
    this.listener.schedule.run(this.context.clock.now(), Number.POSITIVE_INFINITY);
    this.context.defer(this.setTimer);
  }

  /** Closes every connection. If it `canWait`, the clients get a moment to acknowledge what was queued. */
  sayGoodbye(canWait: boolean): Promise<void> {
    const { clock } = this.context;
    const { connections } = this.listener;
    const deadlineMs = clock.now() + (canWait ? GOODBYE_WAIT_MS : 0);
    this.closing = true;
    for (const connection of connections) connection.close();
    return new Promise((resolve) => {
      const check = (): void => {
        if (clock.now() >= deadlineMs) for (const connection of connections) connection.abort(clock.now());
        if (connections.size === 0) resolve();
        else clock.after(10, check);
      };
      check();
    });
  }

  private readonly setTimer = (): void => {
    const { clock } = this.context;
    const dueMs = this.listener.nextDueMs(clock.now());
    if (dueMs >= this.timerMs) return;
    this.timer?.cancel();
    this.timerMs = dueMs;
    this.timer = clock.after(dueMs - clock.now(), this.update);
  };

  private readonly update = (): void => {
    this.timerMs = Number.POSITIVE_INFINITY;
    this.context.defer(this.setTimer);
    const nowMs = this.context.clock.now();
    this.listener.update(nowMs);
    this.limitReport.update(nowMs);
  };
}
