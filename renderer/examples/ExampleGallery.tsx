import { LibraryBig, Play } from 'lucide-preact';
import type { JSX } from 'preact';
import { isIdle } from '../state/activity';
import { registerCommands } from '../state/commands';
import { reportError } from '../state/notices';
import { Button, Dialog, showDialog } from '../ui';
import { CATALOGUE, type Example } from './catalogue';
import './examples.css';
import { openExample, runExample } from './open-example';

function showExamples(): Promise<void> {
  return showDialog((close) => (
    <Dialog title="Examples" wide onClose={() => close()}>
      {CATALOGUE.map(({ title, examples }) => (
        <div key={title} class="example-group">
          <h3 class="muted">{title}</h3>
          {examples.map((example) => (
            <ExampleCard key={example.title} example={example} onChosen={() => close()} />
          ))}
        </div>
      ))}
    </Dialog>
  ));
}

registerCommands([
  { id: 'file.examples', label: 'Examples…', menu: 'File', section: 0.5, run: showExamples },
]);

export function ExamplesButton(): JSX.Element {
  return (
    <Button icon={LibraryBig} variant="quiet" onClick={showExamples}>
      Examples
    </Button>
  );
}

function ExampleCard({
  example,
  onChosen,
}: {
  example: Example;
  onChosen: () => void;
}): JSX.Element {
  const open = (): void => {
    onChosen();
    openExample(example);
  };
  const run = (): void => {
    onChosen();
    runExample(example).catch(reportError);
  };
  return (
    <article class="example" aria-label={example.title}>
      <div class="row">
        <h4 class="spacer">{example.title}</h4>
        <Button variant="quiet" title="Add it to the project without running it" onClick={open}>
          Open
        </Button>
        <Button icon={Play} disabled={!isIdle.value} onClick={run}>
          Run
        </Button>
      </div>
      <p class="muted">{example.description}</p>
    </article>
  );
}
