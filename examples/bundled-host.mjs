// A host to ship as one file: esbuild bundled-host.mjs --bundle --platform=node --outfile=host.cjs
// The entry script is embedded, so every method but detach works with nothing beside the bundle.
import { launch } from 'spawn-ai';

launch({ argv: ['printf', '%s\\n'], prompt: `it's "bundled": $(id)`, method: 'foreground' })
  .then((run) => run.wait())
  .then(({ exitCode }) => {
    process.exitCode = exitCode ?? 1;
  });
