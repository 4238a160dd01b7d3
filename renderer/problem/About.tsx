import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { activeInstance, editExperiment, experiment } from '../state/project';
import { Section, TextArea, TextField } from '../ui';

/** The instance that shows its description unasked, as an example that was just opened does. */
export const describedInstance = signal<string | null>(null);

const setter = (key: 'name' | 'description') => (text: string) =>
  editExperiment(`Edit the ${key}`, (now) => ({ ...now, [key]: text }), { coalesce: key });

export function About(): JSX.Element {
  const { name = '', description = '' } = experiment.value;
  const isOpen = describedInstance.value === activeInstance.value.id;
  return (
    <Section key={isOpen} title="About" summary={description || name} defaultOpen={isOpen}>
      <TextField label="Name" hideLabel placeholder="Name" value={name} onChange={setter('name')} />
      <TextArea
        label="Description"
        hideLabel
        placeholder="What the problem is, and what to look for"
        rows={Math.min(12, 2 + Math.floor(description.length / 42))}
        value={description}
        onChange={setter('description')}
      />
    </Section>
  );
}
