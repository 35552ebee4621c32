/** These run in processes with a 512 MB heap, where a missing guard ends in a crash or a time-out. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot, rnsScript, scratchFolder } from '#testing/cli';

const node = (args: string[], cwd: string) =>
  spawnSync(process.execPath, ['--max-old-space-size=512', ...args], { cwd, encoding: 'utf8', timeout: 120_000 });

const PRELUDE = `
  for (const entry of ['core', 'crypto', 'batch', 'hardware', 'bench']) {
    Object.assign(globalThis, await import('rns-toolkit/' + entry));
  }
  const two = (bits) => 1n << BigInt(bits);
  const [longModulus, longOperand, huge] = [16384, 2 ** 20, 2 ** 27].map((bits) => two(bits) + 1n);
  const [largestModulus, largestOperand] = [16384, 2 ** 20].map((bits) => two(bits) - 3n);
  const [A, B] = [[5n, 7n, 11n], [13n, 17n, 19n]].map(createBase);
  const primeBase = (count) => {
    const primes = [];
    for (let n = 3; primes.length < count; n += 2) {
      let divisor = 3;
      while (divisor * divisor <= n && n % divisor > 0) divisor += 2;
      if (divisor * divisor > n) primes.push(BigInt(n));
    }
    return createBase(primes);
  };`;

const CALLS = {
  LIMIT_EXCEEDED: [
    'modPow(2n, 3n, longModulus)',
    'modPow(huge, 3n, 7n)',
    'modPow(2n, longOperand, largestModulus, { reduction: "qfs" })',
    'modInverse(longOperand, 7n)',
    'createModulus(7n).pow(2n, new Uint8Array(2 ** 17 + 1))',
    'modPowBatch([{ base: 2n, exponent: longOperand, modulus: 7n }])',
    'isProbablePrime(longModulus)',
    'rsa.importKey({ n: longModulus, e: 3n })',
    'rsa.importKey({ kty: "RSA", n: "B".repeat(1e8), e: "AQAB" })',
    'rsa.importKey(new Uint8Array(2 ** 20 + 1))',
    'dh.createGroup({ p: longModulus, g: 2n })',
    'weierstrass({ p: longModulus, n: 3n, h: 1n, a: 1n, b: 1n, Gx: 1n, Gy: 1n })',
    'bls12_381.fields.Fp12.pow(bls12_381.fields.Fp12.ONE, longOperand)',
    'bls12_381.fields.Fp2.mul(bls12_381.fields.Fp2.ONE, longOperand)',
    'bls12_381.G1.mapToCurve(longOperand)',
    'evm.modexp(new Uint8Array(96).fill(255))',
    'createDivider(longModulus)',
    'createDivider(7n, { maxDividend: largestOperand })',
    'createDivider(7n, { maxDividend: two(120000) })',
    'createDivider(two(4096) - 1n, { method: "qfs-tables" })',
    'createBase([longModulus, 3n])',
    'createBase(Array(2000).fill(largestModulus))',
    'chooseModuli({ count: 50000 })',
    'chooseModuli({ bits: 64, coprimeTo: Array(1000).fill(largestOperand) })',
    'chooseBases({ modulus: 7n, redundantModulus: huge })',
    'createExtension("shenoy-kumaresan", { from: A, to: B, redundantModulus: huge })',
    'createExtension("bajard", { from: primeBase(3000), to: Array(1e5).fill(2n), exact: false })',
    'createExtension("mixed-radix", { from: primeBase(12000), to: [2n] })',
    'createExtension("mrpr", { from: primeBase(3000), to: [2n] })',
    'createMontgomery({ modulus: 3n, baseA: A, baseB: B }).toMontgomery(longOperand)',
    'createMagnitude(primeBase(12000), { method: "core-function" })',
    'createMagnitude(A, { method: "core-function", weights: [longOperand, 1n, 1n] })',
    'createWrapTest(A, { extraModulus: longModulus })',
    'chooseDivisionBase("banerji", largestOperand)',
    'createDivision(primeBase(2800), { method: "convergence" })',
    'createDivision(primeBase(1200), { method: "lu-chiang" })',
    'createScaling(A, [huge])',
    'createRedundantCode(createBase([largestModulus]), 1024)',
    'compileProgram((builder) => builder.table(1e5, 1e5))',
    'compileProgram((builder) => builder.constant(huge))',
    'new Machine([7n]).run(compileProgram((b) => b.call(b.routine(() => b.store(b.variables(1))), 2 ** 31)))',
    'createVectors("montmul", { modulus: longModulus })',
    'createVectors("modexp", { modulus: largestModulus, trace: "steps" })',
    'benchMontgomery({ modulus: longModulus })',
    'benchExtensions({ baseA: [3n, 5n], redundantModulus: huge })',
  ],
  OUT_OF_RANGE: [
    'createBase([-huge])',
    'chooseModuli({ count: 1e9, family: "primes" })',
    'chooseModuli({ bits: 64, coprimeTo: [0n] })',
    'p256.Point.BASE.multiply(huge)',
    'rsa.generateKey(16385)',
    'benchModexp({ bits: [16385] })',
  ],
  // Just within the limits.
  true: [
    'modPow(largestOperand, 3n, largestModulus) === largestOperand ** 3n % largestModulus',
    'modPow(3n, largestOperand, 65537n) === 3n ** (largestOperand % 65536n) % 65537n',
    '((base) => fromResidues(base, base.moduli.map((m) => m - 1n)) === base.range - 1n)(primeBase(58000))',
    `((m) => m.fromMontgomery(m.toMontgomery(5n)) === 5n)(
      createMontgomery({ ...chooseBases({ modulus: largestModulus, width: 16 }), folded: true }))`,
  ],
};

test.each(Object.entries(CALLS))('calls at the limits give %s', (outcome, calls) => {
  const attempts = calls.map(
    (call) => `try { console.log(await (${call})); } catch (error) { console.log(error.code); }`,
  );
  const { stdout, stderr } = node(['--input-type=module', '--eval', [PRELUDE, ...attempts].join('\n')], projectRoot);
  const outcomes = stdout.split('\n');
  expect(
    calls.filter((_, i) => outcomes[i] !== outcome),
    stderr,
  ).toEqual([]);
});

const table = (exponent: string) => `base,exponent,modulus\n2,${exponent},7\n`;
const tenMillionDigits = () => '9'.repeat(1e7);
const parameters = (baseA: string[]) =>
  JSON.stringify({ format: 'rns-parameters', formatVersion: 1, modulus: 7, baseA });

/** The arguments, the message, and the content of the file `input`. */
const COMMANDS: [string, RegExp, (() => string)?][] = [
  ['modexp 2 3 2^16384', /limit is 16384/],
  ['modexp 2 2^999999999 7', /limit is 1048576/],
  ['modexp --file input', /input:2: the row has more than/, () => table(tenMillionDigits())],
  ['modexp --file input', /input:2: exponent is too large/, () => table('9'.repeat(2e6))],
  ['modexp --file input', /input:2: the line has more than/, () => table('9'.repeat(4e7))],
  ['modexp --file input', /too many parts/, () => table(`${'3^600000+'.repeat(1e5)}1`)],
  ['modexp --file input', /is too large/, () => `{"base": 2, "exponent": "${tenMillionDigits()}", "modulus": 7}`],
  ['modexp --file input', /JSON values/, () => `[${'0,\n'.repeat(1e7)}0]`],
  ['params --config input', /too many parts/, () => parameters(Array(1e5).fill('3^600000'))],
  ['params --modulus p256 --base-a 3^600000,5^400000', /limit is 16384/],
  ['conformance input', /more than 262144 cases/, () => 'A = 1\n\n'.repeat(9e6)],
  ['bench merge input', /JSON values/, () => `[${'{},'.repeat(2e7)}{}]`],
  ['rsa sign - --key input', /limit of 1 MiB/, tenMillionDigits],
  ['divide 2^4000 3 --method lu-chiang --explain', /--explain would show more/],
  ['divide 2^1000000 3', /GiB/],
  ['vectors modexp --modulus 1009 --exponent-bits 70000 --trace steps --out set', /max-old-space-size/],
];

test.each(COMMANDS)('rns %s is refused with %s', (command, message, content) => {
  const folder = scratchFolder();
  if (content) writeFileSync(join(folder, 'input'), content());
  expect(node([rnsScript, ...command.split(' ')], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('conformance cases share what they inherit', () => {
  const folder = scratchFolder();
  const shared = Array.from({ length: 250 }, (_, i) => `f${i} = 1\n`).join('');
  writeFileSync(join(folder, 'input'), `[section]\n${shared}${'\nA = 1\n'.repeat(2e5)}`);
  expect(node([rnsScript, 'conformance', 'input'], folder).stdout).toMatch(/0 passed, 0 failed, 200001 skipped/);
});
