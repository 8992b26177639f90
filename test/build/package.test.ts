import { existsSync, readFileSync } from 'node:fs';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { convertIcon } from 'app-builder-lib/out/util/iconConverter.js';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../build/electron-runtime.ts';
import { licenceTexts } from '../../build/licences.ts';
import { builderConfig, CONFIG } from '../../build/package/config.ts';
import { FILE_TYPES, mimeInfo, nsisOpenWith } from '../../build/package/file-types.ts';
import { PNG_SIZES } from '../../build/package/icons.ts';
import { planTargets } from '../../build/package/plan.ts';
import { FORMATS } from '../../core/formats/registry.ts';

describe("electron-builder's configuration", () => {
  const validate = (config) => validateConfiguration(config, { isEnabled: false } as never);
  const config = builderConfig('release/ledge-1.0.0', '45.0.0');

  it('follows its schema, which a misspelt option does not', async () => {
    await expect(validate(config)).resolves.toBeUndefined();
    await expect(validate({ ...config, nsis: { oneClik: false } })).rejects.toThrow(
      /configuration.nsis/,
    );
  });

  it('gives the two Windows programs different names', () => {
    expect(config.nsis?.artifactName).toBe('ledge-1.0.0-${os}-${arch}-setup.${ext}');
    expect(config.portable?.artifactName).toBe('ledge-1.0.0-${os}-${arch}-portable.${ext}');
  });

  it('has icons that it takes as they are', async () => {
    const icons = async (source: string, format: 'ico' | 'icns' | 'set') => {
      // Otherwise it would look for a converter.
      if (!existsSync(source)) throw new Error(`${source} is missing`);
      const options = { sources: [source], fallbackSources: [], roots: [], format, outDir: '' };
      return (await convertIcon(options)).icons;
    };
    expect(await icons(CONFIG.win.icon, 'ico')).toEqual([{ file: CONFIG.win.icon, size: 256 }]);
    expect(await icons(CONFIG.mac.icon, 'icns')).toMatchObject([{ file: CONFIG.mac.icon }]);
    const set = await icons(CONFIG.linux.icon, 'set');
    expect(set.map(({ file }) => decode(readFileSync(file)).width)).toEqual(PNG_SIZES);
  });
});

describe('file associations', () => {
  it('cover every ending that Ledge reads, but for those of general data', () => {
    const associated = FILE_TYPES.flatMap(({ own = [], shared = [] }) => [...own, ...shared]);
    const general = ['npy', 'hdf5', 'raw', 'ems', 'mas', 'csv', 'tsv', 'txt', 'xy', 'asc', 'xyz'];
    const readable = new Set(['ledge', ...FORMATS.flatMap(({ extensions }) => extensions)]);
    expect([...new Set([...associated, ...general])].sort()).toEqual([...readable].sort());
  });

  it.each(['tif', 'tiff', 'dat', '001', 'stp', 'top'])('only offer Ledge for .%s', (ending) => {
    const claimed = [...CONFIG.win.fileAssociations, ...CONFIG.linux.fileAssociations];
    expect(claimed.map(({ ext }) => ext)).not.toContain(ending);
    expect(mimeInfo()).not.toContain(`*.${ending}`);
    expect(nsisOpenWith()).toContain(
      `WriteRegNone SHELL_CONTEXT "Software\\Classes\\.${ending}\\OpenWithProgids"`,
    );
    const onMac = CONFIG.mac.fileAssociations.filter(({ ext }) => ext.includes(ending));
    expect(new Set(onMac.map(({ rank }) => rank))).toEqual(new Set(['Alternate']));
  });
});

describe('what a machine builds', () => {
  const linux = { platform: 'linux', canDownload: true, has: () => true };

  it.each([
    ['linux', ['AppImage', 'deb', 'tar.gz']],
    ['win32', ['nsis', 'portable']],
    ['darwin', ['dmg']],
  ])("is its own system's packages on %s", (platform, targets) => {
    const plan = planTargets([], { ...linux, platform });
    expect(plan.targets).toEqual(targets);
    expect(plan.skipped).toHaveLength(6 - targets.length);
  });

  it('says why a target is skipped', () => {
    const machine = { ...linux, canDownload: false, has: (tool) => tool === 'tar' };
    expect(planTargets(['dmg', 'AppImage', 'deb', 'tar.gz'], machine)).toEqual({
      targets: ['tar.gz'],
      skipped: [
        { target: 'dmg', reason: 'it is built on macOS' },
        { target: 'AppImage', reason: expect.stringContaining('could not be downloaded') },
        { target: 'deb', reason: 'dpkg-deb is not installed' },
      ],
    });
  });

  it('refuses an unknown target', () => {
    expect(() => planTargets(['rpm'], linux)).toThrow('"rpm" is not a target');
  });
});

it("quotes each bundled package's licence once, from paths with either slash", () => {
  const zod = `${ROOT}/node_modules/zod`;
  const text = licenceTexts([`${zod}/a.js`, `${zod}\\v4\\b.js`, `${ROOT}/core/data/units.ts`]);
  expect(text.match(/^={80}\n\S+/gm)).toEqual([`${'='.repeat(80)}\nzod`]);
  expect(text).toContain(readFileSync(`${zod}/LICENSE`, 'utf8').trim());
});
