// The second tier: turns the code that can be reached from a hot address into one WebAssembly function.
import { type Layout, MAP_AT, MapCell } from "./layout.ts";
import { OPCODES } from "./opcodes.ts";
import {
  burn,
  Callee,
  cip,
  depth,
  Exit,
  endAt,
  first,
  HOST_IMPORTS,
  isOutOfFuel,
  pri,
  RUNNER,
  reloadRegisters,
  runner,
  runnerArguments,
  type Tier,
} from "./tier.ts";
import * as w from "./wasm.ts";
import { type Code, i32 } from "./wasm.ts";

/** A piece is cut about here. Some scripts have a function of megabytes. */
const PIECE_CELLS = 2048;
const MOST_CASES = 1024;
const TOP = "top";

export interface Translation {
  /** Exports `run`, whose first parameter is an index into `entries`. */
  readonly module: WebAssembly.Module;
  readonly entries: readonly number[];
  /** Indexes of the cells of code that it was made from, its case tables included. */
  readonly sources: readonly number[];
}

interface Instruction {
  readonly code: Code;
  /** The address that it falls through to. */
  readonly next: number | undefined;
}

/** What the instructions of a piece share. Jumps are written out last, when it is known what the piece holds. */
class Piece {
  readonly instructions = new Map<number, Instruction>();
  readonly sources: number[] = [];
  /** Addresses that are jumped or returned to. */
  readonly targets = new Set<number>();
  /** For each that the piece holds: its number as an entry, and how many instructions come before it. */
  readonly entries = new Map<number, { number: number; place: number }>();
  /** How many instructions have been written out. */
  place = 0;

  constructor(
    readonly layout: Layout,
    readonly cells: Int32Array,
    readonly isSteady: (cell: number) => boolean,
  ) {}

  /** Takes cells of code as constants, unless they are outside it or keep being rewritten. */
  claim(address: number, count: number): Int32Array | undefined {
    const start = address / 4;
    if (address & 3 || start < 0 || start + count > this.cells.length) return undefined;
    for (let cell = start; cell < start + count; cell++) if (!this.isSteady(cell)) return undefined;
    for (let cell = start; cell < start + count; cell++) this.sources.push(cell);
    return this.cells.subarray(start, start + count);
  }

  /** Forward is the end of a block. Backward costs fuel, and goes through the table of entries at the top. */
  goTo(target: number): Code {
    const entry = this.entries.get(target);
    const leave = [cip.set(i32(target)), w.branch(Exit.Onward)];
    if (entry === undefined) return leave;
    if (entry.place >= this.place) return w.branch(target);
    return [
      burn(i32(2 * (this.place - entry.place))),
      w.when(isOutOfFuel, leave),
      cip.set(i32(entry.number)),
      w.branch(TOP),
    ];
  }
}

class Translating implements Tier {
  readonly layout: Layout;
  readonly here: Code;
  readonly next: Code;
  /** Where it can go in its own function. */
  readonly targets: number[] = [];
  fallsThrough = true;
  isTranslatable = true;

  constructor(
    private readonly piece: Piece,
    address: number,
    readonly nextAddress: number,
  ) {
    this.layout = piece.layout;
    this.here = i32(address);
    this.next = i32(nextAddress);
  }

  jump(target: Code): Code {
    this.fallsThrough = false;
    return this.goTo(target);
  }

  jumpIf(condition: Code, target: Code): Code {
    return w.when(condition, this.goTo(target));
  }

  halt(error: Code): Code {
    this.fallsThrough = false;
    return endAt(this.here, error);
  }

  /**
   * Calls the callee's translation, and goes on only if the address that comes back is the one pushed. Otherwise every
   * open call returns to the dispatcher, which covers forged frames and deep recursion with no analysis.
   */
  call(target: Code): Code {
    this.targets.push(this.nextAddress);
    const address = w.knownValue(target) ?? -1;
    const leave = [cip.set(target), w.branch(Exit.Onward)];
    if (address & 3 || address >>> 0 >= this.layout.codeBytes) return leave;
    const invoke = (callee: Callee, start: Code): Code =>
      cip.set(w.callFunction(callee, runnerArguments(start, w.sub(depth.get, i32(1)))));
    const invokeOther = [
      first.set(w.load(MAP_AT, target)),
      w.when(w.leS(first.get, i32(MapCell.EntryMask)), leave),
      invoke(Callee.Enter, first.get),
    ];
    return [
      w.when(w.or(w.isZero(depth.get), isOutOfFuel), leave),
      () => {
        const own = this.piece.entries.get(address);
        return own ? invoke(Callee.Self, i32(own.number)) : invokeOther;
      },
      w.when(w.ne(cip.get, this.next), w.returning(cip.get)),
      reloadRegisters,
    ];
  }

  /** A binary search, with the table's values as constants. */
  switchAt(table: Code): Code {
    const address = w.knownValue(table) as number;
    const count = this.piece.cells[address / 4 + 1] >>> 0;
    const cells = count <= MOST_CASES ? this.piece.claim(address, 3 + 2 * count) : undefined;
    if (cells === undefined) {
      this.isTranslatable = false;
      return [];
    }
    const firstMatches = new Map<number, number>();
    for (let at = cells.length - 2; at >= 3; at -= 2) firstMatches.set(cells[at], cells[at + 1]);
    const search = (cases: [number, number][]): Code => {
      if (cases.length <= 3) return cases.map(([value, target]) => this.jumpIf(w.eq(pri.get, i32(value)), i32(target)));
      const middle = cases.length >> 1;
      return w.either(
        w.ltS(pri.get, i32(cases[middle][0])),
        search(cases.slice(0, middle)),
        search(cases.slice(middle)),
      );
    };
    return [search([...firstMatches].sort(([a], [b]) => a - b)), this.jump(i32(cells[2]))];
  }

  private goTo(target: Code): Code {
    const address = w.knownValue(target);
    if (address === undefined) return [cip.set(target), w.branch(Exit.Onward)];
    this.targets.push(address);
    return () => this.piece.goTo(address);
  }
}

/** Adds one instruction, and returns where it falls through to. What it cannot take is left to the interpreter. */
function take(piece: Piece, address: number): number | undefined {
  const opcode = OPCODES.get(piece.cells[address / 4]);
  const cells = opcode && piece.claim(address, 1 + opcode.operands);
  if (!cells) return undefined;
  const tier = new Translating(piece, address, address + 4 * cells.length);
  const code = opcode.emit(tier, ...Array.from(cells.subarray(1), i32));
  if (!tier.isTranslatable) return undefined;
  for (const target of tier.targets) piece.targets.add(target);
  const next = tier.fallsThrough ? tier.nextAddress : undefined;
  piece.instructions.set(address, { code, next });
  return next;
}

/** Follows jumps and not calls, so it needs no idea of where a function or an instruction begins. */
function explore(piece: Piece, start: number): void {
  piece.targets.add(start);
  // A Set's iterator also visits what is added meanwhile.
  for (const target of piece.targets) {
    let address: number | undefined = target;
    while (address !== undefined && !piece.instructions.has(address) && piece.sources.length < PIECE_CELLS) {
      address = take(piece, address);
    }
  }
}

function layOut(piece: Piece): Code {
  const ordered = [...piece.instructions].sort(([a], [b]) => a - b);
  const body = ordered.map(([address, { code, next }], place): Code => {
    const gap = next === ordered[place + 1]?.[0] ? undefined : next;
    if (gap !== undefined) piece.targets.add(gap);
    if (piece.targets.has(address)) piece.entries.set(address, { number: piece.entries.size, place });
    return () => {
      piece.place = place + 1;
      return [piece.entries.has(address) ? w.END : [], code, gap === undefined ? [] : () => piece.goTo(gap)];
    };
  });
  const labels = [...piece.entries.keys()];
  return [
    burn(i32(piece.sources.length)),
    w.loop(TOP, labels.toReversed().map(w.openBlock), w.branchTable(cip.get, labels, labels[0]), body),
  ];
}

/** Nothing, if the instruction at `start` is itself for the interpreter. */
export function translate(
  layout: Layout,
  code: Int32Array,
  start: number,
  isSteady: (cell: number) => boolean,
): Translation | undefined {
  const piece = new Piece(layout, code, isSteady);
  explore(piece, start);
  if (piece.instructions.size === 0) return undefined;
  const body = runner(layOut(piece));
  const module = w.compile([...HOST_IMPORTS, { ...RUNNER, name: "enter" }], [{ ...RUNNER, name: "run", body }]);
  return { module, entries: [...piece.entries.keys()], sources: piece.sources };
}
