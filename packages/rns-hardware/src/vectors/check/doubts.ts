/**
 * The reasons for giving no verdict. PASS needs the core's own values to have been compared, and FAIL needs the file
 * to have been understood. Each function here looks for one sign that this is not so, and words it for the user.
 */
import { printable } from '@rns-toolkit/core/internal';
import type { Advice } from './advice';
import type { LikelyCause } from './likely-cause';
import { RADIX_WORDS } from './radix';
import type { OpenOutput } from './read-output';
import type { Tally } from './tally';

/** What explains the wrong cases, if anything does. */
export interface Explanation {
  readonly cause?: LikelyCause;
  readonly advice?: Advice;
}

type Doubt = (tally: Tally, output: OpenOutput, explanation: Explanation) => string | undefined;

const quoted = (text: string): string => `"${printable(text.slice(0, 40), '?')}"`;

const secondValue: Doubt = ({ secondValues: { conflict } }) =>
  conflict &&
  `line ${conflict.line} has a second value${conflict.label && ` after ${quoted(conflict.label)}`} that differs from the one ` +
    'compared, so it is not clear which is the core’s; put "expected" before the other, or leave it out';

const complaint: Doubt = (_, { notes }) =>
  notes.complaint === undefined
    ? undefined
    : `line ${notes.complaint} reports a failure, though every value that was read is right; ` +
      'they may be the expected values, and not the core’s';

const mixedForms: Doubt = ({ rightAs }) => {
  const signal = [...rightAs.whole].find((found) => rightAs.bus.has(found));
  return (
    signal &&
    `${signal.name} is right only as a packed bus in some cases, and only as a whole number in others; ` +
      'print the bus with its leading zeros'
  );
};

const nothingCompared: Doubt = ({ right, wrong, seen, judging }, { notes, ignoredLines }) => {
  if (right + wrong > 0) return undefined;
  const absent = judging.required.filter((signal) => !seen.has(signal));
  const names = (absent.length > 0 ? absent : judging.required).map(({ name }) => name).join(', ');
  if (absent.length === 0) return `no case has all the words of ${names}`;
  if (notes.expectedValue !== undefined) {
    return `line ${notes.expectedValue} has an expected value, but no line has the core’s value of ${names}`;
  }
  if (seen.size > 0) {
    const found = [...seen].map(({ name }) => name).join(', ');
    return `it has values of ${found}, but none of ${names}; --signals chooses the steps and outputs to compare`;
  }
  const skipped = ignoredLines.first === undefined ? '' : `; line ${ignoredLines.first} is the first that was skipped`;
  return `it has no value of ${names} as bare words, named values or CSV${skipped}; if it has another name there, pass --signals ${absent[0].name}=NAME`;
};

const otherRadix: Doubt = ({ trials, judging }) => {
  const [radix, right] = [...trials.right].reduce((a, b) => (b[1] > a[1] ? b : a));
  const isBetter = right > (trials.right.get(judging.notation.radix) as number) && 2 * right > trials.cases;
  const advice = {
    2: 'pass --radix 2',
    8: 'pass --radix 8',
    10: 'pass --decimal',
    16: 'leave out --decimal and --radix',
  };
  return isBetter ? `the numbers seem to be ${RADIX_WORDS[radix]}; ${advice[radix]}` : undefined;
};

/** A count that is seldom above 9 does not show whether it is printed in decimal, until it is misread. */
const decimalSignal: Doubt = ({ wrong, wrongInAssumedRadix, diagnosis }, _, { cause }) =>
  cause?.kind === 'decimal' && cause.fits === cause.examined && wrongInAssumedRadix === wrong
    ? `${diagnosis.wrongSteps()[0].step} is right if read as decimal, but has too few digits to show that it is; ` +
      'print it in the radix of the other signals'
    : undefined;

const notNumber: Doubt = ({ notNumber }) =>
  notNumber && `line ${notNumber.line} has ${quoted(notNumber.token)} where a number belongs`;

const brokenRow: Doubt = ({ right, wrong }, { notes }) =>
  notes.brokenRow === undefined || right + wrong === 0
    ? undefined
    : `line ${notes.brokenRow} has more cells than the header, or a quote that does not close`;

const surplusCases: Doubt = ({ surplus }, { description }, { cause }) =>
  surplus > 0
    ? `read as ${description}, it has ${surplus} case(s) that the set lacks; ` +
      (cause?.kind === 'lag'
        ? cause.message
        : 'it may be for another set, hold several runs or repeated cases, or hold other values as well')
    : undefined;

const otherInput: Doubt = (tally) => {
  const mismatch = tally.otherInput?.();
  const reason =
    mismatch?.causes[0]?.message ?? 'the output may be for another set; --own-inputs checks it by its own inputs';
  return (
    mismatch &&
    `line ${mismatch.line} gives case ${mismatch.case} another input ${mismatch.step} than the set does, so the core ` +
      `was asked something else; ${reason}`
  );
};

/** These causes would also fit a probe that has nothing to do with the output. */
const UNTELLING_CAUSES: readonly (string | undefined)[] = [undefined, 'constant', 'unknown-bits', 'some-channels'];

const guessedColumn: Doubt = ({ right, wrong }, { notes: { guessedColumn: column } }, { cause, advice }) =>
  column && wrong > right && !advice && UNTELLING_CAUSES.includes(cause?.kind)
    ? `the column ${quoted(column.label)} has the width of ${column.field?.signal.name}, but not its values; ` +
      `if it is that output, say so with --signals ${column.field?.signal.name}=NAME`
    : undefined;

const unreadPart: Doubt = ({ missing, secondValues: { skipped } }, { notes }) => {
  if (missing === 0) return undefined;
  if (notes.openComment !== undefined) return `the comment that /* opens on line ${notes.openComment} never ends`;
  return skipped.count >= missing
    ? `${missing} case(s) are missing, and line ${skipped.first} seems to hold one in a form that was not understood`
    : undefined;
};

const outOfStep: Doubt = ({ right, wrong, missing }, { notes, description }) =>
  !notes.numbered && missing > 0 && wrong > right
    ? `read as ${description}, it has too few values and most do not match, so it is not clear which case each ` +
      'belongs to; number the cases, or list what each holds with --signals'
    : undefined;

/** Fewer random cases than this may all be wrong by a fault that the directed ones miss. */
const TELLING_RANDOM_CASES = 8;

/** Sets that differ only in their seed share the directed cases. */
const otherSeed: Doubt = ({ corners, right, wrong, missing, seen, judging }, _, { cause, advice }) => {
  const random = corners.get('random');
  if (!random || random.cases < TELLING_RANDOM_CASES || cause || advice) return undefined;
  const hasInputs = judging.set.inputs.some((signal) => seen.has(signal));
  return !hasInputs && right > 0 && missing === 0 && wrong === random.cases && random.failed === wrong
    ? 'every directed case is right and every random one is wrong, as in the output for a set with another seed; ' +
        'print the inputs too, so that this can be told from a fault'
    : undefined;
};

/** With the output's own inputs, no set tells how many cases there should be, so a lost one is not counted as missing. */
const lostCase: Doubt = (_, { notes: { unclearRow, overdueInputs } }) => {
  if (unclearRow !== undefined) {
    return (
      `line ${unclearRow} has new values under a strobe that is unknown or has stayed high, so it is not clear ` +
      'whether it is a case; capture the signal that marks the inputs too, or keep only the rows with a result'
    );
  }
  return overdueInputs === undefined
    ? undefined
    : `the inputs on line ${overdueInputs} get no result, though the earlier ones got theirs much sooner; ` +
        'the core may have stopped';
};

const changedResult: Doubt = (_, { notes }) =>
  notes.changedResult === undefined
    ? undefined
    : `line ${notes.changedResult} changes the result under a strobe that has stayed high, though earlier results ` +
      'held still, so it is not clear which value counts; keep only the rows with a result';

const ABOUT_PASS = [changedResult, secondValue, complaint, mixedForms];

/** The more exact reasons come first. */
const ABOUT_FAIL = [
  ...[changedResult, otherRadix, decimalSignal, notNumber, brokenRow, surplusCases, otherInput],
  ...[unreadPart, nothingCompared, guessedColumn, outOfStep, otherSeed],
];

/** Why the counts, which say `passed`, cannot be trusted. It is undefined if they can. */
export function reasonForNoVerdict(
  passed: boolean,
  tally: Tally,
  output: OpenOutput,
  explanation: Explanation,
  ownInputs: boolean,
): string | undefined {
  const aboutPass = ownInputs ? [...ABOUT_PASS, lostCase] : ABOUT_PASS;
  return (passed ? aboutPass : ABOUT_FAIL).map((doubt) => doubt(tally, output, explanation)).find(Boolean);
}
