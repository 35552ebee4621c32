import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { benchExtensions } from '../sweep/extensions';
import { benchMontgomery } from '../sweep/montgomery';
import { plugin, QUICK } from '../sweep/sweep.fixture';
import { renderSweep } from './render';
import { formatCount, formatPercent } from './table';

const NAME = '=1+1 <script>a</script> \\input{x} | "b",_^^M';
const PLOTS = ['cost-by-size', 'products-by-size', 'cost-by-depth', 'depth-by-size', 'time-by-constants'];
const options = {
  ...QUICK,
  samples: 16,
  seconds: 0.0001,
  plugins: [plugin(NAME)],
  seed: 77,
  command: `rns ${NAME}\n\\input`,
};

describe.each([
  ['extensions', () => benchExtensions({ ...options, variants: ['bajard'] }), 'error-by-precision.svg'],
  ['montgomery', () => benchMontgomery({ ...options, first: [], second: [], exponentBits: 2 }), 'cycles-by-units.svg'],
])('the report of %s', async (_, run, ownPlot) => {
  const sweep = await run();
  const files = await renderSweep(sweep);
  const ofKind = (extension) => Object.keys(files).filter((name) => name.endsWith(extension));

  test('records the seed, versions, CPU and command in every file', () => {
    const { cpu, node, toolkit } = sweep.runs[0].environment;
    const facts = ['77', cpu, node, toolkit, 'rns =1+1'];
    for (const text of Object.values(files)) expect(facts.filter((fact) => !text.includes(fact))).toEqual([]);
  });

  test('keeps a hostile name as text in JSON, HTML and every plot', () => {
    expect(JSON.parse(files['results.json'])).toEqual(sweep);
    expect(ofKind('.svg')).toEqual([...PLOTS.map((name) => `${name}.svg`), ownPlot]);
    for (const name of [...ofKind('.svg'), 'report.html']) {
      const { document } = parseHTML(files[name]);
      const texts = [...document.querySelectorAll(name.endsWith('.svg') ? 'text' : 'td')];
      expect(texts.some(({ textContent }) => textContent.startsWith(NAME))).toBe(true);
      expect(files[name]).not.toMatch(/<script|<link|src=|href=/);
    }
  });

  test('and in CSV, Markdown and LaTeX', () => {
    for (const name of ofKind('.csv')) {
      expect(files[name]).toContain(`,"'=1+1 <script>a</script> \\input{x} | ""b"",_^^M`);
      expect(files[name]).not.toMatch(/(^|,)"?=/m);
    }
    expect(files['results.md']).toContain('| =1+1 &lt;script&gt;a&lt;/script&gt; \\\\input{x} \\| "b",\\_^^M');
    expect(files['results.md']).not.toContain('<');
    expect(files['results.tex']).toContain('\n=1+1 $<$script$>$a$<$/script$>$ \\textbackslash{}input\\{x\\} $|$');
    for (const name of ofKind('.tex')) expect(files[name]).not.toMatch(/\\input(?!\{[a-z\d-]{2,}\}$)|\^\^/m);
  });
});

test('a shard without rows still has a report', async () => {
  const files = await renderSweep(await benchExtensions({ ...QUICK, shard: { index: 2, count: 2 } }));
  expect(files['results.csv']).toBe('bits,width,name,seed,toolkit,node,cpu,command\n');
});

test('counts are grouped, and keep a decimal while they are small', () => {
  expect([0, 130.26, 1234.5, 1234567, -123].map(formatCount)).toEqual(['0', '130.3', '1,235', '1,234,567', '-123']);
});

test('a rare error is not rounded to none, nor a nearly certain one to all', () => {
  const shares = [0, 1e-6, 0.00034, 0.123, 0.9996, 0.999999, 1];
  expect(shares.map(formatPercent)).toEqual(['0.0', '0.0001', '0.03', '12.3', '99.96', '99.9999', '100.0']);
});
