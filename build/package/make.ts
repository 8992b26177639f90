import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, Platform, type AfterPackContext } from 'electron-builder';
import {
  FALLBACK_DIST,
  findElectron,
  OFFICIAL,
  OUT_DIR,
  ROOT,
  versionOf,
} from '../electron-runtime.ts';
import { appModules, licenceTexts } from '../licences.ts';
import { builderConfig, LIBRARY_LICENCES, MANIFEST, NSIS_INCLUDE } from './config.ts';
import { makeDeb } from './deb.ts';
import { nsisOpenWith } from './file-types.ts';
import { planTargets, type Plan } from './plan.ts';

export interface Packages {
  /** The folder with the runnable app, which every package wraps. */
  unpacked: string;
  files: string[];
  skipped: Plan['skipped'];
}

function makeTarball(unpacked: string, file: string): void {
  const folder = basename(file, '.tar.gz');
  const options = ['--owner=0', '--group=0', '--mode=u=rwX,go=rX', `--transform=s,^\\.,${folder},`];
  execFileSync('tar', ['-czf', file, ...options, '-C', unpacked, '.']);
}

/** Packages the built app into a folder in `release`, replacing the same version's packages. */
export async function makePackages(wanted: string[], release: string): Promise<Packages> {
  const electron = findElectron();
  const { targets, skipped } = planTargets(wanted, {
    platform: process.platform,
    canDownload: electron.dist !== FALLBACK_DIST,
    has: (command) => !spawnSync(command, ['--version']).error,
  });
  if (targets.length === 0) {
    throw new Error(skipped.map(({ target, reason }) => `No ${target}: ${reason}.`).join('\n'));
  }

  const version = versionOf(electron);
  const testOnly = version !== OFFICIAL.version;
  const title = `${MANIFEST.name}-${MANIFEST.version}${testOnly ? `-test-only-electron-${version}` : ''}`;
  const output = join(release, title);
  const config = builderConfig(
    output,
    version,
    electron.dist === OFFICIAL.dist ? undefined : electron.dist,
  );
  rmSync(output, { recursive: true, force: true });
  writeFileSync(join(OUT_DIR, 'package.json'), JSON.stringify(MANIFEST));
  writeFileSync(NSIS_INCLUDE, nsisOpenWith());
  writeFileSync(LIBRARY_LICENCES, licenceTexts(appModules()));

  let unpacked = '';
  const afterPack = ({ appOutDir, packager }: AfterPackContext): void => {
    unpacked = appOutDir;
    // A runtime's own launcher would run any script named on the command line.
    for (const launcher of ['app', 'default_app.asar']) {
      rmSync(join(packager.getResourcesDir(appOutDir), launcher), { recursive: true, force: true });
    }
  };
  const wrappers: Record<string, (file: string) => void> = {
    deb: (file) => makeDeb(unpacked, file, testOnly),
    'tar.gz': (file) => makeTarball(unpacked, file),
  };
  const others = targets.filter((target) => !wrappers[target]);
  const files = await build({
    projectDir: ROOT,
    targets: Platform.current().createTarget(others.length > 0 ? others : 'dir'),
    publish: 'never',
    config: { ...config, afterPack },
  });
  for (const target of targets.filter((each) => wrappers[each])) {
    const file = join(output, `${title}-linux-${process.arch}.${target}`);
    wrappers[target](file);
    files.push(file);
  }
  return { unpacked, files, skipped };
}
