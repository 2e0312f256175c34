// The options that every streamed kind takes when it is made.
import type { TInteger, TNumber } from "typebox";
import { annotate } from "../../core/schemas/schema.ts";
import { AudienceChoice } from "../players/audience-natives.ts";
import { StreamDistance, StreamPriority, whereOptions } from "../streaming/values.ts";
import { Position } from "../values.ts";

type PlacementOptions = typeof whereOptions & {
  position: typeof Position;
  streamDistance: TNumber;
  priority: TInteger;
  audience: typeof AudienceChoice;
};

export function placementOptions(streamDistance: number): PlacementOptions {
  return {
    position: Position,
    ...whereOptions,
    streamDistance: annotate(StreamDistance, { default: streamDistance }),
    priority: annotate(StreamPriority, { default: 0 }),
    audience: AudienceChoice,
  };
}
