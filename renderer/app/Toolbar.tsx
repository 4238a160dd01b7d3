import { Redo2, Undo2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { host } from '../host';
import { RunControls } from '../runs/RunControls';
import { dirty, projectName, redoLabel, undoLabel } from '../state/project';
import { CommandButton } from '../ui';
import { InstanceMenu } from './InstanceMenu';
import { MenuBar } from './menus';
import { TOOLBAR_EXTRAS } from './panels';

export function Toolbar(): JSX.Element {
  return (
    <header class="app-bar">
      {host.kind === 'browser' && <MenuBar />}
      <div class="app-tools">
        <div class="app-place row">
          <h1 class="ellipsis">{projectName.value}</h1>
          {dirty.value && (
            <span class="unsaved" role="img" aria-label="Unsaved changes" title="Unsaved changes" />
          )}
          <span class="muted" aria-hidden>
            /
          </span>
          <InstanceMenu />
        </div>
        <RunControls />
        <div class="app-extras row">
          <CommandButton id="edit.undo" icon={Undo2} subject={undoLabel.value} />
          <CommandButton id="edit.redo" icon={Redo2} subject={redoLabel.value} />
          {TOOLBAR_EXTRAS.map((Extra) => (
            <Extra />
          ))}
        </div>
      </div>
    </header>
  );
}
