// One run of a script from `npcmodes`, as the mind of an NPC.
import { Owner } from "../../../../../core/entities/owner.ts";
import type { AmxFile } from "../../../../../formats/amx/amx-file.ts";
import * as packets from "../../../../../protocol/index.ts";
import type { PacketType } from "../../../../../protocol/packet-type.ts";
import type { Mind, Npc } from "../../../../../world/npcs/npc.ts";
import type { Npcs } from "../../../../../world/npcs/npcs.ts";
import type { Vehicle } from "../../../../../world/vehicles/vehicle.ts";
import { Budget } from "../../../../host/budget.ts";
import type { Failure } from "../../../../host/failure.ts";
import { OnScriptError } from "../../../../host/messages.ts";
import type { ScriptOptions } from "../../../../host/options.ts";
import { OutsideWork } from "../../../../host/outside-work.ts";
import { explain, ScriptLog } from "../../../../host/script-log.ts";
import { ScriptTimers } from "../../../../host/script-timers.ts";
import type { TextCodec } from "../../../adapters/params.ts";
import type { Registry } from "../../../adapters/registry.ts";
import type { PawnValue } from "../../../adapters/script.ts";
import { LoadedScript } from "../../../loaded-script.ts";
import { listMissing } from "../../../missing-natives.ts";
import type { PawnProgram } from "../../../program.ts";

interface Heard {
  readonly player: number;
  readonly vehicle: number;
  readonly colour: number;
  readonly text: string;
}
type Hearing = readonly [callback: string, argsOf: (packet: Heard, codec: TextCodec) => PawnValue[]];

const HEARINGS = new Map<PacketType, Hearing>([
  [packets.ClientMessage, ["OnClientMessage", ({ colour, text }, codec) => [colour | 0, codec.encode(text)]]],
  [packets.Chat, ["OnPlayerText", ({ player, text }, codec) => [player, codec.encode(text)]]],
  [packets.PlayerDied, ["OnPlayerDeath", ({ player }) => [player]]],
  [packets.PlayerStreamIn, ["OnPlayerStreamIn", ({ player }) => [player]]],
  [packets.PlayerStreamOut, ["OnPlayerStreamOut", ({ player }) => [player]]],
  [packets.VehicleStreamIn, ["OnVehicleStreamIn", ({ vehicle }) => [vehicle]]],
  [packets.VehicleStreamOut, ["OnVehicleStreamOut", ({ vehicle }) => [vehicle]]],
]);
const MOST_WAITING = 1000;

export class NpcMode implements Mind {
  readonly script: LoadedScript;
  private readonly budget: Budget;
  private readonly log: ScriptLog;
  private readonly timers: ScriptTimers;
  private readonly waiting: (readonly [string, PawnValue[]])[] = [];
  private npc: Npc | undefined;
  private vehicle: Vehicle | undefined;

  constructor(
    private readonly registry: Registry,
    private readonly npcs: Npcs,
    program: PawnProgram,
    file: AmxFile,
    options: ScriptOptions,
  ) {
    const { kernel, module } = registry.context;
    const { name, folder, runtime: language = "" } = program;
    const log = new ScriptLog(kernel.log.logger(name), module.clock, options.maxLogLines);
    const budget = new Budget(kernel.door, options);
    const onError = (error: unknown): void => log.write("error", `Cleaning up failed: ${String(error)}`);
    const halt = (reason: string): void => budget.halt(reason);
    const owner = new Owner({ name, kind: "side", language, folder, mostHeld: options.maxEntities, onError, halt });
    const work = new OutsideWork(budget, owner);
    work.isHeld = false;
    owner.markRunning();
    [this.log, this.budget, this.timers] = [log, budget, new ScriptTimers(module.clock, options, budget, work)];
    this.script = new LoadedScript(registry, program, file, {
      ...{ owner, budget, log, work, timers: this.timers, priority: 0, inherited: new Map() },
      onFailure: (failure) => this.fail(failure),
      onTimed: () => {},
    });
  }

  /** Streaming costs, and most of these scripts only play a recording. */
  get looksAround(): boolean {
    const { script } = this;
    return ["Player", "Vehicle"].some(
      (kind) =>
        script.has(`On${kind}StreamIn`) ||
        script.has(`On${kind}StreamOut`) ||
        script.imports.has(`Is${kind}StreamedIn`),
    );
  }

  start(npc: Npc): void {
    const { script, registry } = this;
    this.npc = npc;
    const missing = registry.missingOf(script.imports);
    if (missing.length > 0) script.log("warn", `An NPC's script has none of these natives: ${listMissing(missing)}`);
    for (const hook of registry.loadHooks) hook(script);
    script.call("OnNPCModeInit");
    script.callAt(script.machine.main, "main");
    this.expect("OnNPCConnect", [npc.id]);
  }

  stop(reason: string): void {
    const { script } = this;
    script.call("OnNPCDisconnect", [reason]);
    script.call("OnNPCModeExit");
    script.isClosed = true;
    this.timers.clear();
    script.owner.end();
  }

  /** Has the script called at its next step. */
  expect(callback: string, args: PawnValue[] = []): void {
    if (this.waiting.length < MOST_WAITING && this.script.has(callback)) this.waiting.push([callback, args]);
  }

  hear(type: PacketType, packet: unknown): void {
    const hearing = HEARINGS.get(type);
    if (hearing) this.expect(hearing[0], hearing[1](packet as Heard, this.registry.context.codec));
  }

  step(): void {
    const { npcs, script, npc } = this;
    if (npc === undefined) return;
    for (const [callback, args] of this.waiting.splice(0)) script.call(callback, args);
    if (npc.state === "none") {
      npcs.chooseClass(npc);
      npcs.spawn(npc);
      return;
    }
    const [before, now] = [this.vehicle, npcs.seating.vehicleOf(npc)];
    if (now === before) return;
    this.vehicle = now;
    if (before) script.call("OnNPCExitVehicle");
    if (now) script.call("OnNPCEnterVehicle", [now.id, npcs.seating.seatOf(npc) ?? 0]);
  }

  /** One overrun ends it, since each of hundreds of NPCs could otherwise hold the server up again and again. */
  private fail(failure: Failure): void {
    const { script, npc } = this;
    const isOver = this.budget.overrun;
    const error = explain(script.name, failure);
    const { module } = this.registry.context;
    if (isOver || this.log.admit()) module.log.error(error.text + (isOver ? `\n${npc?.name} is disconnected` : ""));
    module.publish(OnScriptError, error);
    if (!isOver) return;
    script.isClosed = true;
    npc?.kick();
  }
}
