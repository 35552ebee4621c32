import { assertObject, assertOneOf } from '../arguments';
import { RnsError } from '../errors';
import { environmentVariable, warn } from '../host';
import type { Engine, KernelOptions } from './engine';
import { ENGINES, type EngineName, engineChoices, engineNamed, type ListedEngine } from './registry';

/** How a caller chooses an engine, and sets it up. */
export interface EngineOptions extends KernelOptions {
  /**
   * The engine that does the arithmetic. The default, `auto`, takes the variable RNS_ENGINE if it is set, and otherwise
   * the fastest engine that can run. One that is asked for and cannot run is refused with `ENGINE_UNAVAILABLE`.
   */
  readonly engine?: EngineName | 'auto';
}

/** Whether an engine can run here. */
export interface EngineStatus {
  /** The name that the option `engine` takes. */
  readonly name: EngineName;
  /** Why the engine cannot run here; absent if it can. */
  readonly obstacle?: string;
}

/** Lists every engine, the fastest first, with the reason if it cannot run here. */
export const engineStatuses = (): EngineStatus[] =>
  ENGINES.map((engine) => ({ name: engine.name, obstacle: engine.obstacle() }));

/**
 * Lists the engines that can run here, the fastest first. An engine is the code that does the arithmetic on residues,
 * and the option `engine` of a call takes any of these names. The last one, `reference`, runs everywhere, but is slow
 * and does not hide secrets.
 *
 * @example
 * availableEngines().at(-1); // 'reference'
 */
export const availableEngines = (): EngineName[] =>
  ENGINES.filter((engine) => !engine.obstacle()).map(({ name }) => name);

function requestedName(options: EngineOptions): EngineName | 'auto' {
  assertObject(options, 'options');
  let { engine = 'auto' } = options;
  assertOneOf(engine, 'engine', engineChoices());
  for (const owner of ENGINES) {
    for (const option of owner.options) {
      if (options[option] === undefined) continue;
      if (engine === 'auto') engine = owner.name;
      if (!engineNamed(engine).options.includes(option)) {
        throw new RnsError('INVALID_ARGUMENT', `the option ${option} needs the ${owner.name} engine, not ${engine}`);
      }
    }
  }
  if (engine !== 'auto') return engine;
  const fromEnvironment = environmentVariable('RNS_ENGINE') || 'auto';
  assertOneOf(fromEnvironment, 'engine in RNS_ENGINE', engineChoices());
  return fromEnvironment;
}

let hasWarned = false;

/** Says, once, that a caller who chose no engine has been left with one that is slow and shows secrets. */
function warnOfFallback({ name }: Engine): void {
  if (hasWarned) return;
  hasWarned = true;
  const reasons = engineStatuses().flatMap((status) => (status.obstacle ? `${status.name}: ${status.obstacle}` : []));
  warn(
    `rns-toolkit falls back to its ${name} engine, which is many times slower, and whose running time shows secrets. ` +
      `If a Content-Security-Policy forbids WebAssembly, add 'wasm-unsafe-eval' to its script-src. ` +
      `To accept this engine without a warning, ask for it by name. (${reasons.join('; ')})`,
    'RNS_SLOW_ENGINE',
  );
}

/** An engine that was asked for and cannot run is an error, never replaced by another. */
export function chooseEngine(options: EngineOptions = {}): ListedEngine {
  const name = requestedName(options);
  const engine = name === 'auto' ? ENGINES.find((candidate) => !candidate.obstacle()) : engineNamed(name);
  const obstacle = engine?.obstacle();
  if (!engine || obstacle) throw new RnsError('ENGINE_UNAVAILABLE', `the ${name} engine cannot run: ${obstacle}`);
  if (name === 'auto' && engine.isSlow) warnOfFallback(engine);
  return engine;
}
