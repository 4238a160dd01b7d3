import { Grid3x3 } from 'lucide-preact';
import type { JSX } from 'preact';
import { EmptyState } from '../ui';
import { shownSweep } from './control';
import './sweep.css';
import { SweepForm } from './SweepForm';
import { SweepResult } from './SweepResult';

export function SweepPanel(): JSX.Element {
  const sweep = shownSweep.value;
  return (
    <div class="sweep">
      <SweepForm />
      {sweep ? (
        <SweepResult key={sweep.id} sweep={sweep} />
      ) : (
        <EmptyState icon={Grid3x3} title="No sweeps yet">
          A sweep runs this experiment over a grid of settings. Start one to see where the steps are
          fast and where they are unstable.
        </EmptyState>
      )}
    </div>
  );
}
