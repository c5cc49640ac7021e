import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** The CLI's body, compiled. */
export interface LoadedMain {
  main(args: string[], version: string): Promise<void>;
  script: Script;
  /** Where the build leaves its bytecode. Only the very same Node can use that. */
  cacheFile: string;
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
  const filename = `${directory}/cli-main.cjs`;
  const cacheFile = `${directory}/cli-main.${process.version}-${process.platform}-${process.arch}.cache`;
  const source = `(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: tryRead(cacheFile) });
  const loaded = { exports: {} as Pick<LoadedMain, 'main'> };
  script.runInThisContext()(loaded, require, filename);
  return { main: loaded.exports.main, script, cacheFile };
}
