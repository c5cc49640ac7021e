#!/usr/bin/env node
import { version } from '../../../package.json';

const args = process.argv.slice(2);

// This answer is not worth loading the rest for.
if (args.length === 1 && args[0] === '--version') console.log(version);
else await (await import('./main.js')).main(args, version);
