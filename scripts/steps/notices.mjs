// Lists what is really shipped: the bundler's inputs, and the packages in the server's own manifest.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, stop } from './commands.mjs';

export function thirdPartyNotices(nodePackages, serverFolder) {
  const titlesByText = new Map();
  for (const { title, text } of [...nodePackages.map(nodeNotice), ...dotnetNotices(serverFolder)]) {
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  const notices = [...titlesByText].map(([text, titles]) => [...titles, text].join('\n\n'));
  return ['fd-lang includes the following third-party software.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n';
}

function nodeNotice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return notice(`${name} ${version}`, license, folder);
}

function dotnetNotices(serverFolder) {
  const cache = execFileSync('dotnet', ['nuget', 'locals', 'global-packages', '--list'], { cwd: root, encoding: 'utf8' })
    .match(/global-packages: (.*)/)[1]
    .trim();
  const { libraries } = JSON.parse(readFileSync(join(serverFolder, 'fdpg.deps.json'), 'utf8'));
  return Object.keys(libraries)
    .filter((key) => libraries[key].type !== 'project')
    .map((key) => {
      const [name, version] = key.replace(/^runtimepack\./, '').split('/');
      const folder = join(cache, name.toLowerCase(), version);
      const manifest = readFileSync(join(folder, `${name.toLowerCase()}.nuspec`), 'utf8');
      const field = (tag) => manifest.match(new RegExp(`<${tag}(?: [^>]*)?>([^<]+)`))?.[1];
      const licence = field('license type="expression"') ?? field('license') ?? field('licenseUrl');
      return notice(`${name} ${version}\n${field('copyright') ?? `Copyright (c) ${field('authors')}`}`, licence, folder);
    });
}

function notice(title, licence, folder) {
  const files = readdirSync(folder).filter((file) => /^(licen[sc]e|notice|third-?party-?notices)/i.test(file));
  const texts = files.map((file) => join(folder, file));
  if (!files.some((file) => /^licen/i.test(file))) {
    const standard = join(root, 'scripts', 'licences', `${licence}.txt`);
    texts.unshift(existsSync(standard) ? standard : stop(`${title}\nhas no licence text. Add scripts/licences/${licence}.txt.`));
  }
  return { title, text: texts.map((path) => readFileSync(path, 'utf8').trim()).join('\n\n') };
}
