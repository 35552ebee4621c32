/**
 * Checks a sweep that was read from a file, so that no report trusts a field of the wrong kind. The shapes below list
 * the fields in the order in which a sweep is written.
 */
import { RnsError } from '@rns-toolkit/core';
import { COUNT_NAMES, WIDTH_COUNT_NAMES } from '../arithmetic/counting';
import { type AnySweep, FORMAT, isInShard } from './results';

/** A type's name, a list of one shape, or fields, of which those ending in `?` may be absent. */
type Shape = 'number' | 'string' | 'boolean' | readonly [Shape] | { readonly [field: string]: Shape };

const nameOf = (field: string): string => field.replace(/\?$/, '');

const damaged = (message: string): RnsError => new RnsError('INVALID_ENCODING', `not a whole sweep: ${message}`);

function assertShape(value: unknown, shape: Shape, path: string): void {
  if (typeof shape === 'string') {
    if (shape === 'number' ? !Number.isFinite(value) : typeof value !== shape)
      throw damaged(`${path} must be a ${shape}`);
  } else if (Array.isArray(shape)) {
    if (!Array.isArray(value)) throw damaged(`${path} must be a list`);
    for (const [i, item] of value.entries()) assertShape(item, shape[0], `${path}[${i}]`);
  } else {
    if (typeof value !== 'object' || value === null) throw damaged(`${path} must be an object`);
    for (const [field, fieldShape] of Object.entries(shape)) {
      const name = nameOf(field);
      const item = (value as Record<string, unknown>)[name];
      if (item !== undefined || name === field) assertShape(item, fieldShape, path ? `${path}.${name}` : name);
    }
  }
}

const all = (type: Shape, names: readonly string[]): Record<string, Shape> =>
  Object.fromEntries(names.map((name) => [name, type]));

function shapeOf(experiment: AnySweep['experiment']): Shape {
  const counts = all('number', [...COUNT_NAMES, ...WIDTH_COUNT_NAMES.map((name) => `${name}?`)]);
  const cost: Shape = { ...counts, constantBits: 'number', steps: [{ name: 'string', ...counts }] };
  const overshoot = all('number', [
    'samples',
    'rate',
    'rateLow',
    'rateHigh',
    'mean',
    'meanMargin',
    'least',
    'greatest',
  ]);
  const accuracy = all(overshoot, ['uniform', 'nearZero', 'nearTop']);
  const time = all('number', ['nanoseconds', 'spread']);
  const operation: Shape = { cost, estimatedCycles: ['number'], 'time?': time };
  const particular: Record<typeof experiment, Record<'design' | 'figures', Record<string, Shape>>> = {
    extensions: {
      design: { variants: ['string'], exact: 'boolean', tuning: 'string' },
      figures: {
        tuning: 'string',
        ...all('number', ['domain', 'promisedOvershoot']),
        cost,
        depthAtOne: 'number',
        accuracy,
        byPrecision: [{ precision: 'number', sound: 'boolean', ...overshoot }],
        'time?': time,
      },
    },
    montgomery: {
      design: {
        ...all(['string'], ['first', 'second', 'singleBase']),
        'modulus?': 'string',
        exponentBits: 'number',
        units: ['number'],
      },
      figures: {
        extensions: ['string'],
        'specialModulus?': 'boolean',
        accuracy,
        multiplication: operation,
        exponentiation: operation,
      },
    },
    rescaling: {
      design: {
        conversions: ['string'],
        ...all('string', ['montgomeryModulus?', 'plainModulus?', 'gamma?']),
        'precision?': 'number',
      },
      figures: {
        ...all('number', ['inputChannels', 'outputChannels', 'precision?']),
        promise: { unit: 'string', ...all('number', ['least', 'greatest', 'tieMarginBits?']) },
        cost,
        accuracy: all(overshoot, ['uniform', 'nearRise']),
        byPrecision: [{ precision: 'number', ...overshoot }],
        'time?': time,
      },
    },
  };
  const { design, figures } = particular[experiment];
  const environment: Shape = {
    ...all('string', ['toolkit', 'cpu']),
    cores: 'number',
    ...all('string', ['platform', 'node']),
  };
  return {
    format: 'string',
    formatVersion: 'number',
    experiment: 'string',
    design: {
      ...all('number', ['seed', 'samples', 'seconds']),
      settings: [all('number', ['bits', 'width'])],
      ...all(['string'], ['baseA?', 'baseB?']),
      ...all('string', ['redundantModulus?', 'baseline?', 'saved?']),
      'family?': 'string',
      'ringDegree?': 'number',
      ...design,
    },
    runs: [{ shard: all('number', ['index', 'count']), command: 'string', environment }],
    rows: [
      {
        ...all('number', ['setting', 'bits', 'width']),
        ...all('string', ['name', 'note?']),
        'figures?': { channels: 'number', ...figures },
      },
    ],
  };
}

/** Refuses anything but a whole sweep of the format version that this release reads. */
export function assertSweep(value: unknown): asserts value is AnySweep {
  const { format, formatVersion, experiment } = (value ?? {}) as Record<string, unknown>;
  if (format !== FORMAT.format)
    throw new RnsError('INVALID_ENCODING', `not a sweep: "format" must be "${FORMAT.format}"`);
  assertShape(formatVersion, 'number', 'formatVersion');
  if (formatVersion !== FORMAT.formatVersion) {
    throw new RnsError(
      'UNSUPPORTED',
      `format version ${formatVersion} is unknown to this release, which reads ${FORMAT.formatVersion}`,
    );
  }
  if (experiment !== 'extensions' && experiment !== 'montgomery' && experiment !== 'rescaling')
    throw damaged('experiment must be extensions, montgomery or rescaling');
  assertShape(value, shapeOf(experiment), '');

  const { design, runs, rows } = value as AnySweep;
  if (runs.length === 0) throw damaged('runs is empty');
  const present = new Set(rows.map(({ setting }) => setting));
  const expected = [...design.settings.keys()].filter((setting) => runs.some(({ shard }) => isInShard(setting, shard)));
  if (present.size !== expected.length || !expected.every((setting) => present.has(setting))) {
    throw damaged('its rows are not those of its shards');
  }
}

/** Fields that the shape does not name are kept, after those that it does. */
function inOrderOf(shape: Shape, value: unknown): unknown {
  if (typeof shape === 'string') return value;
  if (Array.isArray(shape)) return (value as unknown[]).map((item) => inOrderOf(shape[0], item));
  const fields = value as Record<string, unknown>;
  const known = Object.entries(shape).flatMap(([field, fieldShape]) => {
    const name = nameOf(field);
    return fields[name] === undefined ? [] : [[name, inOrderOf(fieldShape, fields[name])]];
  });
  // A repeated key keeps the place of its first mention and the value of its last.
  return Object.fromEntries([...known, ...Object.entries(fields), ...known]);
}

/**
 * Checks a sweep, and returns a copy with its fields in the order in which this toolkit writes them. Other tools may
 * reorder a file's keys, and neither a comparison of shards nor the columns of a report may depend on that.
 */
export function checkedSweep(value: unknown): AnySweep {
  assertSweep(value);
  return inOrderOf(shapeOf(value.experiment), value) as AnySweep;
}
