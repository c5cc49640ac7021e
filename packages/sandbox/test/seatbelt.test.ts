// Only the profile's text is checked. Seatbelt itself has not run.
import { expect, test } from 'vitest';
import { seatbeltProfile } from '../src/engines/seatbelt.js';

test('a profile has the deepest path last, paths as text, and the network as asked', () => {
  const mounts = [
    { access: 'write', path: '/a "b"' },
    { access: 'read', path: '/a "b"/.git' },
    { access: 'hide', path: '/home/.ssh' },
  ];
  const profile = (network) =>
    seatbeltProfile({ dir: '/run', policy: { mounts, network, unixSockets: false } });
  expect(profile(true).split('\n').slice(2, 6)).toEqual([
    '(allow file-read* file-write* (subpath "/a \\"b\\""))',
    '(allow file-read* (subpath "/a \\"b\\"/.git")) (deny file-write* (subpath "/a \\"b\\"/.git"))',
    '(deny file-read-data file-write* (subpath "/home/.ssh"))',
    '(allow file-read* file-write* (subpath "/run/tmp"))',
  ]);
  expect([true, false].map((network) => profile(network).includes('(deny network*)'))).toEqual([
    false,
    true,
  ]);
});
