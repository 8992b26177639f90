// electron-builder's own deb target downloads fpm; dpkg-deb is on every system that can use a .deb.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../electron-runtime.ts';
import { CONFIG, MANIFEST } from './config.ts';
import { FILE_TYPES, mimeInfo } from './file-types.ts';
import { ICONS, PNG_SIZES, pngIcon } from './icons.ts';

const { name, productName, description, desktopName } = MANIFEST;
const { linux, deb } = CONFIG;
const HOME = `/opt/${productName}`;
const PROGRAM = `${HOME}/${linux.executableName}`;

const fields = (values: Record<string, string>, separator: string): string =>
  Object.entries(values)
    .map((field) => `${field.join(separator)}\n`)
    .join('');

function desktopEntry(): string {
  const entry = {
    Type: 'Application',
    Name: productName,
    Comment: description,
    Exec: [PROGRAM, ...linux.executableArgs].join(' '),
    Icon: name,
    Terminal: 'false',
    StartupWMClass: name,
    Categories: `${linux.category};`,
    MimeType: FILE_TYPES.map(({ mime }) => `${mime};`).join(''),
  };
  return `[Desktop Entry]\n${fields(entry, '=')}`;
}

const run = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { encoding: 'utf8' }).trim();

function control(tree: string, testOnly: boolean): string {
  const values = {
    Package: name,
    // A tilde sorts first, so a release replaces a test package or a pre-release.
    Version: MANIFEST.version.replaceAll('-', '~') + (testOnly ? '~testonly' : ''),
    Architecture: run('dpkg', '--print-architecture'),
    Maintainer: linux.maintainer,
    'Installed-Size': run('du', '-sk', '--apparent-size', tree).split('\t')[0],
    Depends: deb.depends.join(', '),
    Recommends: deb.recommends.join(', '),
    Section: deb.packageCategory,
    Priority: 'optional',
    Description: `${linux.synopsis}\n ${description}.`,
  };
  return fields(values, ': ');
}

/** It needs no install scripts: dpkg's triggers refresh the menu, icon and MIME databases. */
export function makeDeb(unpacked: string, file: string, testOnly: boolean): void {
  const tree = fs.mkdtempSync(join(tmpdir(), 'ledge-deb-'));
  const place = (path: string): string => {
    fs.mkdirSync(dirname(join(tree, path)), { recursive: true });
    return join(tree, path);
  };
  const icon = (size: string, ending: string): string =>
    place(`usr/share/icons/hicolor/${size}/apps/${name}.${ending}`);
  try {
    fs.cpSync(unpacked, place(HOME), { recursive: true });
    fs.symlinkSync(`../..${PROGRAM}`, place(`usr/bin/${linux.executableName}`));
    fs.writeFileSync(place(`usr/share/applications/${desktopName}`), desktopEntry());
    fs.writeFileSync(place(`usr/share/mime/packages/${name}.xml`), mimeInfo());
    fs.copyFileSync(join(ROOT, 'LICENSE'), place(`usr/share/doc/${name}/copyright`));
    fs.copyFileSync(join(ICONS, 'ledge.svg'), icon('scalable', 'svg'));
    for (const size of PNG_SIZES) fs.copyFileSync(pngIcon(size), icon(`${size}x${size}`, 'png'));
    fs.writeFileSync(place('DEBIAN/control'), control(tree, testOnly));

    run('chmod', '-R', 'u=rwX,go=rX,a-s', tree);
    // Chromium's sandbox needs this where user namespaces are restricted, as on Ubuntu 24.04.
    fs.chmodSync(join(tree, HOME, 'chrome-sandbox'), 0o4755);
    run('dpkg-deb', '--root-owner-group', '-Zgzip', '-z6', '--build', tree, file);
  } finally {
    fs.rmSync(tree, { recursive: true, force: true });
  }
}
