/** Objects that are no key, but have keys as members: the credentials of a service, or a map from each kid to a PEM. */
import { RnsError } from '@rns-toolkit/core';
import { listOfKids, noSuchKid } from './jwk';
import { isKeyObject } from './key-objects';
import type { Members } from './stored-key';

const isKey = (member: unknown): boolean =>
  typeof member === 'string' ? member.includes('-----BEGIN ') : isKeyObject(member);

const isPrivateKey = (key: unknown): boolean =>
  typeof key === 'string' ? key.includes('PRIVATE KEY-----') : (key as Members).type === 'private';

/**
 * The member that `kid` names. Without a kid, it is the only private key, or else the only key. The result is undefined
 * if no member is a PEM or a key object.
 */
export function keyAmongMembers(object: Members, kid: string | undefined): unknown {
  const names = Object.keys(object).filter((name) => isKey(object[name]));
  if (names.length === 0) return undefined;
  if (kid !== undefined) {
    if (!names.includes(kid)) throw noSuchKid(names);
    return object[kid];
  }
  const privateNames = names.filter((name) => isPrivateKey(object[name]));
  const candidates = privateNames.length > 0 ? privateNames : names;
  if (candidates.length === 1) return object[candidates[0]];
  const message = `the object holds ${candidates.length} keys; choose one by its kid: ${listOfKids(candidates)}`;
  throw new RnsError('UNSUPPORTED', message, { option: 'kid' });
}
