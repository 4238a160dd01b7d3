export type FaultKind = 'truncated' | 'damaged' | 'newer' | 'foreign' | 'too-large';

/** Why a file is not a project that can be opened. `decodeProject` puts it into a sentence. */
export class Fault extends Error {
  constructor(
    readonly kind: FaultKind,
    detail: string,
  ) {
    super(detail);
  }
}

export const damaged = (detail: string): Fault => new Fault('damaged', detail);

/** Packed and unpacked alike. Browsers make no larger array of bytes. */
export const MAX_PROJECT_BYTES = 2000 * 2 ** 20;
export const SIZE_LIMIT = `the limit is ${MAX_PROJECT_BYTES / 2 ** 20} MB`;
