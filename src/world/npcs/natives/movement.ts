import Type, { type Static } from "typebox";
import { Deferred } from "../../../core/door/deferred.ts";
import { messageOf } from "../../../core/errors.ts";
import { annotate } from "../../../core/schemas/schema.ts";
import { Metres } from "../../players/values.ts";
import { PlacedType } from "../../space/placed.ts";
import { ifExists, orNothing, Position, Vector3 } from "../../values.ts";
import { VehicleType } from "../../vehicles/vehicle.ts";
import { type Npc, NpcType, type Task } from "../npc.ts";
import type { Npcs } from "../npcs.ts";
import { Entry, Exit } from "../tasks/doors.ts";
import { Follow, facing, GAITS, type Gait, type Leg, type Pace, Travel } from "../tasks/travel.ts";

const SETTLES = "Resolves to true when that is done, and to false if it is interrupted, or the NPC dies or goes.";
const Speed = Type.Optional(Type.Number({ exclusiveMinimum: 0, maximum: 1000, description: "In metres a second." }));
const FootGait = Type.Enum(["walk", "run", "sprint"], { default: "run" });
const Way = Type.Union([Position, Type.Array(Position, { minItems: 1, maxItems: 100_000 })]);
const TravelOptions = Type.Object(
  { speed: Speed, stopWithin: annotate(Metres, { default: 0, description: "In metres from the last point." }) },
  { title: "NpcTravelOptions", default: {} },
);
const FollowOptions = Type.Object(
  {
    gait: annotate(FootGait, { description: "For one on foot. A driver drives." }),
    speed: Speed,
    stopWithin: annotate(Metres, { default: 1.5 }),
    keepUp: Type.Boolean({ default: false, description: "Whether to go on following after it has caught up." }),
  },
  { title: "NpcFollowOptions", default: {} },
);

const paceOf = (gait: Gait, speed: number = GAITS[gait].speed): Pace => ({ gait, speed });

/** A script that is starting has no vehicles in the game yet, so its tasks wait until it runs. */
export function beginTask(npcs: Npcs, npc: Npc, make: () => Task): Deferred<boolean> {
  const script = npcs.context.caller();
  const done = new Deferred<boolean>();
  const begin = (): unknown =>
    npc.leaving ? done.resolve(false) : npcs.begin(npc, make()).done.onSettled((outcome) => done.settle(outcome));
  if (script.state === "running") begin();
  else
    script.whenRunning(() => {
      try {
        begin();
      } catch (error) {
        done.reject(messageOf(error));
      }
    });
  return script.countTask(done);
}

/** The dead are let off, so that their tasks end with false. */
export function checkSeating({ seating }: Npcs, npc: Npc, drives: boolean): void {
  if (!npc.isSpawned || seating.seatOf(npc) === (drives ? 0 : undefined)) return;
  throw new Error(drives ? `${npc.name} is not driving` : `${npc.name} is in a vehicle`);
}

function travelOf(npcs: Npcs, npc: Npc, gait: Gait, way: Vector3[], options: Static<typeof TravelOptions>): Task {
  checkSeating(npcs, npc, gait === "drive");
  const legs = way.map(
    (position, at): Leg => ({ position, stopWithin: at === way.length - 1 ? options.stopWithin : 0 }),
  );
  let at = 0;
  return new Travel(npc, npcs.seating, paceOf(gait, options.speed), legs[0], () => legs[++at]);
}

function exposeTravel(npcs: Npcs): void {
  const { expose } = npcs.context;
  for (const gait of ["walk", "run", "sprint", "drive"] as const) {
    const speed = `${Math.round(GAITS[gait].speed * 10) / 10} m/s`;
    expose.method(
      NpcType,
      `${gait}To`,
      {
        description: `Has it ${gait} straight to a point, or along a path of them, by default at ${speed}. ${SETTLES}`,
        pawn: gait === "walk" || gait === "drive" ? ["NPC_Move", "NPC_MoveByPath"] : undefined,
        params: [
          ["way", Way],
          ["options", TravelOptions],
        ],
        resolves: Type.Boolean(),
      },
      (npc, way, options) => beginTask(npcs, npc, () => travelOf(npcs, npc, gait, [way].flat(), options)),
    );
  }
  expose.method(
    NpcType,
    "follow",
    {
      description: `Has it go after something until it catches up. ${SETTLES} It is false too if the target dies, goes or changes world.`,
      pawn: "NPC_MoveToPlayer",
      params: [
        ["target", PlacedType],
        ["options", FollowOptions],
      ],
      resolves: Type.Boolean(),
    },
    (npc, target, { gait, speed, stopWithin, keepUp }) =>
      beginTask(npcs, npc, () => {
        const drives = npcs.seating.seatOf(npc) !== undefined;
        checkSeating(npcs, npc, drives);
        const pursuit = { stopWithin, lookMs: 0, onCaughtUp: keepUp ? (): void => {} : undefined };
        return new Follow(npc, npcs.seating, paceOf(drives ? "drive" : gait, speed), target, pursuit);
      }),
  );
}

function exposeDoors(npcs: Npcs): void {
  const { expose } = npcs.context;
  expose.method(
    NpcType,
    "enterVehicle",
    {
      description: `Has it go to a door and get in, pulling out whoever has the seat. ${SETTLES}`,
      pawn: "NPC_EnterVehicle",
      params: [
        ["vehicle", VehicleType],
        ["seat", Type.Integer({ minimum: 0, default: 0, description: "0 drives." })],
        ["gait", FootGait],
      ],
      resolves: Type.Boolean(),
    },
    (npc, vehicle, seat, gait) =>
      beginTask(npcs, npc, () => {
        checkSeating(npcs, npc, false);
        return new Entry(npc, npcs, paceOf(gait), vehicle, seat);
      }),
  );
  expose.method(
    NpcType,
    "exitVehicle",
    { description: `Has it get out. ${SETTLES}`, pawn: "NPC_ExitVehicle", resolves: Type.Boolean() },
    (npc) => beginTask(npcs, npc, () => new Exit(npc, npcs)),
  );
}

function exposeTasks({ context: { expose, needs } }: Npcs): void {
  const TaskInfo = Type.Object(
    {
      kind: Type.Enum(["moving", "following", "entering", "leaving", "playing"]),
      isPaused: Type.Boolean(),
      destination: Type.Optional(annotate(Vector3, { description: "The point that it heads for now." })),
      target: Type.Optional(PlacedType),
    },
    { title: "NpcTask" },
  );
  expose.getter(
    NpcType,
    "task",
    {
      description: "What it is busy with.",
      pawn: [
        ...["NPC_GetPosMovingTo", "NPC_GetPlayerMovingTo", "NPC_IsMovingToPlayer", "NPC_IsEnteringVehicle"],
        ...["NPC_GetEnteringVehicle", "NPC_GetEnteringVehicleID", "NPC_IsPlayingPlayback", "NPC_IsPlaybackPaused"],
        ...["NPC_IsPlayingNode", "NPC_IsPlayingNodePaused", "NPC_GetCurrentPathPointIndex"],
      ],
      type: orNothing(TaskInfo),
    },
    ({ task, isPaused }) =>
      task && { kind: task.kind, isPaused, destination: task.destination, target: ifExists(task.target) },
  );
  expose.getter(
    NpcType,
    "isMoving",
    { description: "Whether a task or a `moveTo` is under way.", pawn: "NPC_IsMoving", type: Type.Boolean() },
    ({ task, isPaused, move }) => (task !== undefined && !isPaused) || move !== undefined,
  );
  expose.method(
    NpcType,
    "stop",
    {
      description: "Ends its task where it has got to.",
      pawn: ["NPC_StopMove", "NPC_StopPlayback", "NPC_StopPlayingNode"],
    },
    (npc) => {
      needs.motion.stop(npc);
      npc.end();
    },
  );
  expose.method(
    NpcType,
    "setPaused",
    {
      description: "Holds its task, or lets it go on. A new task begins unpaused.",
      pawn: ["NPC_PausePlayback", "NPC_PausePlayingNode", "NPC_ResumePlayingNode"],
      params: [["on", Type.Boolean()]],
    },
    (npc, on) => {
      npc.isPaused = on && npc.task !== undefined;
    },
  );
  expose.method(
    NpcType,
    "face",
    {
      description: "Turns it toward a point or an entity.",
      pawn: ["NPC_SetAngleToPos", "NPC_SetAngleToPlayer"],
      params: [["target", Type.Union([PlacedType, Vector3])]],
    },
    (npc, target) => {
      npc.rotation = facing(npc.position, "handle" in target ? target.position : target) ?? npc.rotation;
    },
  );
}

export function exposeMovement(npcs: Npcs): void {
  for (const expose of [exposeTravel, exposeDoors, exposeTasks]) expose(npcs);
}
