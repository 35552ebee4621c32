/** The key objects of node:crypto and WebCrypto. They are known by their shape, so no runtime's module is imported. */
import { invalidKey, unsupported } from './refusals';
import type { Members } from './stored-key';

interface KeyObject {
  readonly type: string;
  export(options: { type: string; format: 'der' }): Uint8Array;
}

interface NodeGlobals {
  readonly process?: { getBuiltinModule?(name: string): { KeyObject?: { from?(key: object): KeyObject } } | undefined };
}

/** WebCrypto exports only asynchronously, but a runtime that has node:crypto can turn its keys into KeyObjects. */
function keyObjectOf(cryptoKey: Members): KeyObject {
  if (!cryptoKey.extractable) throw invalidKey('this CryptoKey is not extractable');
  const nodeKeys = (globalThis as NodeGlobals).process?.getBuiltinModule?.('node:crypto')?.KeyObject;
  try {
    if (nodeKeys?.from) return nodeKeys.from(cryptoKey);
  } catch {
    // A key of another implementation of WebCrypto gets the same advice as one in a browser.
  }
  throw unsupported("this CryptoKey cannot be read at once; pass the result of crypto.subtle.exportKey('jwk', key)");
}

const isCryptoKey = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object CryptoKey]';

const isCertificate = (object: Members): boolean => typeof object.checkIssued === 'function';

/** Whether the value is a KeyObject, a CryptoKey or an X509Certificate. */
export function isKeyObject(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const object = value as Members;
  const key = (isCertificate(object) ? object.publicKey : object) as Members | undefined;
  return isCryptoKey(object) || (typeof key?.export === 'function' && typeof key.type === 'string');
}

/** A new array with the DER of the key in an object that `isKeyObject` accepts. */
export function derOfKeyObject(object: Members): Uint8Array {
  const held = isCertificate(object) ? object.publicKey : object;
  const key = isCryptoKey(object) ? keyObjectOf(object) : (held as KeyObject);
  if (key.type === 'secret') throw unsupported('this is a symmetric key, not a public or private one');
  return key.export({ type: key.type === 'private' ? 'pkcs8' : 'spki', format: 'der' });
}
