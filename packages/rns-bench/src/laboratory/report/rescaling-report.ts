/** What the report of a sweep of conversions says. */
import { type RescalingMethod, type RescalingName, rescalingMethods } from '@rns-toolkit/core';
import { NEARNESS } from '../sweep/rescaling-trial';
import type { RescalingFigures, RescalingSweep, RowHead } from '../sweep/results';
import type { Chart, ChartPoint } from './chart';
import type { Report } from './report';
import { COST_LEGEND, COUNT_HEADER, costTable, counts, ERROR_LEGEND, stepsTable } from './sweep-tables';
import {
  formatCount,
  formatMultiples,
  formatPercent,
  formatRate,
  formatTime,
  provenance,
  settingTitle,
  type Table,
} from './table';

/** A row that ran. */
type Measured = RowHead & RescalingFigures;

/** Conversions that do the same job, and so can be set against each other. */
const RIVALS = [
  { job: 'leave base Q', names: ['mod-up', 'small-montgomery'] },
  { job: 'divide a product by Q', names: ['fast-floor', 'hps-complex'] },
  { job: 'round t·x/Q', names: ['gamma-rounding', 'hps-simple'] },
] as const satisfies readonly { job: string; names: readonly RescalingName[] }[];

const measuredRows = ({ rows }: RescalingSweep): Measured[] =>
  rows.flatMap(({ figures, ...head }) => (figures ? { ...head, ...figures } : []));

function formatPromise({ unit, least, greatest, tieMarginBits }: RescalingFigures['promise']): string {
  if (least === greatest) return 'exact';
  const range = `${least} ≤ k ≤ ${greatest}${unit === '1' ? '' : ` in units of ${unit}`}`;
  return tieMarginBits === undefined ? range : `${range}, within 2^−${tieMarginBits} of a tie`;
}

function tablesOf(sweep: RescalingSweep, index: number): Table[] {
  const setting = sweep.design.settings[index];
  const here = (row: RowHead): boolean => row.setting === index;
  const run = measuredRows(sweep).filter(here);
  const place = `${settingTitle(setting)}${run.length > 0 ? `, n = ${run[0].channels}` : ''}`;
  const parts = [
    costTable(
      'cost',
      `Cost of one conversion: ${place}`,
      ['conversion', 'channels', ...COUNT_HEADER, 'word products', 'bit operations', 'constant bits', 'µs'],
      sweep.rows.filter(here),
      ({ inputChannels, outputChannels, cost, time }) => [
        `${inputChannels} → ${outputChannels}`,
        ...counts(cost),
        ...[cost.wordProducts, cost.bitOperations, cost.constantBits].map(formatCount),
        formatTime(time),
      ],
      2,
    ),
    {
      stem: 'accuracy',
      kind: 'accuracy' as const,
      title: `Error: ${place}`,
      header: ['conversion', 'promise', 'uniform: % off', 'k', 'near a rise: % off', 'k'],
      textColumns: 2,
      rows: run.map(({ name, promise, accuracy: { uniform, nearRise } }) => ({
        cells: [
          name,
          formatPromise(promise),
          ...[uniform, nearRise].flatMap((errors) => [formatRate(errors), formatMultiples(errors)]),
        ],
      })),
    },
    stepsTable(
      `Cost by step: ${place}`,
      'conversion',
      run.map(({ name, cost }) => [name, cost]),
    ),
  ];
  return parts
    .filter(({ rows }) => rows.length > 0)
    .map(({ stem, ...table }) => ({ ...table, name: `rescaling-${stem}-${setting.bits}-${setting.width}` }));
}

/** A sentence for each pair of rivals at the last setting, and one on the conversions that were never off. */
function findingsOf(rows: readonly Measured[]): string[] {
  const last = rows.filter(({ setting }) => setting === rows.at(-1)?.setting);
  const describe = ({ name, cost, accuracy: { uniform } }: Measured): string =>
    `${name} takes ${formatCount(cost.wordProducts)} word products and is off for ` +
    `${uniform.rate === 0 ? 'none' : `${formatPercent(uniform.rate)}%`} of the uniform inputs`;
  const comparisons = RIVALS.flatMap(({ job, names }) => {
    const pair = names.flatMap((name) => last.filter((row) => row.name === name));
    return pair.length === 2 ? `To ${job} at ${settingTitle(pair[0])}, ${pair.map(describe).join('; ')}.` : [];
  });
  const isOff = ({ accuracy }: Measured): boolean => accuracy.uniform.rate + accuracy.nearRise.rate > 0;
  const faultless = [...new Set(rows.map(({ name }) => name))].filter(
    (name) => !rows.some((row) => row.name === name && isOff(row)),
  );
  return [...comparisons, ...(faultless.length > 0 ? [`No errors were seen in ${faultless.join(', ')}.`] : [])];
}

/** Conversions with a base B cost about n², and the others about n, so each kind is plotted against its own first. */
function costChart(rows: readonly Measured[], series: readonly string[], usesBaseB: boolean): Chart {
  const methods: RescalingMethod[] = Object.values(rescalingMethods);
  const kind = methods.filter(({ needs }) => needs.includes('baseB') === usesBaseB).map(({ name }) => name);
  const ofKind = rows.filter(({ name }) => kind.includes(name));
  const baseline = ofKind[0]?.name;
  const points = ofKind.flatMap(({ name, setting, bits, width, cost: { wordProducts = 0 } }) => {
    const unit = ofKind.find((row) => row.setting === setting && row.name === baseline)?.cost.wordProducts;
    return unit ? { series: name, panel: `${width}-bit channels`, x: bits, y: wordProducts / unit } : [];
  });
  return {
    name: `rescaling-cost-${usesBaseB ? 'two-bases' : 'one-base'}`,
    title: `Cost of the conversions ${usesBaseB ? 'between two bases' : 'from base Q alone'}`,
    remark: `Each point is a conversion’s word products, divided by those of ${baseline} at the same size.`,
    x: { label: 'bits of Q', scale: 'settings' },
    y: { label: `word products, ${baseline} = 1`, scale: 'linear' },
    series,
    points,
  };
}

function chartsOf(rows: readonly Measured[], series: readonly string[]): Chart[] {
  const errors = rows.flatMap((row) =>
    row.byPrecision.map(
      ({ precision, rate, rateLow, rateHigh }): ChartPoint => ({
        series: row.name,
        panel: settingTitle(row),
        x: precision - row.width,
        y: 100 * rate,
        bar: [100 * rateLow, 100 * rateHigh],
      }),
    ),
  );
  return [
    costChart(rows, series, true),
    costChart(rows, series, false),
    {
      name: 'rescaling-error-by-precision',
      title: 'Wrong roundings by precision',
      remark: 'Each curve starts at the least precision that keeps the error within 1. The bars are 95% intervals.',
      x: { label: 'fraction bits beyond the channel’s', scale: 'linear' },
      y: { label: '% of uniform inputs', scale: 'linear' },
      series,
      points: errors,
    },
  ];
}

/** The report of a sweep of conversions, before it is put into any format. */
export function rescalingReport(sweep: RescalingSweep): Report {
  const rows = measuredRows(sweep);
  const { conversions, settings } = sweep.design;
  return {
    title: 'Conversions of homomorphic encryption',
    findings: findingsOf(rows),
    provenance: provenance(sweep),
    legend: [
      ...COST_LEGEND,
      `A result is the ideal one plus k, or plus k·Q where the promise says so. ${ERROR_LEGEND}`,
      `Each conversion computes or removes a quotient. An input is near a rise if it is among the ${NEARNESS} on either side of a point where that quotient rises by 1.`,
    ],
    tables: settings.flatMap((_, index) => tablesOf(sweep, index)),
    charts: chartsOf(rows, conversions),
    sources: Object.values(rescalingMethods).flatMap(({ name, source }) => (conversions.includes(name) ? source : [])),
  };
}
