import { workerData } from 'node:worker_threads';
import { serveTeam } from '../../core/kernel/crew';

serveTeam(workerData);
