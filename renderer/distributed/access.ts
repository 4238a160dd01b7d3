import { signal } from '@preact/signals';
import { TIMEOUT, type Access } from '../../core/service/distributed';
import { preference } from '../state/preferences';

const lastAddress = preference<string>('nats-address', '');

/** Held in memory alone, so that no secret outlasts the window. */
export const access = signal<Access>({ url: lastAddress.peek(), timeout: TIMEOUT.usual });

export function editAccess(changes: Partial<Access>): void {
  access.value = { ...access.peek(), ...changes };
}

/** For once the server has answered: only then is it certain which part of the text is its address. */
export function rememberAddress({ url }: Access): void {
  lastAddress.value = url.trim().replace(/^(\w+:\/\/)?.*@/s, '$1');
}
