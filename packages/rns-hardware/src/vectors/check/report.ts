/** A check's result as a report for people. */
import { printable } from '@rns-toolkit/core/internal';
import { hex } from '../formats/text';
import type { OutputCheck } from './check';
import { EXACT } from './compare';
import type { WrongStep } from './diagnosis/diagnosis';
import type { LikelyCause } from './likely-cause';
import type { Mismatch } from './mismatch';

const MAX_LISTED = 8;

const listed = (names: readonly string[]): string =>
  names.length > 2 * MAX_LISTED ? `${names.length} signals` : names.join(', ');

/** The rows that say where a mismatch is, each a name and a value. */
export function mismatchRows(mismatch: Mismatch): [string, string][] {
  const { corner, step, round, channel, modulus, wrongChannels, expected, got, line } = mismatch;
  const others = wrongChannels.slice(1);
  const also = others.length > MAX_LISTED ? `${others.length} more` : others.join(' ');
  const where = `${channel}${modulus ? ` (modulus ${modulus})` : ''}${also && `, and ${also}`}`;
  return [
    ['case', `${mismatch.case} (${corner})`],
    ['step', round === undefined ? step : `${step}, round ${round}`],
    ...(channel === undefined ? [] : [['channel', where] as [string, string]]),
    ['expected', hex(expected)],
    ['got', got === undefined ? 'nothing' : `${typeof got === 'bigint' ? hex(got) : got} (line ${line})`],
  ];
}

/** Indented lines, each with a name and a value. */
export const aligned = (rows: readonly (readonly [string, string])[]): string[] =>
  rows.map(([name, value]) => printable(`  ${name.padEnd(8)}  ${value}`, '?'));

/** A step with fewer wrong cases than this may have a cause by chance, so the summary names none. */
const TELLING_CASES = 3;

function stepCount({ step, cases, cause }: WrongStep): string {
  const share = cause?.examined === cases ? cause.fits : 'most';
  return `${cases} in ${step}${cause && cases >= TELLING_CASES ? ` (${share} ${cause.kind})` : ''}`;
}

function causeRows({ message, fits, examined = 0 }: LikelyCause): [string, string][] {
  const share: [string, string] = ['fits', `${fits} of ${examined} wrong cases`];
  return [['likely', message], ...(examined > 1 ? [share] : [])];
}

function adviceRows({ advice, missing, wrongSteps }: OutputCheck): [string, string][] {
  if (!advice) return [];
  const { flags, stillWrong } = advice;
  const success = missing > 0 ? 'no case is wrong' : 'this output passes';
  const outcome = stillWrong === 0 ? success : `${stillWrong} case(s) are still wrong`;
  const caveat =
    advice.options.modulo && wrongSteps.some(({ isOutput }) => !isOutput) ? ', with no steps compared' : '';
  return [['try', `${flags || 'no options'}, if the core differs in that way by design: then ${outcome}${caveat}`]];
}

/** The report for people, of a check that has a verdict. */
export function describeCheck(check: OutputCheck): string {
  const { passed, cases, wrong, missing, wrongSteps, causes, readAs, compared, criterion, ignoredLines } = check;
  const counts = Object.entries({ wrong, missing }).filter(([, count]) => count > 0);
  const verdict = passed
    ? `PASS: all ${cases} cases are right`
    : `FAIL: of ${cases} cases, ${counts.map(([name, count]) => `${count} ${name}`).join(', ')}`;
  const ignored =
    ignoredLines.count > 0 ? `; ${ignoredLines.count} other line(s) ignored, from line ${ignoredLines.first}` : '';
  const example = wrongSteps[0]?.firstMismatch ?? check.firstMismatch;
  const manner = [
    criterion === EXACT.description ? [] : criterion,
    check.ownInputs ? 'for the output’s own inputs' : [],
  ].flat();
  return [
    verdict,
    ...aligned([
      ...(wrongSteps.length > 1 ? [['wrong', wrongSteps.map(stepCount).join(', ')] as const] : []),
      ...(example ? mismatchRows(example) : []),
      ...causes.flatMap(causeRows),
      ...adviceRows(check),
      ['read as', readAs + ignored],
      ['compared', [listed(compared), ...manner].join('; ')],
    ]),
  ].join('\n');
}
