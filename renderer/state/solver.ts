import { SolverClient } from '../../core/service/client';
import { host } from '../host';
import { notify } from './notices';

const client = new SolverClient(host.solver);

/** Asks the solver for one of the things in core/service/handlers.ts. */
export const request: SolverClient['request'] = (...details) => client.request(...details);

export const restartSolver = (): void => client.restart();

host.solver.onDeath((reason) => {
  const text = `The solver stopped unexpectedly (${reason}). Your runs are kept, and the next one starts a new solver.`;
  notify(text, { kind: 'error' });
});
