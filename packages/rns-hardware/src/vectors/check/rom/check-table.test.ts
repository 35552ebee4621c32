import { describe, expect, test } from 'vitest';
import { refusal } from '#testing/refusal';
import { filesOf, tableOf } from '../../vectors.fixture';
import { benchFor, busOf, hexWords } from '../check.fixture';
import { checkTable } from './check-table';
import { describeTableCheck } from './report';

const { set } = benchFor('montmul', { count: 1 });
const files = filesOf(set, ['hex', 'coe', 'mif']);
const matrix = tableOf(set, 'first.matrix');
const moduli = [47n, 43n, 41n, 8n];
const check = (rom, options = {}) => checkTable(files['constants.json'], rom, { table: 'first_matrix', ...options });
const textOf = (rows) => rows.map(hexWords).join('\n');
const changed = (change) => matrix.map((row, j) => row.map((word) => change(word, moduli[j])));
const negated = changed((word, m) => (m - word) % m);
const transposed = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));

test('every ROM file of a set passes as its own table', () => {
  const roms = Object.keys(files).filter((name) => name.startsWith('rom_'));
  expect(roms.length).toBeGreaterThan(60);
  expect(roms.filter((name) => !check(files[name], { table: name.slice(0, -4) }).passed)).toEqual([]);
});

describe.each(
  Object.entries({
    binary: (rows) =>
      rows
        .flat()
        .map((word) => word.toString(2).padStart(6, '0'))
        .join('\n'),
    'packed rows': (rows) => textOf(rows.map((row) => [busOf(row)])),
    'addresses and padding': (rows) =>
      `${rows
        .map((row, j) => `@${3 * j} ${hexWords(row)}`)
        .reverse()
        .join('\n')}\n@c 0 0 xx`,
    'a decimal .coe': (rows) =>
      `; mine\nMEMORY_INITIALIZATION_RADIX = 10;\nMEMORY_INITIALIZATION_VECTOR = ${rows.join(',\n')};`,
    'a .mif with a range': (rows) =>
      `DEPTH = 16; DATA_RADIX = UNS;\nCONTENT\nBEGIN\n[0..F] : 0;\n0 : ${rows.flat().join(' ')}; % all %\nEND;`,
    'a .mif with comments': (rows) =>
      `CONTENT BEGIN\n${rows.map((row, j) => `${(3 * j).toString(16)} : ${hexWords(row)};--row`).join('\n')}\nEND;`,
    ModelSim: (rows) => rows.map((row, j) => `${3 * j}: ${hexWords(row)}`).join('\n'),
  }),
)('%s', (_, write) => {
  test('passes when it is right, and shows one wrong word', () => {
    expect(check(write(matrix)).passed).toBe(true);
    expect(check(write(matrix.with(2, matrix[2].with(1, matrix[2][1] ^ 1n))))).toMatchObject({
      wrong: 1,
      firstMismatch: { address: 7, row: 'b2', column: 'a1' },
      causes: [],
    });
  });
});

test.each([
  [['negated'], negated],
  [['transposed'], transposed(matrix)],
  [['reversed'], matrix.toReversed()],
  [['reversed'], [matrix.flat().reverse()]],
  [['negated', 'transposed'], transposed(negated)],
  [[], changed((word) => word + 1n)],
])('a ROM that is %j fails, and is told so', (kinds, rows) => {
  const { verdict, causes } = check(textOf(rows));
  expect([verdict, causes.map(({ kind }) => kind)]).toEqual(['fail', kinds]);
});

test.each([
  ['signed', { signed: true }, changed((word, m) => (2n * word > m ? 64n + word - m : word))],
  ['scaled', { scale: 64n }, changed((word, m) => (m % 2n ? (word * 64n) % m : word))],
])('%s words pass only when they are announced', (kind, options, rows) => {
  expect(check(textOf(rows))).toMatchObject({ passed: false, causes: [{ kind }] });
  expect(check(textOf(rows), options).passed).toBe(true);
});

test('a constant with the other sign is recognised as the table that it is', () => {
  const { causes } = check(files['rom_second_range_residues.hex'], { table: 'second_corrections' });
  expect(causes).toMatchObject([{ kind: 'negated' }, { message: 'it is the table second_range_residues' }]);
});

test('without a name, the table is the one that the ROM is most like', () => {
  expect(check(textOf(transposed(matrix)), { table: undefined })).toMatchObject({
    table: 'first_matrix',
    passed: false,
  });
  expect(() => check('3f 3f 3f', { table: undefined })).toThrow(refusal('INVALID_ENCODING', /like no table/));
});

test.each([
  '',
  textOf(matrix.slice(0, 3)),
  textOf([matrix.flat().slice(0, 4)]),
  `${textOf(matrix)} 1`,
  `${textOf(matrix)}\nend`,
])('there is no verdict on %j', (rom) => expect(() => check(rom)).toThrow(refusal('INVALID_ENCODING')));

test.each([
  ['rom_moduli.hex', { table: 'moduli', scale: 64n }],
  ['rom_moduli.hex', { table: undefined, signed: true }],
  ['rom_first_matrix.hex', { scale: 0n }],
  ['rom_first_matrix.hex', { modulo: true }],
])('for %s, the options %o cannot apply and are refused', (file, options) => {
  expect(() => check(files[file], options)).toThrow(/scale|signed|modulo/);
});

test('the report says in which radix the words were read', () => {
  expect(describeTableCheck(check(matrix.flat().join('\n')))).toMatch(/^PASS.*\n +read as +decimal/);
  expect(check(textOf(matrix)).radix).toBe(16);
});
