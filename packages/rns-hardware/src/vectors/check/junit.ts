/** A check's result as JUnit XML, for a CI server. */
import { escapeXml, printable } from '@rns-toolkit/core/internal';
import { textOf } from '../formats/text';
import type { OutputCheck } from './check';
import { aligned, mismatchRows } from './report';

const xml = (text: string): string => escapeXml(printable(text, '?'));

/** One test of a JUnit report. */
export interface JunitTest {
  readonly name: string;
  /** JUnit calls a wrong result a failure, and a test that could not be carried out an error. */
  readonly problem?: { readonly tag: 'failure' | 'error'; readonly message: string; readonly lines: readonly string[] };
}

function junitTests({ corners, reason }: OutputCheck): JunitTest[] {
  if (reason) return [{ name: 'the output is understood', problem: { tag: 'error', message: reason, lines: [] } }];
  const tests = corners.map(
    ({ corner, cases, failed, firstMismatch }): JunitTest => ({
      name: corner,
      problem: firstMismatch && {
        tag: 'failure',
        message: `${failed} of ${cases} failed, first in step ${firstMismatch.step}`,
        lines: aligned([
          ...mismatchRows(firstMismatch),
          ...firstMismatch.causes.map(({ message }) => ['likely', message] as const),
        ]),
      },
    }),
  );
  return [...tests, { name: 'no surplus output' }];
}

/** A JUnit report with one suite. */
export function junitSuite(suite: string, tests: readonly JunitTest[]): string {
  const operation = xml(suite);
  const hasError = tests.some(({ problem }) => problem?.tag === 'error');
  const failures = tests.filter(({ problem }) => problem?.tag === 'failure').length;
  const totals = `tests="${tests.length}" failures="${failures}"${hasError ? ' errors="1"' : ''}`;
  return textOf([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="${operation}" ${totals}>`,
    ...tests.map(({ name, problem }) => {
      const opening = `    <testcase classname="${operation}" name="${xml(name)}"`;
      if (!problem) return `${opening}/>`;
      const { tag, message, lines } = problem;
      return `${opening}><${tag} message="${xml(message)}">${lines.map(xml).join('\n')}</${tag}></testcase>`;
    }),
    '  </testsuite>',
    '</testsuites>',
  ]);
}

/** One test for each corner, with all random cases in one, so that the report stays small. */
export const junitReport = (check: OutputCheck): string => junitSuite(check.operation, junitTests(check));
