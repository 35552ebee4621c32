/** Passphrases, and the refusals that every kind of encrypted key shares. */
import { RnsError } from '@rns-toolkit/core';
import { asBytes, isByteSource, utf8Bytes, wrongType } from '@rns-toolkit/core/internal';
import type { MarkSecret } from '../../bytes/wiping';
import { unreadable, unsupported } from '../refusals';
import type { Opening } from '../stored-key';

/** The bytes of a passphrase, if one is given. Text becomes UTF-8 without normalisation, as in OpenSSL and OpenSSH. */
export function passphraseBytes(passphrase: unknown, secret: MarkSecret): Uint8Array | undefined {
  if (passphrase === undefined || passphrase === null) return undefined;
  if (typeof passphrase === 'string') return secret(utf8Bytes(passphrase));
  if (!isByteSource(passphrase)) throw wrongType('passphrase', 'a string or bytes', passphrase);
  return asBytes(passphrase, 'passphrase');
}

/** The passphrase for a key that has turned out to be encrypted. */
export function requiredPassphrase({ passphrase }: Opening): Uint8Array {
  if (passphrase) return passphrase;
  throw new RnsError('UNSUPPORTED', 'this is an encrypted key, and no passphrase was given', { option: 'passphrase' });
}

/** No format can tell a wrong passphrase from damage to the ciphertext. */
export const wrongPassphrase = (): RnsError =>
  new RnsError('DECRYPTION_FAILED', 'the passphrase is wrong, or the encrypted key is damaged', {
    option: 'passphrase',
  });

const REENCRYPT = 'openssl pkey -aes256 -in KEY -out NEW (for an old cipher, add -provider legacy -provider default)';

/** For an encryption that is not read here. `command` encrypts the key anew, with AES. */
export const unknownEncryption = (name: string, command = REENCRYPT): RnsError =>
  unsupported(`the key is encrypted with ${name}, which is not supported; convert it first: ${command}`);

/** Refuses a cost that a key's file states, before any of the work is done, since a few bytes could ask for years. */
export function assertCost(cost: number, name: string, limit: number): void {
  if (!(cost >= 1)) throw unreadable(`the key's ${name} is zero`);
  if (cost <= limit) return;
  throw new RnsError('LIMIT_EXCEEDED', `the key's ${name} is ${cost}, which is above the limit of ${limit}`);
}
