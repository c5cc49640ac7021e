#!/usr/bin/env node
import { writeSync } from 'node:fs';
import { version } from '../../../package.json';
import { loadMain } from './load-main.js';

const args = process.argv.slice(2);

// This answer is not worth loading the rest for.
if (args.length === 1 && args[0] === '--version') writeSync(1, `${version}\n`);
else void loadMain(__dirname).main(args, version);
