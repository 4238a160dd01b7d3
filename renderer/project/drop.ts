import type { FileRef } from '../../core/service/host';
import { host } from '../host';
import { notify, reportError } from '../state/notices';
import './project.css';

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;
const showTarget = (shown: boolean) => document.body.classList.toggle('drop-target', shown);

/** Takes a file that is dropped anywhere on the window, unless a panel has taken it. */
export function acceptDrops(open: (file: FileRef) => Promise<void>): void {
  addEventListener('dragover', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener('dragleave', (event) => event.relatedTarget || showTarget(false));
  addEventListener('drop', (event) => {
    showTarget(false);
    if (!carriesFiles(event) || event.defaultPrevented) return;
    // Or a browser would leave the app to show the file.
    event.preventDefault();
    const { files } = event.dataTransfer!;
    if (files.length === 1) host.files.dropped(files[0]).then(open).catch(reportError);
    else notify('Drop one file at a time.');
  });
}
