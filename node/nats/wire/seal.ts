// AES-256-GCM under keys that are dealt when an experiment is split.
import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const COUNTER_BYTES = 6;
const TAG_BYTES = 16;

export const SEAL_BYTES = NONCE_BYTES + TAG_BYTES;

export const newKey = (): string => randomBytes(32).toString('hex');
export const newId = (): string => randomBytes(8).toString('hex');

/** A key for one purpose, from which nothing follows about any other. */
export function deriveKey(key: string, ...purpose: (string | number)[]): Buffer {
  return createHmac('sha256', key).update(purpose.join(' ')).digest();
}

export function sealer(key: Buffer): (parts: Uint8Array[]) => Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  let counter = 0;
  return (parts) => {
    nonce.writeUIntLE(counter++, 0, COUNTER_BYTES);
    const cipher = createCipheriv(CIPHER, key, nonce);
    const body = parts.map((part) => cipher.update(part));
    return Buffer.concat([nonce, ...body, cipher.final(), cipher.getAuthTag()]);
  };
}

/** Null for anything that was not sealed with this key. */
export function unseal(key: Buffer, bytes: Uint8Array): Buffer | null {
  if (bytes.length < SEAL_BYTES) return null;
  const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  const plain = decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES));
  try {
    decipher.final();
    return plain;
  } catch {
    return null;
  }
}
