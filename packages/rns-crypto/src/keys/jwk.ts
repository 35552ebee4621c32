/** JSON Web Keys and their sets (RFC 7517). Members that limit a key's use, such as `alg`, are not read. */
import { RnsError } from '@rns-toolkit/core';
import { asBytes, assertOperandBits, isByteSource, printable, wrongType } from '@rns-toolkit/core/internal';
import { fromBase64 } from '../bytes/base64';
import { invalidKey, shownName, unsupported } from './refusals';
import type { JwkKey, Members, Opening } from './stored-key';

/** Services write the members that a key lacks as null, or as an empty string or list. */
export const isAbsent = (member: unknown): boolean =>
  member === undefined || member === null || (member as { length?: unknown }).length === 0;

/** Whether the value is an object with a member `kty`. */
export const isJwk = (value: unknown): value is Members =>
  typeof value === 'object' && value !== null && 'kty' in value;

/** The JWK or JWK set that an object is. Azure Key Vault and node:crypto put a JWK in a member named `key`. */
export function jwkIn(object: Members): Members | undefined {
  if (Array.isArray(object.keys) || 'kty' in object) return object;
  return isJwk(object.key) ? object.key : undefined;
}

/** A new array with the bytes of the member `name`. Azure's client library gives bytes, where JSON has base64url. */
export function bytesOfMember(members: Members, name: string): Uint8Array {
  const [member, title] = [members[name], `the JWK's ${name}`];
  if (typeof member !== 'string' && !isByteSource(member)) throw wrongType(title, 'a base64url string', member);
  assertOperandBits(typeof member === 'string' ? 6 * member.length : 8 * member.byteLength, title);
  return typeof member === 'string' ? fromBase64(member, title) : Uint8Array.from(asBytes(member, title));
}

/**
 * Our name for a JWK's type, or else its own in quotes. An OKP key's type is its curve. The ending -HSM only says that
 * a service keeps the private half in hardware.
 */
function typeOf({ kty, crv }: Members): string {
  const family = shownName(kty).toUpperCase().replace(/-HSM$/, '');
  if (family === 'RSA' || family === 'EC') return family;
  if (family !== 'OKP') return `"${shownName(kty)}"`;
  return (
    ['Ed25519', 'X25519'].find((type) => type.toLowerCase() === shownName(crv).toLowerCase()) ?? `"${shownName(crv)}"`
  );
}

/** The first few kids, for a message. */
export function listOfKids(kids: readonly unknown[]): string {
  const shown = kids.slice(0, 8).map((kid) => (typeof kid === 'string' ? `"${printable(kid.slice(0, 80))}"` : 'none'));
  return shown.join(', ') + (kids.length > shown.length ? ', …' : '');
}

/** The refusal of a `kid` that is none of `kids`. */
export const noSuchKid = (kids: readonly unknown[]): RnsError =>
  new RnsError('UNKNOWN_NAME', `no key has the kid that was given; the kids are ${listOfKids(kids)}`, {
    option: 'kid',
  });

/** The one key of a set that has the wanted kid and type. Keys of different types may share a kid (section 4.5). */
function chooseFromSet(entries: readonly unknown[], { kid, types }: Opening): Members {
  const keys = entries.filter(isJwk);
  if (keys.length === 0) throw unsupported('the JWK set holds no key');
  const named = keys.filter((key) => kid === undefined || key.kid === kid);
  if (named.length === 0) throw noSuchKid(keys.map((key) => key.kid));
  const fitting = named.filter((key) => types.includes(typeOf(key)));
  // A key of another type is returned so that its refusal can name the type.
  if (fitting.length <= 1) return fitting[0] ?? named[0];
  const advice =
    kid === undefined ? `choose one by its kid: ${listOfKids(fitting.map((key) => key.kid))}` : 'they share the kid';
  throw new RnsError('UNSUPPORTED', `the JWK set has ${fitting.length} keys that fit; ${advice}`, { option: 'kid' });
}

/** The key that a JWK is, or that `opening` chooses from a set. */
export function openJwk(jwk: Members, opening: Opening): JwkKey {
  const members = Array.isArray(jwk.keys) ? chooseFromSet(jwk.keys, opening) : jwk;
  if (typeof members.kty !== 'string' || shownName(members.kty) !== members.kty) {
    throw invalidKey('a JWK needs the member "kty", which is "RSA", "EC" or "OKP"');
  }
  if (opening.kid !== undefined && !isAbsent(members.kid) && members.kid !== opening.kid)
    throw noSuchKid([members.kid]);
  return { form: 'jwk', type: typeOf(members), members };
}
