import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { encodeImage } from '../../core/formats/export.ts';
import { IMAGE, simulate } from '../fitting/known-models.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';

const scratch = useScratch();
const ledge = useCli(scratch());
const sample = resolve('assets/samples/simulated-spectrum.msa');
const read = (name: string) => readFileSync(scratch(name), 'utf8');
const write = (name: string, content: string | Uint8Array) => writeFileSync(scratch(name), content);
const fit = async (...args: string[]) => json(await ledge('fit', ...args, '--json'));
const model = JSON.stringify({
  components: [
    { type: 'Gaussian', name: 'α', parameters: { centre: 8 } },
    { type: 'Gaussian', name: 'b', parameters: { centre: 10 } },
    { type: 'Polynomial', name: 'data', options: { order: 1 } },
  ],
});

beforeAll(() => {
  write('peaks.json', model);
  write('floor.json', '{"components": [{"type": "Offset", "name": "f"}]}');
  write('typo.json', '{"components": [{"type": "Offset", "parameter": {}}]}');
  write('three.csv', 'x,y\n1,1\n2,2\n3,5\n');
  write('variance.csv', 'x,variance\n1,1\n2,1\n3,0.5\n');
  write('reversed.csv', 'x,variance\n3,0.5\n2,1\n1,1\n');
  write(
    'map.rpl',
    'key\tvalue\nwidth\t3\nheight\t2\ndepth\t4\noffset\t0\ndata-length\t1\ndata-type\tunsigned\nbyte-order\tdont-care\nrecord-by\tvector\n',
  );
  write(
    'map.raw',
    Uint8Array.from({ length: 24 }, (_, n) => n >> 2),
  );
});

it('finds the truth of the sample, writes its results, and refits the session', async () => {
  const report = await fit(sample, '--model', 'peaks.json', '--loss', 'poisson', '--out', 'out');
  expect(report).toMatchObject({ stop: 'converged', dof: 1016, warnings: [] });
  for (const [name, truth] of Object.entries({ 'α.A': 900, 'b.centre': 10.2, 'data.a1': -1.5 })) {
    expect(Math.abs(report.parameters[name].value - truth)).toBeLessThan(
      3 * report.parameters[name].std,
    );
  }
  const [header, ...rows] = read('out/curves.csv').trim().split('\n');
  expect([header, rows.length]).toEqual(['x,data,model,α,b,data_2', 1024]);
  const [x, , total, ...parts] = rows[400].split(',').map(Number);
  expect([x, total]).toEqual([8, expect.closeTo(parts[0] + parts[1] + parts[2], 9)]);
  expect((await fit('out/session.ledge')).chisq).toBeCloseTo(report.chisq, 3);
  const again = await fit(sample, '--model', 'out/model.json', '--loss', 'poisson');
  expect(again.iterations).toBeLessThan(2);
  expect((await ledge('fit', 'out/session.ledge')).stdout).toMatch(
    /converged[^]*centre +10\.\d+ ± /,
  );
});

it("keeps the sample's unit of counts", async () =>
  expect(json(await ledge('info', sample, '--json')).selected.unit).toBe('counts'));

it.each([
  ['a byte-order mark', Buffer.from(`\ufeff${model}`)],
  ['UTF-16', Buffer.from(`\ufeff${model}`, 'utf16le')],
])('reads a model saved with %s', async (_, bytes) => {
  write('saved.json', bytes);
  expect((await fit(sample, '--model', 'saved.json')).parameters['α.centre'].value).toBeCloseTo(
    8,
    1,
  );
});

it('weights by a variance, and keeps one from a file in the session', async () => {
  const offset = async (...args: string[]) => (await fit(...args)).parameters['f.offset'];
  const given = ['three.csv', '--model', 'floor.json', '--variance'];
  const weighted = { value: expect.closeTo(13 / 4, 6), std: expect.closeTo(0.5, 9) };
  expect(await offset(...given, 'variance.csv', '--out', 'weighted')).toMatchObject(weighted);
  expect(await offset('weighted/session.ledge')).toMatchObject(weighted);
  expect((await offset('weighted/session.ledge', '--variance', '12')).std).toBeCloseTo(2, 9);
  expect((await offset(...given, 'poisson')).value).toBeCloseTo(3 / 1.7, 6);
});

it('fits an image, and one pixel of a spectrum image', async () => {
  const { data } = simulate(IMAGE, {
    type: 'Gaussian2D',
    parameters: { A: 90, centre_x: 20, centre_y: 7, sigma_x: 3, sigma_y: 2 },
  });
  const axes = [24, 32].map((size) => ({ size, offset: 0, scale: 1, unit: '' }));
  write(
    'spot.npy',
    encodeImage({ name: '', data, axes, signal: 'image', unit: '', metadata: {} }, 'npy'),
  );
  write('spot.json', '{"components": [{"type": "Gaussian2D", "name": "s"}]}');
  const { parameters } = await fit('spot.npy', '--model', 'spot.json', '--out', 'spot');
  expect(parameters['s.centre_y'].value).toBeCloseTo(7, 5);
  expect(read('spot/curves.csv')).toMatch(/^x,y,data,model,s\n/);
  await fit('map.rpl', '--model', 'floor.json', '--pixel', '1,1', '--out', 'pixel');
  expect((await fit('pixel/session.ledge')).parameters['f.offset'].value).toBe(4);
});

it('does not overwrite the model it was given', async () => {
  mkdirSync(scratch('own'));
  write('own/model.json', model);
  await fit(sample, '--model', 'own/model.json', '--out', 'own');
  expect(read('own/model.json')).toBe(model);
  expect(JSON.parse(read('own/model.fitted.json')).components).toHaveLength(3);
});

it.each([
  ['three.csv', /give one with --model/],
  ['three.csv --model none.json', /none.json: there is no such file/],
  ['three.csv --model typo.json', /typo.json: .*components.0.*parameter/],
  ['three.csv --model floor.json --variance map.rpl', /2 × 3 × 4 values, but the data have 3/],
  ['three.csv --model floor.json --variance reversed.csv', /other way/],
  ['three.csv --model floor.json --variance variance.csv --loss poisson', /takes no variance/],
  ['three.csv --model floor.json --strategy samfire', /one spectrum.*for maps/],
  ['map.rpl --model floor.json --pixel 3,0', /no pixel 3,0/],
])('refuses %s in one line', async (args, cause) => {
  const { status, stdout, stderr } = await ledge('fit', ...args.split(' '), '--json');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^ledge: [a-z]+\.\w+: .*\n$/);
  expect(stderr).toMatch(cause);
});
