// The first tier. It also dispatches: every jump that a translation cannot follow itself comes here.
import { type Layout, MAP_AT, MapCell, Register, Status } from "./layout.ts";
import { AmxErrorCode } from "./memory.ts";
import { OPCODES, type Opcode } from "./opcodes.ts";
import {
  burn,
  Callee,
  cip,
  depth,
  Exit,
  endAt,
  failIf,
  first,
  HOST_IMPORTS,
  isOutOfFuel,
  pri,
  RUNNER,
  register,
  reloadRegisters,
  runner,
  runnerArguments,
  runStart,
  second,
  setRegister,
  type Tier,
  third,
} from "./tier.ts";
import * as w from "./wasm.ts";
import { type Code, i32 } from "./wasm.ts";

const enum Go {
  /** To `cip`, which may be anything. */
  Dispatch = "dispatch",
  /** To `third`, paying for the cells since `runStart`. */
  Jump = "jump",
  Step = "step",
  Unknown = "unknown",
}

class Interpreting implements Tier {
  readonly here = cip.get;
  readonly next: Code;

  constructor(
    readonly layout: Layout,
    cells: number,
  ) {
    this.next = w.add(cip.get, i32(4 * cells));
  }

  jump(target: Code): Code {
    return [third.set(target), w.branch(Go.Jump)];
  }

  jumpIf(condition: Code, target: Code): Code {
    return w.when(condition, this.jump(target));
  }

  call(target: Code): Code {
    return this.jump(target);
  }

  halt(error: Code): Code {
    return endAt(this.here, error);
  }

  /** The first match wins, sorted or not. `first` goes from pair to pair, and `second` counts those left. */
  switchAt(table: Code): Code {
    const { codeAt, codeBytes } = this.layout;
    const cell = (index: number): Code => w.load(codeAt + 4 * index, first.get);
    const room = w.sub(i32(codeBytes - 12), first.get);
    return [
      first.set(table),
      failIf(this, w.or(w.ltS(first.get, i32(0)), w.ltS(room, i32(0))), AmxErrorCode.BadAddress),
      second.set(cell(1)),
      failIf(this, w.gtU(second.get, w.shrU(room, i32(3))), AmxErrorCode.BadAddress),
      burn(second.get),
      third.set(cell(2)),
      w.loop("case", w.branchIf(w.isZero(second.get), Go.Jump), this.jumpIf(w.eq(cell(3), pri.get), cell(4)), [
        first.add(i32(8)),
        second.add(i32(-1)),
        w.branch("case"),
      ]),
    ];
  }
}

function interpret(layout: Layout, { operands, emit }: Opcode): Code {
  const tier = new Interpreting(layout, 1 + operands);
  const values = Array.from({ length: operands }, (_, index) => w.load(layout.codeAt + 4 + 4 * index, cip.get));
  return [emit(tier, ...values), cip.set(tier.next), w.branch(Go.Step)];
}

/** Runs instructions until one jumps. */
function steps(layout: Layout): Code {
  const opcodes = [...OPCODES.values()];
  const labels = Array.from({ length: Math.max(...OPCODES.keys()) + 1 }, (_, n) => (OPCODES.has(n) ? n : Go.Unknown));
  return w.loop(
    Go.Step,
    w.when(w.geU(cip.get, i32(layout.codeBytes)), endAt(cip.get, i32(AmxErrorCode.BadAddress))),
    w.openBlock(Go.Unknown),
    opcodes.toReversed().map(({ number }) => w.openBlock(number)),
    w.branchTable(w.load(layout.codeAt, cip.get), labels, Go.Unknown),
    opcodes.map((opcode) => [w.END, interpret(layout, opcode)]),
    w.END,
    endAt(cip.get, i32(AmxErrorCode.BadInstruction)),
  );
}

/** `cip` holds a cell of the map. */
const enter = w.callSlot(
  w.shrU(cip.get, i32(MapCell.SlotShift)),
  Callee.Enter,
  runnerArguments(w.and(cip.get, i32(MapCell.EntryMask)), depth.get),
);

function dispatch(layout: Layout, hotAfterJumps: number): Code {
  const isOutside = w.or(w.geU(cip.get, i32(layout.codeBytes)), w.and(cip.get, i32(3)));
  return w.loop(
    Go.Dispatch,
    w.when(isOutside, endAt(cip.get, i32(AmxErrorCode.BadAddress))),
    // The host refuels, because V8 swaps in a function's optimised form only between calls.
    w.branchIf(isOutOfFuel, Exit.Host),
    first.set(w.load(MAP_AT, cip.get)),
    w.when(
      w.gtS(first.get, i32(MapCell.EntryMask)),
      [cip.set(first.get), cip.set(enter)],
      w.when(register(Register.Status), w.returning(cip.get)),
      [reloadRegisters, w.branch(Go.Dispatch)],
    ),
    w.when(w.geS(first.get, i32(hotAfterJumps)), setRegister(Register.Status, i32(Status.Hot)), w.branch(Exit.Host)),
    w.store(MAP_AT, cip.get, w.add(first.get, i32(1))),
    runStart.set(cip.get),
    w.block(Go.Jump, steps(layout)),
    burn(w.add(w.shrU(w.sub(cip.get, runStart.get), i32(2)), i32(1))),
    [cip.set(third.get), w.branch(Go.Dispatch)],
  );
}

/** A script that is started again, as by each test of it, gets the code that V8 has already optimised. */
const compiled = new Map<string, WebAssembly.Module>();
const MOST_KEPT = 32;

/** Exports `run`, which returns when the status or the fuel needs the host, and `enter`. */
export function compileInterpreter(layout: Layout, hotAfterJumps: number): WebAssembly.Module {
  const key = JSON.stringify({ ...layout, natives: layout.natives.length, hotAfterJumps });
  const known = compiled.get(key);
  compiled.delete(key);
  if (compiled.size === MOST_KEPT) compiled.delete(compiled.keys().next().value as string);
  const module = known ?? compile(layout, hotAfterJumps);
  compiled.set(key, module);
  return module;
}

function compile(layout: Layout, hotAfterJumps: number): WebAssembly.Module {
  const definitions = [
    { ...RUNNER, name: "enter", body: enter },
    { ...RUNNER, name: "run", body: runner(dispatch(layout, hotAfterJumps)) },
  ];
  return w.compile(HOST_IMPORTS, definitions, true);
}
