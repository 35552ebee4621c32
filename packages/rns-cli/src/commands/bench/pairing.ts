import { benchPairing, type PairingBenchOptions } from '@rns-toolkit/bench';
import { type Define, examples } from '../../command';
import { splitList } from '../../input/number';
import { reportSpeed, type SpeedFlags, withSpeedOptions } from './speed';

interface Flags extends SpeedFlags {
  readonly curves: string;
}

export const define: Define = (command) => {
  withSpeedOptions(command)
    .option('--curves <list>', 'the curves to time', 'bn254,bls12-381')
    .addHelpText('after', examples('rns bench pairing --curves bls12-381 --seconds 2'))
    .action((flags: Flags) => {
      const curves = splitList(flags.curves) as PairingBenchOptions['curves'];
      return reportSpeed(flags, (options) => benchPairing({ ...options, curves }));
    });
};
