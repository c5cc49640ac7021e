import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Plugin } from 'esbuild';

function noticeOf(directory: string): string {
  const { name, version, license } = JSON.parse(readFileSync(`${directory}/package.json`, 'utf8'));
  const file = readdirSync(directory).find((one) => /^licen[cs]e/i.test(one));
  const text = file ? readFileSync(`${directory}/${file}`, 'utf8').trim() : '';
  return `${name} ${version} (${license})\n\n${text}`.trim();
}

/** Writes the licences of the bundled dependencies beside the bundle. */
export const writeLicences = (file: string): Plugin => ({
  name: 'write-licences',
  setup(build) {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile }) => {
      const directories = Object.keys(metafile?.inputs ?? {}).flatMap(
        (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
      );
      const notices = [...new Set(directories)].sort().map(noticeOf);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, `${notices.join('\n\n----\n\n')}\n`);
    });
  },
});
