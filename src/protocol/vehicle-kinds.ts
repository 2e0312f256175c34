// The vehicle models that the game treats unlike the rest.

const TRAM = 449;
const BUSES: readonly number[] = [431, 437];

/** Each game makes three of these by itself behind an engine, under the three ids after the engine's. */
export const CARRIAGE_MODEL_BY_ENGINE: Readonly<Record<number, number | undefined>> = { 537: 569, 538: 570 };
export const CARRIAGES_PER_TRAIN = 3;
/** What a game reports for a rider of a bus or carriage beyond its real seats. */
export const OVERFLOW_SEAT = 63;

export const isCarriageModel = (model: number): boolean => model === 569 || model === 570;
export const runsOnRails = (model: number): boolean =>
  model === TRAM || model in CARRIAGE_MODEL_BY_ENGINE || isCarriageModel(model);

/** Buses and carriages take more riders than they have seat numbers, so honest games report the same one. */
export function isSeatShared(model: number, seat: number): boolean {
  return seat > 0 && (BUSES.includes(model) || isCarriageModel(model));
}
