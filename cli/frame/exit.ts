/** Exit codes other than 0. */
export const EXIT = { unfinished: 1, badInput: 2, fault: 3, forced: 130 } as const;

/** A run that ended in any way but `converged` is printed as usual, and exits with 1. */
export function exitByStatus(status: string): void {
  if (status !== 'converged') process.exitCode ??= EXIT.unfinished;
}
