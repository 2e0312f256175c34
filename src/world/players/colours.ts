const FIRST_HUE = 31;
const GOLDEN_ANGLE = 137.508;
const DARKEST = 0x13;

/** A bright colour for each id, far in hue from its neighbours'. Player 0 gets the orange that players know. */
export function defaultColourOf(id: number): number {
  const hue = (FIRST_HUE + id * GOLDEN_ANGLE) % 360;
  const channel = (offset: number): number => {
    const sector = (offset + hue / 60) % 6;
    return Math.floor(255 - (255 - DARKEST) * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return ((channel(5) << 24) | (channel(3) << 16) | (channel(1) << 8) | 0xff) >>> 0;
}
