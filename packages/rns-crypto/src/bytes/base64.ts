/** RFC 4648, on the `atob` and `btoa` that browsers and Node share. */
import { RnsError } from '@rns-toolkit/core';

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

export const toBase64Url = (bytes: Uint8Array): string =>
  toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

/** Either alphabet, with or without padding and white space. */
export function fromBase64(text: string, name: string): Uint8Array {
  try {
    const binary = atob(text.replace(/\s/g, '').replaceAll('-', '+').replaceAll('_', '/'));
    return Uint8Array.from(binary, (character) => character.charCodeAt(0));
  } catch {
    throw new RnsError('INVALID_ENCODING', `${name} is not base64: it has a stray character, or has lost one`);
  }
}
