/** Words in the columns of a table. */
import { RnsError } from '@rns-toolkit/core';
import type { CaseCollector } from './case-collector';
import { type Column, type CsvHeader, radixRow, splitCells } from './csv-header';
import { isCaseLabel } from './names';
import { type Field, malformed, type OutputReader } from './readings';
import { noteRemarks } from './remarks';
import type { StoredSet } from './stored-set';
import { isHigh, mayBeHigh, strobeColumns, strobeGate } from './strobes';
import { isWord, type Radix, splitTokens, withRadix } from './tokens';

/** A table, with what is needed to tell which of its rows count. */
export interface Table {
  readonly header: CsvHeader;
  /** The first lines of the file. */
  readonly lines: readonly string[];
  /** The name of the column that marks the rows with a result, or `none`. */
  readonly valid?: string;
}

/** No core works on so many cases at once. */
const MAX_IN_FLIGHT = 2 ** 16;

/** A capture may end while cases are in flight, but none should have taken this many times as long as the slowest. */
const OVERDUE_FACTOR = 2;

/** Some analysers list the single bits of a bus beside it. They say nothing new. */
const isBitOfBus = ({ label, field, bits }: Column, columns: readonly Column[]): boolean =>
  !bits &&
  field?.word !== undefined &&
  columns.some((bus) => bus.bits && bus.label.replace(/\[[^[]*$/, '') === label.replace(/\[\d+\]$/, ''));

/** The field that each column gives, if it holds the core's values. A signal's own name goes before `dut_result`. */
export function fieldsToRead(columns: readonly Column[]): (Field | undefined)[] {
  const candidates = columns.filter((column) => column.role !== 'expected' && !isBitOfBus(column, columns));
  const directlyNamed = new Set(candidates.filter(({ direct }) => direct).map(({ field }) => field?.signal));
  return columns.map((column) =>
    candidates.includes(column) && (column.direct || !directlyNamed.has(column.field?.signal))
      ? column.field
      : undefined,
  );
}

function describe(columns: readonly Column[], strobes: readonly number[]): string {
  const guesses = columns.flatMap(({ label, field, isGuess }) =>
    isGuess ? `, with ${label} taken for ${field?.signal.name}` : [],
  );
  const rows =
    strobes.length > 0 ? `, in the rows marked by ${strobes.map((i) => columns[i].label).join(' and ')}` : '';
  return `CSV${guesses.join('')}${rows}`;
}

/**
 * Reads a row for each case. Without a column that numbers them, the rows are counted. Where a strobe marks the rows
 * with the inputs, each result goes with the oldest inputs that have none yet.
 */
export function csvReader(set: StoredSet, { header, lines, valid }: Table, cases: CaseCollector): OutputReader {
  const { delimiter, columns } = header;
  const fields = fieldsToRead(columns);
  const others = [...columns.keys()].filter((i) => !fields[i] && !isBitOfBus(columns[i], columns));
  const caseColumn = columns.findIndex(({ label }) => isCaseLabel(label));
  const strobes = strobeColumns(
    columns.map(({ label }) => label),
    valid,
  );
  if (valid !== undefined && valid !== 'none' && strobes.outputs.length === 0)
    throw new RnsError('INVALID_ARGUMENT', `the output does not have exactly one column named ${valid}`);
  const isEarly = (field?: Field): boolean =>
    strobes.inputs.length > 0 && set.inputs.some((input) => input === field?.signal);
  const [early, late] = [true, false].map((wanted) =>
    [...fields.keys()].filter((i) => fields[i] && isEarly(fields[i]) === wanted),
  );
  const results = late.filter((i) => set.outputs.some((output) => output === fields[i]?.signal));
  const sample = lines.map((text) => splitCells(text, delimiter));
  const hasInputs = strobeGate(strobes.inputs, early, sample, set.caseCount);
  const hasResult = strobeGate(strobes.outputs, results, sample, set.caseCount);

  const inFlight: { readonly values: readonly string[][]; readonly line: number }[] = [];
  let radixes: readonly (Radix | undefined)[] = [];
  let rows: number | undefined;
  const append = (chosen: readonly number[], { values, line }: (typeof inFlight)[number]): void => {
    for (const i of chosen) if (values[i].length > 0) cases.append(fields[i] as Field, values[i], line);
  };
  const ports = late.filter((i) => !set.steps.some((step) => step === fields[i]?.signal));
  let lastResult: readonly string[] | undefined;
  let longestWait = 0;
  /** Notes the signs that a row without a result leaves a case out. */
  const notePassedOver = (cells: readonly string[], line: number): void => {
    if (!lastResult) return;
    const isNew = ports.some((i) => cells[i] !== lastResult?.[i]);
    if (isNew && strobes.outputs.every((i) => mayBeHigh(cells[i]))) cases.notes.unclearRow ??= line;
    const isHeld = strobes.outputs.every((i) => isHigh(cells[i]));
    if (isHeld && results.some((i) => cells[i] !== lastResult?.[i])) cases.notes.changedResult ??= line;
    const since = inFlight[0]?.line ?? line;
    if (line - since > OVERDUE_FACTOR * longestWait) cases.notes.overdueInputs = since;
  };
  return {
    description: describe(columns, strobes.outputs),
    read(text, line, heading) {
      if (text === header.text) {
        rows ??= 0;
        if (columns.some(({ field, role }) => field && role === 'expected')) cases.notes.expectedValue ??= line;
        cases.notes.guessedColumn = columns.find(({ isGuess }) => isGuess);
        return true;
      }
      const cells = splitCells(text, delimiter);
      const stated = radixRow(cells);
      radixes = stated ?? radixes;
      if (stated) return true;
      const tokens = columns.map((_, i) => splitTokens(cells[i] ?? ''));
      const hasValue = tokens.some(([first = ''], i) => fields[i] && (/\d/.test(first) || isWord(first)));
      const isRow = hasValue && (delimiter !== ' ' || isWord(cells[0]));
      if (rows !== undefined && cells.length > 1 && text.split('"').length % 2 === 0) cases.notes.brokenRow ??= line;
      if (rows === undefined || heading === 'expected' || !isRow) return cells.every((cell) => cell === '');

      const values = tokens.map((cell, i) =>
        radixes[i] ? cell.map((token) => withRadix(token, radixes[i] as Radix)) : cell,
      );
      if (early.length > 0 && hasInputs(cells) && inFlight.push({ values, line }) > MAX_IN_FLIGHT)
        throw malformed(`more than ${MAX_IN_FLIGHT} cases have begun and have no result`);
      if (!hasResult(cells)) {
        notePassedOver(cells, line);
        return true;
      }
      if (caseColumn >= 0) cases.beginAt(cells[caseColumn] ?? '');
      else cases.begin(set.firstCase + rows++);
      const inputs = inFlight.shift();
      lastResult = cells;
      longestWait = Math.max(longestWait, line - (inputs?.line ?? line));
      cases.notes.overdueInputs = undefined;
      if (inputs) append(early, inputs);
      append(late, { values, line });
      if (cells.slice(columns.length).some(isWord)) cases.notes.brokenRow ??= line;
      const unread = others.map((i) => ({ ...columns[i], tokens: values[i] }));
      noteRemarks(cases, { text, line, unread, hasData: true });
      return true;
    },
  };
}
