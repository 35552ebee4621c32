/** The one reader of keys. It opens every container, and leaves the key's own values to the reader of its algorithm. */
import type { ByteSource, EngineOptions } from '@rns-toolkit/core';
import {
  asBytes,
  type ForeignOptions,
  isByteSource,
  type OptionNames,
  type OptionRules,
  sameAs,
  withEngineOptions,
  wrongType,
} from '@rns-toolkit/core/internal';
import { type MarkSecret, withSecrets, withSecretText } from '../bytes/wiping';
import { openEncodedKey } from './encoded';
import { passphraseBytes } from './encryption/passphrase';
import { isJwk, jwkIn, openJwk } from './jwk';
import { derOfKeyObject, isKeyObject } from './key-objects';
import { keyAmongMembers } from './members';
import { unsupported } from './refusals';
import type { Members, Opening, PlainValues, StoredKey } from './stored-key';

/**
 * What `rsa.importKey` and `importEcKey` both read: text or bytes, a JWK or a JWK set, a KeyObject or an X509Certificate
 * of node:crypto, a CryptoKey, the argument of node:crypto's `createPrivateKey`, a key pair, or an object that maps
 * names to PEMs.
 */
export type KeySource =
  | string
  | ByteSource
  | {
      /** The type of a JSON Web Key. */
      readonly kty?: string;
    }
  | {
      /** The keys of a JWK set. */
      readonly keys: readonly object[];
    }
  | {
      /** Whether a KeyObject is public or private. */
      readonly type: string;
      /** The method by which a KeyObject gives its DER. */
      readonly export: unknown;
    }
  | {
      /** The method that marks an X509Certificate. */
      readonly checkIssued: unknown;
    }
  | {
      /** Whether a CryptoKey is public or private. */
      readonly type: string;
      /** Whether a CryptoKey allows its contents to be read. */
      readonly extractable: boolean;
    }
  | {
      /** The key itself, in an object such as node:crypto's `createPrivateKey` takes. */
      readonly key: string | object;
      /** Opens that key, unless the call's options give a passphrase. */
      readonly passphrase?: string | ByteSource;
    }
  | {
      /** The half of a key pair that is read. */
      readonly privateKey: string | object;
      /** The other half, which is passed over. */
      readonly publicKey?: string | object;
    }
  | Readonly<Record<string, string>>;

/** The options of `rsa.importKey` and `importEcKey`. */
export interface KeyImportOptions extends EngineOptions {
  /** Opens an encrypted key. Text is taken as UTF-8. A key in the clear is read with or without it. */
  readonly passphrase?: string | ByteSource;
  /** Chooses a key from a JWK set, or from an object that maps each kid to a PEM. */
  readonly kid?: string;
}

/** How the keys of one family of algorithms are read. */
export interface KeyReader<Key> {
  /** What an error calls such a key. */
  readonly title: string;
  readonly types: readonly string[];
  /** The arrays of `key` are wiped afterwards, and so are those that `secret` marks. */
  read(key: StoredKey | PlainValues, secret: MarkSecret): Key;
}

/** The rules for the options of an import, with the options `more` and the other libraries' names `foreign` added. */
export const withImportOptions = <Options extends KeyImportOptions>(
  more: OptionNames<Omit<Options, keyof KeyImportOptions>>,
  foreign: ForeignOptions<object>,
): OptionRules<Options> => {
  const rules = withEngineOptions<KeyImportOptions>(
    { passphrase: true, kid: true },
    { password: sameAs('passphrase'), ...foreign },
  );
  return { ...rules, takes: { ...rules.takes, ...more } } as OptionRules<Options>;
};

/** Whether the member `key` or `privateKey` of an object can be the key that the object stands for. */
const isWrappedKey = (member: unknown): boolean =>
  typeof member === 'string' || isByteSource(member) || isKeyObject(member) || isJwk(member);

function openSource(source: unknown, opening: Opening): StoredKey | PlainValues {
  if (typeof source === 'string') return openEncodedKey(source, opening);
  if (isByteSource(source)) return openEncodedKey(asBytes(source, 'the key'), opening);
  const members = source as Members;
  if (isKeyObject(source)) return openSource(opening.secret(derOfKeyObject(members)), opening);
  if (Object.prototype.toString.call(source) !== '[object Object]') {
    throw wrongType('the key', "PEM text, DER bytes, a JWK, a KeyObject or an object of the key's values", source);
  }
  const jwk = jwkIn(members);
  if (jwk) return openJwk(jwk, opening);
  if ('e' in members || 'curve' in members) return { form: 'values', members };
  const inner = [members.key, members.privateKey].find(isWrappedKey) ?? keyAmongMembers(members, opening.kid);
  if (inner === undefined) return { form: 'values', members };
  const passphrase = opening.passphrase ?? passphraseBytes(members.passphrase, opening.secret);
  return openSource(inner, { ...opening, passphrase });
}

/** Finds the key in `source`, decrypts it if need be, and gives it to `reader`. Every array made on the way is wiped. */
export function readKey<Key>(source: unknown, { passphrase, kid }: KeyImportOptions, reader: KeyReader<Key>): Key {
  kid ??= undefined;
  if (kid !== undefined && typeof kid !== 'string') throw wrongType('kid', 'a string', kid);
  const { title, types } = reader;
  return withSecretText(() =>
    withSecrets((secret) => {
      const key = openSource(source, { types, kid, secret, passphrase: passphraseBytes(passphrase, secret) });
      if (key.form !== 'values' && !types.includes(key.type)) {
        throw unsupported(`expected ${title}, got a key of type ${key.type}`);
      }
      return reader.read(key, secret);
    }),
  );
}
