import { instantiate, type WasmKernel } from './wasm';

/** Threads that share a machine's work. Core starts none itself; a host that has them lends a crew. */
export interface Crew {
  /** The number of threads, the caller's included. */
  readonly size: number;
  /** Starts a thread that calls `serveTeam` with this. */
  hire(assignment: Assignment): void;
}

export interface Assignment {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  /** The address of this thread's own scratch memory. */
  scratch: number;
  board: Int32Array;
}

/** The places on the board. `BUFFERS` takes three. */
const [UNCLAIMED, UNFINISHED, KERNEL, BLOCKS, BUFFERS] = [0, 16, 32, 33, 34];
const DISMISSED = -1;
const BLOCKS_IN_A_SHARE = 256;
/** Waking a thread takes longer than most waits, so it first looks this many times. */
const SPINS = 50_000;

/**
 * Threads claim shares of a pass as they come, so one that is slow or has not started delays nobody.
 * A pass reads only the messages of the one before, so the result does not depend on who does what.
 */
export class Team {
  readonly board = new Int32Array(new SharedArrayBuffer(4 * (BUFFERS + 3)));

  constructor(
    private readonly kernels: WasmKernel[],
    private readonly scratch: number,
  ) {}

  run(kernel: number, blocks: number, buffers: Int32Array): void {
    const { board } = this;
    const shares = Math.ceil(blocks / BLOCKS_IN_A_SHARE);
    board[KERNEL] = kernel;
    board[BLOCKS] = blocks;
    board.set(buffers, BUFFERS);
    Atomics.store(board, UNFINISHED, shares);
    Atomics.store(board, UNCLAIMED, shares);
    if (shares > 1) Atomics.notify(board, UNCLAIMED);
    takeShares(board, this.kernels, this.scratch);
    for (let left; (left = Atomics.load(board, UNFINISHED)) > 0;)
      waitWhile(board, UNFINISHED, left);
  }

  dismiss(): void {
    Atomics.store(this.board, UNCLAIMED, DISMISSED);
    Atomics.notify(this.board, UNCLAIMED);
  }
}

/** The life of a hired thread. Returns when the team is dismissed. */
export function serveTeam({ module, memory, scratch, board }: Assignment): void {
  const kernels = instantiate(module, memory);
  while (Atomics.load(board, UNCLAIMED) !== DISMISSED) {
    takeShares(board, kernels, scratch);
    waitWhile(board, UNCLAIMED, 0);
  }
}

function takeShares(board: Int32Array, kernels: WasmKernel[], scratch: number): void {
  for (let left; (left = Atomics.load(board, UNCLAIMED)) > 0;) {
    if (Atomics.compareExchange(board, UNCLAIMED, left, left - 1) !== left) continue;
    // Read only now: the pass cannot change while a claimed share is unfinished.
    const blocks = board[BLOCKS];
    const from = (Math.ceil(blocks / BLOCKS_IN_A_SHARE) - left) * BLOCKS_IN_A_SHARE;
    const to = Math.min(blocks, from + BLOCKS_IN_A_SHARE);
    kernels[board[KERNEL]](
      from,
      to,
      scratch,
      board[BUFFERS],
      board[BUFFERS + 1],
      board[BUFFERS + 2],
    );
    if (Atomics.sub(board, UNFINISHED, 1) === 1) Atomics.notify(board, UNFINISHED);
  }
}

function waitWhile(board: Int32Array, place: number, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(board, place) !== value) return;
  Atomics.wait(board, place, value);
}
