/** Each script runs in a process of its own, on the built files, and must exit by itself. */
import { projectRoot } from '#testing/cli';
import { nodeOutput } from '#testing/deployments';

const IMPORTS = {
  module: "import { modPowBatch } from 'rns-toolkit/batch'; import { RnsError } from 'rns-toolkit';",
  commonjs: "const { modPowBatch } = require('rns-toolkit/batch'); const { RnsError } = require('rns-toolkit');",
};

// Powers of 2 modulo 2^k − 1 are known without a slow oracle.
const HELPERS = `
  let workers = 0;
  process.on('worker', () => workers++);
  const widthOf = (i) => BigInt(2040 + (i % 3));
  const jobs = (length) =>
    Array.from({ length }, (_, i) => ({ base: 2n, exponent: 3n ** 1290n + BigInt(i), modulus: 2n ** widthOf(i) - 1n }));
  async function right(length, options) {
    const results = await modPowBatch(jobs(length), { engine: 'wasm', ...options });
    return jobs(length).every(({ exponent }, i) => results[i] === 2n ** (exponent % widthOf(i)));
  }`;

/** Well below the time after which idle workers end, so a worker that holds the process shows. */
export const TIMEOUT = 25_000;

/** A script that prints as JSON what `body` returns. */
export const scriptOf = (body, type) =>
  `${IMPORTS[type]} ${HELPERS} (async () => { ${body} })().then((x) => console.log(JSON.stringify(x)));`;

/** What `body` returns in a new process. */
export const run = (body, { type = 'module', cwd = projectRoot, flags = [] } = {}) =>
  nodeOutput([...flags, `--input-type=${type}`, '-e', scriptOf(body, type)], { cwd, timeout: TIMEOUT });

/** The first batch finds that workers fail, and the second no longer tries them. */
export const TWO_BATCHES = `
  const first = [await right(40), workers];
  return [first[0], await right(40), workers === first[1]];`;
