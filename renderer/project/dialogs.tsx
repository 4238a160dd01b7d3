import type { ComponentChildren } from 'preact';
import icon from '../../assets/icons/icon.svg';
import { description, version } from '../../package.json';
import { editProject, project } from '../state/project';
import { Button, Dialog, showDialog, TextArea } from '../ui';
import './project.css';

function show(title: string, body: () => ComponentChildren): Promise<void> {
  return showDialog((close) => {
    const done = (
      <Button variant="primary" onClick={() => close()}>
        Close
      </Button>
    );
    return (
      <Dialog title={title} onClose={() => close()} actions={done}>
        {body()}
      </Dialog>
    );
  });
}

const setNotes = (notes: string): void =>
  editProject('Edit notes', (old) => ({ ...old, notes }), { coalesce: 'notes' });

export function showNotes(): Promise<void> {
  return show('Project notes', () => (
    <TextArea
      label="Notes"
      hideLabel
      rows={14}
      placeholder="What this project is for, what you found, what to try next."
      hint="They are saved with the project."
      value={project.value.notes}
      onChange={setNotes}
    />
  ));
}

export function showAbout(): Promise<void> {
  return show('About Aggrelab', () => (
    <div class="about">
      <img src={icon} alt="" width={72} height={72} />
      <div class="stack">
        <p>
          <strong>Aggrelab {version}</strong>
        </p>
        <p>{description}.</p>
        <p>
          It implements the method of Kaixin Du and Min Meng,{' '}
          <cite>
            Linear Convergence of Distributed Aggregative Optimization with Coupled Inequality
            Constraints
          </cite>
          . Please cite that paper if you publish results.
        </p>
        <p class="muted">
          © The Aggrelab contributors, under the MIT licence. The licences of the libraries and
          fonts inside it are in THIRD-PARTY-NOTICES.txt, which comes with the app.
        </p>
      </div>
    </div>
  ));
}
