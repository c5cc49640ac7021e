import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** The CLI's body, compiled. */
export interface LoadedMain {
  main(args: string[], version: string): Promise<void>;
  /** What has been loaded so far, by where the build leaves its bytecode. Only the very same Node can use that. */
  scripts: Map<string, Script>;
}

function tryRead(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Loads the built `cli-main.cjs`, from bytecode where it can: compiling takes longer than a launch. */
export function loadMain(directory: string): LoadedMain {
  const scripts = new Map<string, Script>();
  let execa: unknown;

  function load(name: string): unknown {
    const filename = `${directory}/${name}.cjs`;
    const cacheFile = `${directory}/${name}.${process.version}-${process.platform}-${process.arch}.cache`;
    const source = `(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
    const script = new Script(source, { filename, cachedData: tryRead(cacheFile) });
    scripts.set(cacheFile, script);
    const loaded = { exports: {} };
    script.runInThisContext()(loaded, requireBuilt, filename);
    return loaded.exports;
  }

  // Every launch into a worktree needs execa.
  function requireBuilt(id: string): unknown {
    if (id !== './execa.cjs') return require(id);
    execa ??= load('execa');
    return execa;
  }

  return { main: (load('cli-main') as LoadedMain).main, scripts };
}
