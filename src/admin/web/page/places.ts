/** The map's snapshot is a run of 32-bit floats, this many for each player and vehicle. */
export const PLACE_FIELDS = { kind: 0, id: 1, x: 2, y: 3, heading: 4, virtualWorld: 5, count: 6 } as const;
export const PLACE_KINDS = { vehicle: 0, onFoot: 1, riding: 2, npc: 3 } as const;
