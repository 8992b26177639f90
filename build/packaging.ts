import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, Platform, type Configuration } from 'electron-builder';
import { FALLBACK, FALLBACK_DIST, findElectron, OUT_DIR, ROOT } from './electron-runtime.ts';

const readJson = (...path: string[]): Record<string, string> =>
  JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

/** Packages the built app for this system, and returns the folder that holds the packages. */
export async function packageApp(targets: string[]): Promise<string> {
  const { name, productName, version, description, license } = readJson('package.json');
  // A manifest without dependencies, since the build has bundled them all.
  const manifest = { name, productName, version, description, license, main: 'main/index.cjs' };
  writeFileSync(join(OUT_DIR, 'package.json'), JSON.stringify(manifest));

  const onFallback = dirname(findElectron()) === FALLBACK_DIST;
  const title = `${name}-${version}${onFallback ? `-test-only-electron-${FALLBACK.version}` : ''}`;
  const output = join(process.env.LEDGE_OUT ? OUT_DIR : ROOT, 'release', title);
  const config: Configuration = {
    extends: join(ROOT, 'build', 'electron-builder.yml'),
    directories: { app: OUT_DIR, output },
    artifactName: `${title}-\${os}-\${arch}.\${ext}`,
    electronDist: onFallback
      ? FALLBACK_DIST
      : (process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(ROOT, 'node_modules', 'electron', 'dist')),
    electronVersion: onFallback
      ? FALLBACK.version
      : readJson('node_modules', 'electron', 'package.json').version,
    // False tells electron-builder to leave node_modules alone.
    beforeBuild: async () => false,
    // The fallback's launcher would run any script named on the command line.
    afterPack: ({ appOutDir }) =>
      rmSync(join(appOutDir, 'resources', 'app'), { recursive: true, force: true }),
  };
  await build({
    projectDir: ROOT,
    targets: Platform.current().createTarget(targets),
    publish: 'never',
    config,
  });
  return output;
}
