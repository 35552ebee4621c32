import { Command, Option } from 'commander';
import { expect, test } from 'vitest';
import { rns, scratchFolder } from '#testing/cli';
import { protectNegative, watchOptions } from './arguments';

test('an option’s value stays as it was typed, even if it looks like a negative number', () => {
  const words = ['--label', '-0x1', '--hash', 'a', '-0x2'];
  const command = new Command()
    .argument('<n>')
    .option('--label <text>')
    .addOption(new Option('--hash <h>').choices(['a']));
  watchOptions(command, words);
  command.parse(words.map(protectNegative), { from: 'user' });
  expect([command.opts(), command.args]).toEqual([{ label: '-0x1', hash: 'a' }, ['−0x2']]);
});

const BASES = '--modulus 1009 --base-a 61,53,59 --base-b 47,43,41';

test.each([
  ['params --modulus 1009 --second kawamura --second-tuning precision=6,offset=1/2', []],
  [
    `params ${BASES} --width 9 --second mixed-radix --redundant 8 --first-tuning phi=4,phi=6 --headroom 2 --headroom 1`,
    [/--headroom is given twice/, /phi of .* given twice/, /--width has no/, /--redundant has no/, /phi of .* bajard/],
  ],
  ['vectors qfs --modulus 209 --first kawamura --count 1 --formats json --out set', [/--first has no effect/]],
  ['unit list --modulus 13 --no-directed', [/--no-directed has no effect/, /--modulus has no effect/]],
  ['params --modulus 1009 --out -', [/saved under the name "-"/]],
  ['divide 9 2 --moduli 5,011,,7', [/thousands separator/, /empty place/]],
])('rns %s works, and names what it passes over', (line, messages) => {
  const { status, stderr } = rns(line.split(' '), { cwd: scratchFolder() });
  expect(stderr.split('\n').slice(0, -1)).toEqual(messages.map((message) => expect.stringMatching(message)));
  expect(status).toBe(0);
});

test.each([
  ['modexp --file -', 'base,exponent,modulus\n', /standard input has no rows/],
  [
    'params --config -',
    Buffer.from(
      '```json\n// caf\xe9\n{"format": "rns-parameters", "formatVersion": 1, "modulus": 7, "baseA": [61], "baseB": [59]}\n```',
      'latin1',
    ),
    /standard input:2: some characters are not UTF-8/,
  ],
])('rns %s works, and says what its file lacks', (line, input, message) => {
  expect(rns(line.split(' '), { input })).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
});

test.each([
  [['modexp', '--file', 'a.csv', '--file', 'b.csv'], /--file is given twice/],
  [['bench', 'division', '--out', ''], /name of the output is empty/],
])('%j is refused, since it would lose a result', (args, message) => {
  expect(rns(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
