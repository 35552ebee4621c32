/** The options that choose an engine, for the calls that take them and for those that must refuse them. */
import { type ForeignOption, type ForeignOptions, type OptionNames, type OptionRules, readOptions } from '../options';
import { isEngineReduction } from '../reduction/on-engines';
import type { EngineOptions } from './choice';

const ENGINE_OPTIONS: OptionNames<EngineOptions> = {
  engine: true,
  secondExtension: true,
  design: true,
  observer: true,
};

/** Whether any of the engine's options is given. To ask for `auto` is to ask for nothing. */
export const hasEngineOption = ({ engine = 'auto', ...others }: EngineOptions): boolean =>
  engine !== 'auto' || Object.entries(others).some(([name, value]) => Object.hasOwn(ENGINE_OPTIONS, name) && value);

/** The `reduction` of `modPow`, for every other call that runs on an engine. */
const montgomeryOnly: ForeignOption<object> = (value) =>
  isEngineReduction(value) ? {} : 'this call reduces by Montgomery’s method; only modPow takes another';

/** The rules of a call that takes the engine's options, and its own `takes` and `foreign` beside them. */
export const withEngineOptions = <Options extends EngineOptions>(
  takes: OptionNames<Omit<Options, keyof EngineOptions>>,
  foreign?: ForeignOptions<Options>,
): OptionRules<Options> => ({
  takes: { ...ENGINE_OPTIONS, ...takes } as OptionNames<Options>,
  foreign: { reduction: montgomeryOnly, ...foreign },
});

/** Reads the options of a call that takes those of the engine and no others. */
export const readEngineOptions = (options: EngineOptions): EngineOptions =>
  readOptions(options, withEngineOptions<EngineOptions>({}));

/**
 * The engine's options as foreign ones, for a call whose engine is already set up. `advice` says where they belong.
 * It is harmless to ask for `auto`, or to repeat the options that `current` gives.
 */
export function engineOptionsRefused(
  advice: string,
  current: () => EngineOptions = () => ({}),
): Record<keyof EngineOptions | 'reduction', ForeignOption<object>> {
  const unlessCurrent = (name: keyof EngineOptions) => (value: unknown) =>
    value === 'auto' || value === current()[name] ? {} : advice;
  return {
    engine: unlessCurrent('engine'),
    secondExtension: unlessCurrent('secondExtension'),
    design: unlessCurrent('design'),
    observer: unlessCurrent('observer'),
    reduction: montgomeryOnly,
  };
}
