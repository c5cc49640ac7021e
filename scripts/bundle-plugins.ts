import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import type { Plugin } from 'esbuild';

/**
 * Serves the `require` of a built-in module in a bundled CommonJS dependency, at its first use. The usual
 * shim, `createRequire(import.meta.url)`, throws once a host bundles spawn-ai again as CommonJS.
 */
export const builtinsOnDemand: Plugin = {
  name: 'builtins-on-demand',
  setup(build) {
    build.onResolve({ filter: /^[a-z:_/]+$/ }, ({ path, kind }) =>
      kind === 'require-call' && isBuiltin(path) ? { path, namespace: 'builtin' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `const load = () => process.getBuiltinModule(${JSON.stringify(path)});
        module.exports = new Proxy({}, { get: (_, name) => load()[name] });`,
    }));
  },
};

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
      mkdirSync('dist', { recursive: true });
      writeFileSync(file, `${notices.join('\n\n----\n\n')}\n`);
    });
  },
});

/** Keeps the CLI's body out of its first file, so that `--version` need not parse it. */
export const mainApart: Plugin = {
  name: 'main-apart',
  setup(build) {
    build.onResolve({ filter: /^\.\/main\.js$/ }, () => ({
      path: './cli-main.cjs',
      external: true,
    }));
  },
};
