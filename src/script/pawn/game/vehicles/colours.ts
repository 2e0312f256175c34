import type { Sdk } from "../../adapters/sdk.ts";

/** -1 is one of the colours that the model has in traffic. Of any other number, the game takes the low byte. */
export function coloursFor(
  sdk: Sdk,
  model: number,
  first: number,
  second: number,
): { primary: number; secondary: number } {
  const random = first === -1 || second === -1 ? sdk.Vehicle.randomColours(model) : undefined;
  return {
    primary: random && first === -1 ? random.primary : first & 0xff,
    secondary: random && second === -1 ? random.secondary : second & 0xff,
  };
}
