import { createBase } from '@rns-toolkit/core';
import { modulo } from '#testing/oracles';
import { type VectorFormat, vectorFiles } from './formats/files';
import type { VectorSet } from './set/vector-set';

export const P256 = 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n;

/** Of mixed widths, in no order, and with an even modulus. */
export const ownDesign = {
  modulus: 1_000_003n,
  baseA: createBase([251n, 65_521n, 1024n]),
  baseB: createBase([8191n, 509n, 127n]),
  redundantModulus: 5n,
};

export function filesOf(set: VectorSet, formats?: VectorFormat[]) {
  const files: Record<string, string> = {};
  for (const { file, text } of vectorFiles(set, { formats })) files[file] = (files[file] ?? '') + text;
  return files;
}

export const moduliIn = (set: VectorSet, letters = 'abr') =>
  set.channels.filter(({ name }) => letters.includes(name[0])).map(({ modulus }) => modulus);

export const residuesOf = (x: bigint, moduli: readonly bigint[]) => moduli.map((m) => modulo(x, m));

export function tableOf(set: VectorSet, name: string) {
  const table = set.tables.find((candidate) => candidate.name === name);
  if (!table) throw new Error(`no table ${name}`);
  const [rows, columns] = [table.rows, table.columns ?? 1].map((axis) =>
    typeof axis === 'number' ? axis : axis.length,
  );
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => table.word(row, column)),
  );
}
