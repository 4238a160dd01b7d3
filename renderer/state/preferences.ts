import { signal, type Signal } from '@preact/signals';

/** A setting of the window that outlasts it, such as a pane's size. It is no part of a project. */
export function preference<Value extends string | number | boolean>(
  name: string,
  fallback: Value,
): Signal<Value> {
  const key = `aggrelab.${name}`;
  const value = signal(fallback);
  // Storage may be switched off or hold anything; the window then starts as new.
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(key) ?? 'null');
    if (typeof stored === typeof fallback) value.value = stored as Value;
  } catch {
    value.value = fallback;
  }
  value.subscribe((now) => {
    try {
      localStorage.setItem(key, JSON.stringify(now));
    } catch {
      // As above.
    }
  });
  return value;
}
