/** The result of a ROM's check for people, and as JUnit XML. */
import { printable } from '@rns-toolkit/core/internal';
import { hex } from '../../formats/text';
import { junitSuite } from '../junit';
import { RADIX_WORDS } from '../radix';
import { aligned } from '../report';
import type { TableCheck } from './check-table';

function details({ firstMismatch, causes, radix }: TableCheck): string[] {
  const readAs = ['read as', `${RADIX_WORDS[radix]} words`] as const;
  if (!firstMismatch) return aligned([readAs]);
  const { address, row, column, expected, got, line } = firstMismatch;
  return aligned([
    readAs,
    ['word', `${address} (row ${row}${column === undefined ? '' : `, column ${column}`})`],
    ['expected', hex(expected)],
    ['got', `${typeof got === 'bigint' ? hex(got) : got} (line ${line})`],
    ...causes.map(({ message }) => ['likely', message] as const),
  ]);
}

const verdictOf = ({ passed, table, words, wrong }: TableCheck): string =>
  printable(
    passed ? `PASS: all ${words} words of ${table} are right` : `FAIL: of ${words} words of ${table}, ${wrong} wrong`,
    '?',
  );

/** The report for people. */
export const describeTableCheck = (check: TableCheck): string => [verdictOf(check), ...details(check)].join('\n');

/** A JUnit report with one test. */
export const tableJunitReport = (check: TableCheck): string =>
  junitSuite('constants', [
    {
      name: check.table,
      problem: check.passed ? undefined : { tag: 'failure', message: verdictOf(check), lines: details(check) },
    },
  ]);
