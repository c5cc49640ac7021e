import { isBuiltin } from 'node:module';

// Node has not loaded these when a script starts, and each takes a millisecond or more.
const HEAVY = ['child_process', 'crypto', 'fs/promises', 'net', 'timers/promises', 'tty', 'v8'];

/** @param {string} name */
const loadOf = (name) => `process.getBuiltinModule(${JSON.stringify(name)})`;

/**
 * The usual shim, `createRequire(import.meta.url)`, throws once a host bundles us as CommonJS.
 * @param {string} name
 */
function wholeOf(name) {
  const lazy = `new Proxy({}, { get: (_, key) => ${loadOf(name)}[key] })`;
  return `/* @__PURE__ */ ${HEAVY.includes(name) ? lazy : loadOf(name)}`;
}

/**
 * A real `import` would evaluate every export, and so load the modules behind the lazy ones.
 * @param {string} name
 */
function forImport(name) {
  const real = /** @type {Record<string, unknown>} */ (process.getBuiltinModule(name));
  const exports = Object.keys(real).map((key) => {
    const deferred = HEAVY.includes(name) && /^[a-z]/.test(key) && typeof real[key] === 'function';
    const value = deferred
      ? `(...args) => get('${key}')(...args)`
      : `/* @__PURE__ */ get('${key}')`;
    return `export const ${key} = ${value};`;
  });
  return [
    `const get = (key) => ${loadOf(name)}[key];`,
    ...exports,
    `export default ${wholeOf(name)};`,
  ].join('\n');
}

/**
 * Loads Node's built-in modules at their first use.
 * @type {import('rolldown').Plugin}
 */
export const builtinsOnDemand = {
  name: 'builtins-on-demand',
  resolveId(path, importer = '', { kind }) {
    if (!isBuiltin(path) || kind === 'dynamic-import') return undefined;
    // One copy for each importer, or each module would become a chunk of its own.
    return {
      id: `\0${kind}|${path.replace(/^node:/, '')}|${importer}.js`,
      moduleSideEffects: false,
    };
  },
  load(id) {
    const [kind, name = ''] = id.split('|');
    if (kind === '\0require-call') return `module.exports = ${wholeOf(name)};`;
    return kind === '\0import-statement' ? forImport(name) : undefined;
  },
};
