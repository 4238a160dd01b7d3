import { computed } from '@preact/signals';
import { readFigureSettings, type FigureSettings } from '../../core/figure/settings';
import { editProject, project } from '../state/project';

const stored = computed(() => project.value.figures);

export const figureSettings = computed(() => readFigureSettings(stored.value));

export function changeFigureSettings(change: Partial<FigureSettings>): void {
  const figures = { ...figureSettings.peek(), ...change };
  if (JSON.stringify(figures) === JSON.stringify(figureSettings.peek())) return;
  editProject('Change figure settings', (now) => ({ ...now, figures }), { coalesce: 'figures' });
}
