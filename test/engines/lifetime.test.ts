/** No cache keeps a secret modulus, or a machine with its tables, once the caller has let go of it. */
import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { nodeOutput } from '#testing/deployments';
import { allEngines } from '#testing/engines';

const { privateKey } = generateKeyPairSync('rsa', {
  modulusLength: 512,
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  publicKeyEncoding: { type: 'spki', format: 'pem' },
});

// The list of moduli is shared by a machine and its kernel, so it is collected only if both are.
const SCRIPT = `
  import { createModulus, modPow, rsa } from 'rns-toolkit';
  import { modPowBatch } from 'rns-toolkit/batch';
  import { Machine } from 'rns-toolkit/core';
  const [engine, pem] = JSON.parse(process.argv[1]);
  const [used, { run }] = [[], Machine.prototype];
  Machine.prototype.run = function (...args) {
    used.push(new WeakRef(this.moduli));
    return run.apply(this, args);
  };
  // A power runs on the layer under Machine, which is not exported. Its list is caught when the engine goes through it.
  const { map } = Array.prototype;
  Array.prototype.map = function (...args) {
    if (this.length === 1 && [1019n, 1021n, 1031n].includes(this[0])) used.push(new WeakRef(this));
    return map.apply(this, args);
  };
  const uses = {
    modulus: () => createModulus(1019n, { engine }).pow(2n, 3n),
    modPow: () => modPow(2n, 3n, 1021n, { engine }),
    rsa: () => rsa.sign(rsa.importKey(pem, { engine }), new Uint8Array(1)),
    batch: () => modPowBatch([{ base: 2n, exponent: 3n, modulus: 1031n }], { engine }),
  };
  const outcomes = {};
  for (const [name, use] of Object.entries(uses)) {
    await use();
    await new Promise(setImmediate);
    gc();
    outcomes[name] = used.length > 0 && used.splice(0).every((moduli) => !moduli.deref()) ? 'gone' : 'kept';
  }
  console.log(JSON.stringify(outcomes));`;

test.each(allEngines)('a modulus goes with its last user on %s', (engine) => {
  const outcomes = nodeOutput([
    '--expose-gc',
    '--input-type=module',
    '-e',
    SCRIPT,
    JSON.stringify([engine, privateKey]),
  ]);
  expect(outcomes).toEqual({ modulus: 'gone', modPow: 'gone', rsa: 'gone', batch: 'gone' });
});
