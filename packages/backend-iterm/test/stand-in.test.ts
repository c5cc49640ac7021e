import { expect, test } from 'vitest';
import { argvOf } from './stand-in/command.mjs';

// The suite proves that a command survives iTerm2 only if the stand-in is as hard on it.
test.each([
  ['/bin/sh /tmp/a-1/entry _spawn-ai x.json', ['/bin/sh', '/tmp/a-1/entry', '_spawn-ai', 'x.json']],
  [String.raw`echo '\u0041\tb'`, ['echo', 'A\tb']],
  [String.raw`echo '\(unknown)'`, ['/bin/sh']],
  ['echo $$$$', ['echo', '$$']],
  ['echo $$NAME$$', undefined],
  [`echo "a b" 'c "d"' ~/e '~'`, ['echo', 'a b', 'c "d"', '/home/e', '~']],
  [String.raw`echo 'a\'b'`, ['echo', String.raw`a\b`]],
])('the simulated iTerm2 reads the command %s in three passes', (command, argv) => {
  expect(argvOf(command, '/home')).toEqual(argv);
});
