import type { WasmKernel } from './wasm';

/** Threads that share a machine's work. Core starts none itself; a host that has them lends a crew. */
export interface Crew {
  /** The number of threads, the caller's included. */
  readonly size: number;
  /** `scratch[t]` is thread t's; the caller is thread 0. */
  enlist(module: WebAssembly.Module, memory: WebAssembly.Memory, scratch: number[]): Team;
}

export interface Team {
  /** Runs one kernel over `blocks` blocks on all threads, and returns when all of it is done. */
  run(kernel: WasmKernel, index: number, blocks: number, buffers: Int32Array): void;
  dismiss(): void;
}
