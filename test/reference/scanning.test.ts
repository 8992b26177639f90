import { expect, test } from 'vitest';
import { scanningFacts } from '../../core/data/scanning.ts';
import { openFile } from '../../core/formats/index.ts';
import { sharedPath } from './shared-data.ts';

async function channelsOf(name: string) {
  const path = name.includes('/') ? ['terraces', name] : ['files/spm', name];
  const { channels, defaultChannel } = await openFile(sharedPath(...path));
  return { channels, main: channels[defaultChannel] };
}

// Read off each file's header. Nanonis and NanoScope also state the speed, which agrees.
test.each([
  [
    'au111_herringbone.sxm',
    'Bias 500 mV; Setpoint 2 nA; Speed 46.87 nm/s; Date 2021-02-24 23:29:37',
  ],
  ['cu111_creep_up.sxm', 'Bias 800 mV; Setpoint 50 pA; Speed 80.13 nm/s; Date 2012-06-20 17:21:50'],
  ['sxm_aborted_up.sxm', 'Bias 50 mV; Setpoint 100 pA; Speed 41.67 nm/s; Date 2024-02-20 11:10:02'],
  ['createc_staircase.dat', 'Bias 50 mV; Setpoint 88 pA; Speed 378.9 nm/s'],
  ['measured/flat_ag111_corral.dat', 'Bias 81.8 mV; Setpoint 998 pA; Speed 59.3 nm/s'],
  ['bruker_di1.spm', 'Setpoint 600 mV; Speed 996.5 nm/s; Date 2016-01-12 09:57:48'],
  ['bruker_old.004', 'Setpoint 1.701 V; Speed 45.15 µm/s; Date 2019-07-30 12:45:17'],
  ['bruker_v10.spm', 'Setpoint 19.88 mV; Speed 1.993 µm/s; Date 2021-06-30 11:38:13'],
  [
    'measured/flat_rough_grains.007',
    'Setpoint 1.184 V; Speed 3.938 µm/s; Date 2008-04-08 19:17:13',
  ],
  [
    'srtio3_film_narrow.ibw',
    'Sample bias 0 V; Setpoint 325.3 mV; Speed 5.008 µm/s; Date 2022-06-30 15:49:29',
  ],
  ['srtio3_substrate_noisy.ibw', ''],
  ['grating_lines.top', 'Bias 0 V; Setpoint 200 mV; Speed 16.29 µm/s'],
  ['wsxm_example.stp', 'Bias 0 V; Setpoint -372.7 mV; Speed 1.954 µm/s'],
  [
    'grating_square_holes.nid',
    'Tip bias 0 V; Setpoint 61 %; Speed 25 µm/s; Date 2008-01-24 15:08:58',
  ],
  [
    'measured/flat_hopg_atoms.nid',
    'Tip bias 50.4 mV; Setpoint 1 nA; Speed 25.05 nm/s; Date 2016-05-18 10:44:42',
  ],
  [
    'park_example.tiff',
    expect.stringMatching(/^Sample bias 0 V; Speed .*; Date 2022-10-15 17:07:06$/),
  ],
  ['jpk_image.jpk', 'Speed 2.615 µm/s; Date 2017-01-16 16:00:32'],
  ['chip_gwy.gwy', ''],
])('%s has the settings of its header', async (name, expected) => {
  const facts = scanningFacts((await channelsOf(name)).main.scanning);
  expect(facts.map((fact) => fact.join(' ')).join('; ')).toEqual(expected);
});

test('a Park scan covers its width twice in each period of its line rate', async () => {
  const { axes, scanning } = (await channelsOf('park_example.tiff')).main;
  expect(scanning!.speed! / (2 * axes[1].size * axes[1].scale * 0.2)).toBeCloseTo(1, 6);
});

test.each([
  'createc_staircase.dat',
  'measured/flat_ag111_corral.dat',
  'measured/ag111_many_terraces_tipchange.dat',
])('the current recorded in %s is its setpoint, whose unit the header leaves out', async (name) => {
  const { data, scanning } = (await channelsOf(name)).channels.find(({ unit }) => unit === 'A')!;
  const sorted = data.filter(Number.isFinite).sort();
  expect(Math.abs(sorted[sorted.length >> 1] / scanning!.setpoint!.value - 1)).toBeLessThan(0.03);
});
