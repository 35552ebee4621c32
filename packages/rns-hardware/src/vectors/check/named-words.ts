/** Words under names, such as `result = 0a 0b` in a .rsp file or a `$display` line. */
import { RnsError } from '@rns-toolkit/core';
import type { VectorSignal } from '../set/layout';
import type { CaseCollector } from './case-collector';
import { isSetting, type LineValue, lineValues } from './line-values';
import { isCaseLabel } from './names';
import type { Field, OutputReader } from './readings';
import { noteRemarks } from './remarks';
import type { Vocabulary } from './roles';
import type { StoredSet } from './stored-set';
import { isCalled, isLow, isOutputStrobe } from './strobes';
import { isWord } from './tokens';

/** Whether one of the lines has a value of the core under the name of a signal. */
export function hasLabels(vocabulary: Vocabulary, lines: readonly string[]): boolean {
  let before: LineValue[] = [];
  return lines.some((text) => {
    const values = lineValues(vocabulary, text);
    const hasSubject = [...before, ...values].some(namesSubject);
    before = values;
    return values.some(({ field, direct, anonymous, role, tokens: [first = ''] }) => {
      const isNamed = role ? role === 'actual' && (field || (anonymous && hasSubject)) : direct;
      return isNamed && isWord(first);
    });
  });
}

/** Whether the value says which signal a `got` nearby stands for, as `expected result=0a` and `result:` do. */
const namesSubject = ({ field, role, tokens }: LineValue): boolean =>
  field !== undefined && (role === 'expected' || tokens.length === 0);

/**
 * Reads named values. `sample` is the start of the file, which shows the names that it uses. A line with an output is
 * passed over if it has a low strobe, such as `done=0`; `valid` names another.
 */
export function labelReader(
  set: StoredSet,
  vocabulary: Vocabulary,
  sample: readonly string[],
  cases: CaseCollector,
  valid?: string,
): OutputReader {
  // Where a file has `result=`, that is the value to compare, and any `got=` is a second opinion on it.
  const directlyNamed = new Set<VectorSignal | undefined>();
  for (const { direct, role, field, tokens } of sample.flatMap((text) => lineValues(vocabulary, text))) {
    if (direct && role !== 'expected' && tokens.length > 0) directlyNamed.add(field?.signal);
  }
  const fieldToRead = (value: LineValue, subject?: Field): Field | undefined => {
    if (value.role === 'expected' || value.tokens.length === 0) return undefined;
    if (value.direct) return value.field;
    const field = value.anonymous ? subject : value.field;
    return directlyNamed.has(field?.signal) ? undefined : field;
  };

  const isLowStrobe = ({ labelled, label, tokens }: LineValue): boolean =>
    labelled && isLow(tokens.join()) && (valid ? isCalled(label, valid) : isOutputStrobe(label));
  const isOutput = ({ field }: LineValue): boolean => set.outputs.some((output) => output === field?.signal);

  /** The signal whose expected value the line before gave. */
  let awaited: Field | undefined;
  let absentValid = valid === 'none' ? undefined : valid;
  const isAbsentValid = ({ labelled, label }: LineValue): boolean =>
    labelled && absentValid !== undefined && isCalled(label, absentValid);
  return {
    description: 'named values',
    finish() {
      if (absentValid !== undefined)
        throw new RnsError('INVALID_ARGUMENT', `no line of the output has both a result and a value named ${valid}`);
    },
    read(text, line, heading) {
      const values = lineValues(vocabulary, text, heading);
      if (values.some(isAbsentValid) && values.some(isOutput)) absentValid = undefined;
      if (values.length > 1 && values.some(isOutput) && values.some(isLowStrobe)) return true;
      let subject = values.find(namesSubject)?.field ?? awaited;
      let known = isSetting(text);
      const unread: LineValue[] = [];
      awaited = undefined;
      for (const value of values) {
        if (namesSubject(value)) [subject, awaited] = [value.field, value.field];
        const field = fieldToRead(value, subject);
        if (field) {
          cases.append(field, value.tokens, line);
          [known, awaited] = [true, undefined];
        } else if (value.labelled && isCaseLabel(value.label)) {
          cases.beginAt(value.tokens[0] ?? '');
          known = true;
        } else unread.push(value);
      }
      noteRemarks(cases, { text, line, unread, hasData: known });
      return known;
    },
  };
}
