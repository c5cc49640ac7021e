import { isBuiltin } from 'node:module';
import { relative } from 'node:path';
import type { Plugin } from 'esbuild';

// Node has not loaded these when a script starts, and each takes a millisecond or more.
const HEAVY = ['child_process', 'crypto', 'fs/promises', 'net', 'tty'];

const loadOf = (name: string) => `process.getBuiltinModule(${JSON.stringify(name)})`;

// The usual shim, `createRequire(import.meta.url)`, throws once a host bundles us as CommonJS.
function forRequire(name: string): string {
  const lazy = `new Proxy({}, { get: (_, key) => ${loadOf(name)}[key] })`;
  return `module.exports = ${HEAVY.includes(name) ? lazy : loadOf(name)};`;
}

// A real `import` would evaluate every export, and so load the modules behind the lazy ones.
function forImport(name: string): string {
  const real = process.getBuiltinModule(name) as Record<string, unknown>;
  const exports = Object.keys(real).map((key) => {
    const deferred = HEAVY.includes(name) && /^[a-z]/.test(key) && typeof real[key] === 'function';
    const value = deferred
      ? `(...args) => get('${key}')(...args)`
      : `/* @__PURE__ */ get('${key}')`;
    return `export const ${key} = ${value};`;
  });
  return [`const get = (key) => ${loadOf(name)}[key];`, ...exports].join('\n');
}

/** Loads Node's built-in modules at their first use. */
export const builtinsOnDemand: Plugin = {
  name: 'builtins-on-demand',
  setup(build) {
    build.onResolve({ filter: /^[a-z:_/]+$/ }, ({ path, kind, importer }) => {
      if (!isBuiltin(path) || kind === 'dynamic-import') return undefined;
      // The ES modules that we depend on load late anyway.
      if (kind === 'import-statement' && importer.includes('/node_modules/')) return undefined;
      const namespace = kind === 'require-call' ? 'required' : 'imported';
      // One copy for each importer, or each module would become a chunk of its own.
      const suffix = `?${relative('.', importer).replaceAll('/', '-')}`;
      return { path: path.replace(/^node:/, ''), namespace, suffix };
    });
    build.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: forRequire(path),
    }));
    build.onLoad({ filter: /./, namespace: 'imported' }, ({ path }) => ({
      contents: forImport(path),
    }));
  },
};
