import { createPrivateKey, generatePrimeSync } from 'node:crypto';
import { toNumber } from '#testing/bytes';
import made from '../../../../test-vectors/rsa/openssl-keys.json' with { type: 'json' };

/** Keys of 1025 and 2049 bits with e = 3, and of 1031 and 2048 bits with e = 65537, and things that are no key. */
export const openssl = made;

/** A key's numbers as OpenSSL reads them. */
export function numbersByOpenssl(pem: string): Record<string, bigint> {
  const { kty: _, ...jwk } = createPrivateKey(pem).export({ format: 'jwk' });
  return Object.fromEntries(
    Object.entries(jwk).map(([name, text]) => [name, toNumber(Buffer.from(text, 'base64url'))]),
  );
}

/** A prime that suits e = 3. */
export const primeOf = (bits: number) => generatePrimeSync(bits, { bigint: true, add: 6n, rem: 5n });
