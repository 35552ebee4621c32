/** The refusals of files that hold a key in a form that is not read here. Each says how to get a form that is. */
import { hexToBytes } from '@noble/hashes/utils.js';
import type { RnsError } from '@rns-toolkit/core';
import { unreadable, unsupported } from './refusals';
import type { Opening } from './stored-key';

const toConvert = (form: string, command: string): RnsError =>
  unsupported(`this is ${form}; convert it first: ${command}`);

/** For a .p7b file, which holds certificates. */
export const pkcs7Bundle = (encoding: 'PEM' | 'DER'): RnsError =>
  toConvert('a PKCS#7 bundle', `openssl pkcs7 -print_certs -inform ${encoding} -in KEY -out NEW`);

/**
 * Refuses the binary files that their first bytes give away. The two bundles are sequences that open with the version 3
 * or with the identifier of signed data. They are not parsed, since some programs write them in BER.
 */
export function assertNoOtherBinaryForm(bytes: Uint8Array): void {
  const members = bytes[0] === 0x30 ? 2 + Math.max(0, bytes[1] - 0x80) : bytes.length;
  const has = (offset: number, hex: string): boolean => hexToBytes(hex).every((byte, i) => bytes[offset + i] === byte);
  if (has(members, '02010330')) {
    throw toConvert(
      'a PKCS#12 bundle',
      'openssl pkcs12 -in KEY -nocerts -nodes -out NEW (for an old one, add -legacy)',
    );
  }
  if (has(members, '06092a864886f70d010702')) throw pkcs7Bundle('DER');
  if (has(0, '1ef1b5b0')) throw toConvert('a PVK file', 'openssl rsa -inform PVK -in KEY -out NEW');
  if (has(0, '06020000'))
    throw toConvert('a public key blob of Windows', 'openssl rsa -pubin -inform MSBLOB -in KEY -out NEW');
  if (has(0, '07020000'))
    throw toConvert('a private key blob of Windows', 'openssl rsa -inform MSBLOB -in KEY -out NEW');
}

/** The refusal of a text in which no key was found. */
export function unknownText(text: string, { types }: Opening): RnsError {
  if (/^(PuTTY-User-Key-File|---- BEGIN SSH2 ENCRYPTED PRIVATE KEY)/.test(text)) {
    return toConvert('a private key of PuTTY or ssh.com', 'puttygen KEY -O private-openssh -o NEW');
  }
  if (text.includes('<RSAKeyValue')) {
    return unsupported('this is an RSA key in XML; give its Modulus, Exponent and D as n, e and d of a JWK');
  }
  const message = 'the key is not PEM (it has no -----BEGIN line), DER, base64, a JWK or an OpenSSH key';
  if (/^.{0,1024}(\.(pem|der|key|pub|crt|cer|jwk|json)|\bid_(rsa|ecdsa|ed25519))$/i.test(text)) {
    return unreadable(`${message}; it looks like the name of a file, so give the file's contents`);
  }
  if (!types.includes('EC')) return unreadable(message);
  return unreadable(
    `${message}; exportEcKey makes one of these from a raw { curve, secretKey } or { curve, publicKey }`,
  );
}
