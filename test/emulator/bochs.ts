/** Runs the addon's real machine code in Bochs, which emulates a PC whose processor has AVX-512 IFMA. */
import { execFileSync, spawnSync } from 'node:child_process';
import {
  appendFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hasTool } from '#testing/tools';

const GUEST = fileURLToPath(new URL('guest', import.meta.url));
const SECTOR = 512;
/** Bochs takes only disks of whole cylinders, with 16 heads and 63 sectors on a track. */
const CYLINDER = 16 * 63 * SECTOR;

/** A kernel that never returns would otherwise keep the emulator running for ever. */
const LONGEST_MILLISECONDS = 20 * 60_000;

/** Whether this machine has what `replay` needs. */
export const canEmulate = (): boolean =>
  process.platform === 'linux' && process.arch === 'x64' && hasTool('bochs') && hasTool('gcc');

function buildGuest(rom: string): void {
  const sources = readdirSync(GUEST).filter((file) => /\.[cS]$/.test(file));
  const headers = join(realpathSync(process.execPath), '../../include/node');
  const compiling = ['-O1', '-Wall', '-ffreestanding', '-fno-pie', '-fno-stack-protector', '-U_FORTIFY_SOURCE'];
  const linking = ['-nostdlib', '-static', '-Wl,--build-id=none', '-T', 'rom.ld'];
  execFileSync('gcc', [...compiling, '-isystem', headers, ...linking, ...sources, '-o', rom], { cwd: GUEST });
}

/** Lays these files out as guest/replay.c expects them. */
function writeDisk(disk: string, files: string[]): void {
  const contents = files.map((file) => readFileSync(file));
  const lengths = new Uint8Array(Float64Array.from(contents, ({ length }) => length).buffer);
  let end = 0;
  for (const bytes of [lengths, ...contents]) {
    appendFileSync(disk, bytes);
    end += Math.ceil(bytes.length / SECTOR) * SECTOR;
    truncateSync(disk, end);
  }
  truncateSync(disk, Math.ceil(end / CYLINDER) * CYLINDER);
}

/** A PC with a disk and no network. A slow clock spares it from waiting for the disk, and it draws on no terminal. */
const settings = (cpu: string) => `
  cpu: model=${cpu}, ips=1000000, reset_on_triple_fault=0
  memory: guest=2048, host=2048
  romimage: file=guest.rom
  ata0-master: type=disk, path=disk.img, mode=flat
  port_e9_hack: enabled=1
  pci: enabled=0
  display_library: term
  vga: update_freq=1
  sound: driver=dummy
  speaker: enabled=0
  log: bochs.log
  panic: action=fatal
`;

/** What Bochs logs of a fault. The guest loads the addon at 0x400000. */
const faultIn = (log: string): string =>
  log
    .split('\n')
    .filter((line) => /exception|>>|RIP=/.test(line))
    .join('\n');

/**
 * Repeats a recording's calls on `addon`, and returns their number. It throws unless every call gives the recorded
 * bytes. `recording` is the path of its two files, without their endings, and `cpu` is one of Bochs's models.
 */
export function replay(addon: string, recording: string, cpu = 'tigerlake'): number {
  const folder = mkdtempSync(join(tmpdir(), 'rns-bochs-'));
  try {
    buildGuest(join(folder, 'guest.rom'));
    writeDisk(join(folder, 'disk.img'), [addon, `${recording}.arrays`, `${recording}.calls`]);
    writeFileSync(join(folder, 'settings'), settings(cpu));
    // Debian's Bochs starts in its debugger.
    const { stdout, stderr, error } = spawnSync('bochs', ['-q', '-f', 'settings'], {
      cwd: folder,
      input: 'continue\nquit\n',
      env: { ...process.env, TERM: 'dumb' },
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
      timeout: LONGEST_MILLISECONDS,
      killSignal: 'SIGKILL',
    });
    if (error) throw new Error(`Bochs did not finish: ${error.message}`);
    const [, dots, verdict] = stdout.match(/^replay: (\.*)(.*)/m) ?? [];
    if (verdict === 'equal') return dots.length;
    if (dots === undefined) throw new Error(`the guest did not start:\n${stderr}`);
    throw new Error(
      `after ${dots.length} equal calls: ${verdict}\n${faultIn(readFileSync(join(folder, 'bochs.log'), 'utf8'))}`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
