/** What the tables of a sweep hold. Each size and width has its own. */
import { COUNT_NAMES, type Cost, type OperationCounts } from '../arithmetic/counting';
import { multiplicationsInPower } from '../sweep/reduction-trial';
import type { Accuracy, ExtensionFigures, ReductionFigures, RowHead, Sweep, SweepRow } from '../sweep/results';
import { baselineOf, type Entrant, entrantsOf, relativeTo } from './comparison';
import { formatCount, formatMultiples, formatRate, formatTime, settingTitle, type Table } from './table';

/** A table before it is told its setting. */
export type Part = Omit<Table, 'name'> & { readonly stem: string };

/** The headings of the columns that `counts` fills. */
export const COUNT_HEADER = ['mult.', 'add.', 'red.', 'lookups', 'depth'];

/** The cells of the counts that take no notice of an operand's width. */
export const counts = (cost: OperationCounts): string[] => COUNT_NAMES.map((name) => formatCount(cost[name]));

/** A table with a line for each row. One that did not run has its note in place of `cells`. */
export function costTable<Figures>(
  stem: string,
  title: string,
  header: readonly string[],
  rows: readonly SweepRow<Figures>[],
  cells: (figures: Figures) => string[],
  textColumns = 1,
): Part {
  const tableRows = rows.map(({ name, note, figures }) => ({
    cells: [name, ...(figures ? cells(figures) : [])],
    note,
  }));
  return { stem, kind: 'cost', title, header, textColumns, rows: tableRows };
}

const measured = <Figures>(rows: readonly SweepRow<Figures>[]): { name: string; figures: Figures }[] =>
  rows.flatMap(({ name, figures }) => (figures ? [{ name, figures }] : []));

const accuracyHeader = (top: string): string[] =>
  ['uniform', 'near 0', `near ${top}`].flatMap((kind) => [`${kind}: % off`, 'k']);

const accuracyCells = ({ uniform, nearZero, nearTop }: Accuracy): string[] =>
  [uniform, nearZero, nearTop].flatMap((overshoot) => [formatRate(overshoot), formatMultiples(overshoot)]);

/** A table with a line for each step of each named cost. */
export const stepsTable = (title: string, subject: string, costs: readonly (readonly [string, Cost])[]): Part => ({
  stem: 'steps',
  kind: 'steps',
  title,
  header: [subject, 'step', ...COUNT_HEADER],
  textColumns: 2,
  rows: costs.flatMap(([name, { steps }]) =>
    steps.map((step, i) => ({ cells: [i === 0 ? name : '', step.name, ...counts(step)] })),
  ),
});

/** The costs that know the widths of their operands. Rows that the first release stored have none. */
function widthTable(setting: string, subject: string, rows: readonly Entrant[], baseline?: string): Part {
  const withRatio = (row: Entrant, count: 'wordProducts' | 'bitOperations'): string[] => [
    formatCount(row.cost[count]),
    relativeTo(baseline, rows, { of: ({ cost }) => cost[count] })(row)?.toFixed(2) ?? '–',
  ];
  return {
    stem: 'width',
    kind: 'cost',
    title: `Cost by operand width, with ratios to “${baseline}”: ${setting}`,
    header: [subject, 'word products', 'ratio', 'special red.', 'general red.', 'bit operations', 'ratio'],
    textColumns: 1,
    rows: rows.flatMap((row) => {
      const { reductions, specialReductions } = row.cost;
      if (specialReductions === undefined) return [];
      const byKind = [specialReductions, reductions - specialReductions].map(formatCount);
      return { cells: [row.name, ...withRatio(row, 'wordProducts'), ...byKind, ...withRatio(row, 'bitOperations')] };
    }),
  };
}

function formatPromise({ domain, promisedOvershoot }: ExtensionFigures): string {
  const result = promisedOvershoot === 0 ? 'exact' : `k ≤ ${promisedOvershoot}`;
  if (domain === 1) return result;
  const missing = 1 - domain;
  return `${result}, x < ${missing < 0.001 ? `(1 − 2^${Math.round(Math.log2(missing))})` : Number(domain.toPrecision(3))}·M`;
}

function extensionTables(setting: string, rows: readonly SweepRow<ExtensionFigures>[]): Part[] {
  const run = measured(rows);
  const place = run.length > 0 ? `${setting}, n = ${run[0].figures.channels}` : setting;
  return [
    costTable(
      'cost',
      `Cost of one extension: ${place}`,
      ['variant', 'tuning', ...COUNT_HEADER, 'depth at 1', 'constant bits', 'µs'],
      rows,
      ({ tuning, cost, depthAtOne, time }) => [
        tuning,
        ...counts(cost),
        formatCount(depthAtOne),
        formatCount(cost.constantBits),
        formatTime(time),
      ],
      2,
    ),
    {
      stem: 'accuracy',
      kind: 'accuracy',
      title: `Accuracy: ${place}`,
      header: ['variant', 'promise', ...accuracyHeader('M')],
      textColumns: 2,
      rows: run.map(({ name, figures }) => ({
        cells: [name, formatPromise(figures), ...accuracyCells(figures.accuracy)],
      })),
    },
    stepsTable(
      `Cost by step: ${place}`,
      'variant',
      run.map(({ name, figures }) => [name, figures.cost]),
    ),
  ];
}

function reductionTables(
  setting: string,
  rows: readonly SweepRow<ReductionFigures>[],
  units: readonly number[],
  exponentBits: number,
): Part[] {
  const run = measured(rows);
  const header = [
    'reduction',
    'channels',
    ...COUNT_HEADER,
    'constant bits',
    'µs',
    ...units.map((u) => `est. cycles (u=${u})`),
  ];
  const cells = (operation: 'multiplication' | 'exponentiation') => (figures: ReductionFigures) => {
    const { cost, time, estimatedCycles } = figures[operation];
    const cycles = units.map((_, i) => formatCount(estimatedCycles[i] ?? Number.NaN));
    return [String(figures.channels), ...counts(cost), formatCount(cost.constantBits), formatTime(time), ...cycles];
  };
  const power = `${exponentBits}-bit exponent, ${multiplicationsInPower(exponentBits)} multiplications`;
  return [
    costTable('cost', `Cost of one modular multiplication: ${setting}`, header, rows, cells('multiplication')),
    costTable(
      'exponentiation',
      `Cost of one exponentiation (${power}): ${setting}`,
      header,
      rows.filter(({ figures }) => figures),
      cells('exponentiation'),
    ),
    {
      stem: 'accuracy',
      kind: 'accuracy',
      title: `Accuracy: ${setting}`,
      header: ['reduction', ...accuracyHeader('p')],
      textColumns: 1,
      rows: run.map(({ name, figures }) => ({ cells: [name, ...accuracyCells(figures.accuracy)] })),
    },
    stepsTable(
      `Cost by step: ${setting}`,
      'reduction',
      run.map(({ name, figures }) => [name, figures.multiplication.cost]),
    ),
  ];
}

export function sweepTables(sweep: Sweep): Table[] {
  const [entrants, baseline] = [entrantsOf(sweep), baselineOf(sweep)];
  const tables = sweep.design.settings.flatMap((setting, index) => {
    const here = (row: RowHead): boolean => row.setting === index;
    const title = settingTitle(setting);
    const [cost, ...others] =
      sweep.experiment === 'extensions'
        ? extensionTables(title, sweep.rows.filter(here))
        : reductionTables(title, sweep.rows.filter(here), sweep.design.units, sweep.design.exponentBits);
    return [cost, widthTable(title, cost.header[0], entrants.filter(here), baseline), ...others].map(
      ({ stem, ...table }) => ({ ...table, name: `${sweep.experiment}-${stem}-${setting.bits}-${setting.width}` }),
    );
  });
  return tables.filter(({ rows }) => rows.length > 0);
}

export const sweepTitle = ({ experiment }: Sweep): string =>
  experiment === 'extensions' ? 'Base extensions' : 'Modular multiplication and exponentiation';

/** How to read the costs and the times, which are taken in one way in every experiment. */
export const COST_LEGEND: readonly string[] = [
  'Counts are means, taken while the code runs. A dot product of n terms is n multiplications, n − 1 additions and one reduction; comparisons count as additions; shifts are free. Depth is the longest dependent chain, with sums as trees.',
  'A word product multiplies two words of the channel’s width, so wider operands take several. A special reduction is by 2^w − c with c below 2^(w/2). Bit operations price all the work by schoolbook arithmetic on the operands’ widths.',
  'Times are medians on machine words, ± half the interquartile range of the rounds.',
];

/** How to read the columns of a table of errors. */
export const ERROR_LEGEND =
  '“% off” is the share with k ≠ 0, with its 95% interval; “k” is the mean ± its 95% margin, and the range.';

/** How to read the tables, so that a report stands by itself. */
export function legend({ experiment }: Sweep): string[] {
  if (experiment === 'extensions') {
    return [
      ...COST_LEGEND,
      `A result stands for x + k·M, for inputs from all of [0, M), inside the promise or not. ${ERROR_LEGEND}`,
    ];
  }
  return [
    ...COST_LEGEND,
    `A result is the remainder plus k·p. ${ERROR_LEGEND}`,
    'Cycles are estimates from a model of u parallel channel units, not measurements.',
    'Only pairs of plain CRT sums have a folded form.',
  ];
}
