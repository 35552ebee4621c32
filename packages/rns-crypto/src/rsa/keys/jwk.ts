/** Keys as JSON Web Keys (RFC 7518, 6.3). Members that limit a key's use, such as `alg`, are not read. */
import { assertOperandBits, bytesToNumber, numberToBytes, wrongType } from '@rns-toolkit/core/internal';
import { fromBase64, toBase64Url } from '../../bytes/base64';
import { invalidKey, manyPrimes, NUMBER_NAMES, type PrivateNumbers, type RsaNumbers } from './numbers';
import { wrongContainer, wrongKeyType } from './other-kinds';

export type RsaJwk = { kty?: string } & { [Name in keyof PrivateNumbers]?: string };

export function readJwk(jwk: RsaJwk): Partial<PrivateNumbers> {
  const { kty } = jwk;
  if ('keys' in jwk) throw wrongContainer('a JWK set');
  if (typeof kty !== 'string' || !/^\w{1,16}$/.test(kty)) throw invalidKey('a JWK needs the member "kty": "RSA"');
  if (kty !== 'RSA') throw wrongKeyType(kty);
  if ('oth' in jwk) throw manyPrimes();
  const entries = NUMBER_NAMES.filter((name) => jwk[name] !== undefined).map((name) => {
    const text = jwk[name];
    if (typeof text !== 'string') throw wrongType(`the JWK's ${name}`, 'a base64url string', text);
    assertOperandBits(6 * text.length, `the JWK's ${name}`);
    return [name, bytesToNumber(fromBase64(text, `the JWK's ${name}`))];
  });
  return Object.fromEntries(entries);
}

export function writeJwk(numbers: RsaNumbers): RsaJwk {
  const entries = Object.entries(numbers).map(([name, value]) => [name, toBase64Url(numberToBytes(value))]);
  return { kty: 'RSA', ...Object.fromEntries(entries) };
}
