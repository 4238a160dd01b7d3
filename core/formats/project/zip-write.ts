import { strToU8 } from 'fflate';
import { InputError } from '../../errors';
import type { Task } from '../../task';
import { copyAll } from './copy';
import { crc32 } from './crc32';
import { MAX_PROJECT_BYTES, SIZE_LIMIT } from './faults';
import { CENTRAL, END, LOCAL, MAX_ENTRIES, SHARED } from './zip-layout';

/** 1 January 1980, so that the same project always gives the same bytes. */
const DATE = 0x21;

/** Writes entries, each given in pieces, uncompressed: numbers hardly shrink, and time matters. */
export function* writeZip(files: Map<string, Uint8Array[]>): Task<Uint8Array> {
  const entries = [...files].map(([name, pieces]) => ({
    name: strToU8(name),
    pieces,
    size: pieces.reduce((sum, piece) => sum + piece.length, 0),
  }));
  const directoryStart = entries.reduce((sum, e) => sum + LOCAL.size + e.name.length + e.size, 0);
  const end = entries.reduce((sum, e) => sum + CENTRAL.size + e.name.length, directoryStart);
  if (end + END.size > MAX_PROJECT_BYTES || entries.length > MAX_ENTRIES) {
    const limits = `${SIZE_LIMIT} and ${MAX_ENTRIES} parts`;
    throw new InputError('', `The project is too large to save (${limits}). Delete some runs.`);
  }

  const bytes = new Uint8Array(end + END.size);
  const view = new DataView(bytes.buffer);
  let [local, central] = [0, directoryStart];
  for (const { name, pieces, size } of entries) {
    const start = local + LOCAL.size + name.length;
    let next = start;
    yield* copyAll(pieces.map((piece) => [piece, bytes.subarray(next, (next += piece.length))]));
    const crc = yield* crc32(bytes.subarray(start, start + size));
    for (const at of [local + SHARED.inLocal, central + SHARED.inCentral]) {
      view.setUint16(at + SHARED.version, 10, true);
      view.setUint16(at + SHARED.date, DATE, true);
      view.setUint32(at + SHARED.crc, crc, true);
      view.setUint32(at + SHARED.packedSize, size, true);
      view.setUint32(at + SHARED.size, size, true);
      view.setUint16(at + SHARED.nameLength, name.length, true);
    }
    view.setUint32(local, LOCAL.signature, true);
    bytes.set(name, local + LOCAL.size);
    view.setUint32(central, CENTRAL.signature, true);
    view.setUint32(central + CENTRAL.offset, local, true);
    bytes.set(name, central + CENTRAL.size);
    local = start + size;
    central += CENTRAL.size + name.length;
    yield { phase: 'Saving', fraction: local / end };
  }
  view.setUint32(end, END.signature, true);
  // Once for this disk, and once for all of them.
  for (const at of [END.count - 2, END.count]) view.setUint16(end + at, entries.length, true);
  view.setUint32(end + END.length, end - directoryStart, true);
  view.setUint32(end + END.offset, directoryStart, true);
  return bytes;
}
