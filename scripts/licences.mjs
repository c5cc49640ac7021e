import { readdirSync, readFileSync } from 'node:fs';

/** @param {string} directory */
function noticeOf(directory) {
  const { name, version, license } = JSON.parse(readFileSync(`${directory}/package.json`, 'utf8'));
  const file = readdirSync(directory).find((one) => /^licen[cs]e/i.test(one));
  const text = file ? readFileSync(`${directory}/${file}`, 'utf8').trim() : '';
  return `${name} ${version} (${license})\n\n${text}`.trim();
}

/**
 * The licences of the dependencies that are in these bundles.
 * @param {import('rolldown').RolldownOutput[]} bundles
 */
export function licencesOf(bundles) {
  const directories = bundles
    .flatMap(({ output }) =>
      output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : [])),
    )
    .flatMap((path) => /^\/.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return `${[...new Set(directories)].sort().map(noticeOf).join('\n\n----\n\n')}\n`;
}
