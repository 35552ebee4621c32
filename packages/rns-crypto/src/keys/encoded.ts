/** Tells the form of a key's text or bytes from their content, and finds the key in it. */
import { hexToBytes } from '@noble/hashes/utils.js';
import { RnsError } from '@rns-toolkit/core';
import { asciiText } from '@rns-toolkit/core/internal';
import { fromBase64 } from '../bytes/base64';
import { startsLikeDer } from './der';
import { jwkIn, openJwk } from './jwk';
import { keyAmongMembers } from './members';
import { readSshPrivateKey, startsLikeSshPrivateKey } from './openssh/private-key';
import { findSshPublicKey, readSshPublicKey, startsLikeSshPublicKey, withoutSshOptions } from './openssh/public-key';
import { assertNoOtherBinaryForm, unknownText } from './other-forms';
import { readPemBlocks } from './pem';
import { unreadable } from './refusals';
import { unescapeSetting } from './settings';
import type { Members, Opening, StoredKey } from './stored-key';
import { openDer, openPem } from './structures';

/** Room for the largest key, with `openssl rsa -text` and a chain of certificates around it. */
export const MAX_KEY_BYTES = 1_048_576;

/**
 * Keys are ASCII, so other bytes can go: byte-order marks, and the zeros of UTF-16 in either order. Only A0 stays, which
 * is what remains of a no-break space in any encoding.
 */
const asciiOf = (bytes: Uint8Array, { secret }: Opening): string =>
  asciiText(secret(bytes.filter((byte) => (byte > 0 && byte < 0x80) || byte === 0xa0)));

/** The object that a text holds. A JWK that was cut out of a list or out of a program may keep a trailing comma. */
function parseObject(text: string): Members | undefined {
  if (!text.startsWith('{')) return undefined;
  try {
    return JSON.parse(text.replace(/,(?=\s*(?:[\]}]|$))/g, ''));
  } catch {
    // The parser's own message would quote the key.
    return undefined;
  }
}

/** The bytes of a text that is nothing but DER in hexadecimal, or else a key of any form in base64. */
function bareBytes(text: string): Uint8Array | undefined {
  const digits = text.replace(/\s/g, '');
  const hex = digits.replace(/^0x|:/gi, '');
  if (/^30[0-9a-f]+$/i.test(hex) && hex.length % 2 === 0) return hexToBytes(hex);
  // In base64 a SEQUENCE starts with M, five dashes with LS0t, and a brace with e. The others are OpenSSH's: a private
  // key, the binary form of a public key, and the two ways in which its line starts.
  if (!/^(M[A-I]|LS0t|e[wy]|b3Bl|AAAA[B-K]|c3NoL|ZWNkc2E)[\w+/=-]{8,}$/.test(digits)) return undefined;
  return fromBase64(digits, 'the key');
}

function openText(written: string, opening: Opening): StoredKey {
  const text = unescapeSetting(withoutSshOptions(written.replaceAll('\u00a0', ' ')));
  const object = parseObject(written) ?? parseObject(text);
  // A JWK is read before any PEM that one of its members may hold. Other JSON is only text around a PEM.
  const jwk = object && jwkIn(object);
  if (jwk) return openJwk(jwk, opening);
  const blocks = readPemBlocks(text);
  // JSON that holds only certificates is how services publish their keys, so none of them may be taken by guess.
  const isChoice = opening.kid !== undefined || blocks.every(({ label }) => label === 'CERTIFICATE');
  const chosen = object && isChoice && keyAmongMembers(object, opening.kid);
  if (typeof chosen === 'string') return openText(chosen, opening);
  if (blocks.length > 0) return openPem(blocks, opening);
  // Like a PEM, a JWK may have other text around it.
  const enclosed = object ?? parseObject(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  const enclosedJwk = enclosed && jwkIn(enclosed);
  if (enclosedJwk) return openJwk(enclosedJwk, opening);
  const sshKey = findSshPublicKey(text, opening);
  if (sshKey) return sshKey;
  if (enclosed) return openJwk(enclosed, opening);
  if (text.startsWith('{')) throw unreadable('the key starts like a JWK, but is broken JSON');
  if (text === '') throw unreadable('the key is empty');
  const bytes = bareBytes(text);
  if (bytes) return openEncodedKey(opening.secret(bytes), opening);
  throw unknownText(text, opening);
}

/** The key in a text or in bytes. Binary forms are recognised first, since a key's own bytes could spell out a PEM. */
export function openEncodedKey(source: string | Uint8Array, opening: Opening): StoredKey {
  if (source.length > MAX_KEY_BYTES) throw new RnsError('LIMIT_EXCEEDED', 'the key is larger than the limit of 1 MiB');
  if (typeof source !== 'string') {
    assertNoOtherBinaryForm(source);
    if (startsLikeDer(source)) return openDer(source, opening);
    if (startsLikeSshPrivateKey(source)) return readSshPrivateKey(source, opening);
    if (startsLikeSshPublicKey(source)) return readSshPublicKey(source);
    return openText(asciiOf(source, opening).trim(), opening);
  }
  // Where a DER file was read as UTF-8, U+FFFD has taken the place of the long form of its length.
  const start = Uint8Array.from(source.slice(0, 5).replace('\ufffd', '\x80'), (character) => character.charCodeAt(0));
  if (startsLikeDer(start)) throw unreadable('the key is DER that was read as text; give its bytes');
  return openText(source.trim(), opening);
}
