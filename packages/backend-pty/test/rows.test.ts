import { execFileSync } from 'node:child_process';
import { createSandbox, describeWith, eventually } from '@spawn-ai/conformance';
import { afterAll, expect, test } from 'vitest';
import { Screen } from '../src/holder/screen.js';

const SIZE = { cols: 10, rows: 6 };
const FULL = '0123456789';
const at = (row) => `\x1b[${row};1H`;

const CASES = {
  'a line that wraps': `${FULL}abc`,
  'a line that wraps at a space': '012345678 abc',
  'a wide character that does not fit': '012345678한글',
  'a full row and its own line end': `${FULL}\r\nabc`,
  'full rows placed by the cursor': `${FULL}${at(2)}${FULL}${at(3)}abc`,
  'a full row with wrapping off': `\x1b[?7l${FULL}xyz\r\nabc`,
  'a wrapped line, erased and drawn again as rows': `${FULL}abc${at(1)}\x1b[2K${FULL}${at(2)}xyz`,
  'a wrapped line whose first row is erased to its end': `${FULL}abc${at(1)}\x1b[Kshort`,
  'a wrapped line whose first row is erased by count': `${FULL}abc${at(1)}\x1b[10X${FULL}`,
  'a wrapped line whose second row is erased': `${FULL}abc${at(2)}\x1b[2Kxyz`,
  'a wrapped line under a cleared screen': `${FULL}abc\x1b[H\x1b[J${FULL}${at(2)}xyz`,
  'a wrapped line drawn over, with a line end': `${FULL}abc${at(1)}\x1b[K${FULL}\r\nxyz`,
  'a row put into a wrapped line': `${FULL}abc${at(2)}\x1b[L${FULL}`,
  'the first row of a wrapped line deleted': `${FULL}\r\n${FULL}abc${at(2)}\x1b[M`,
  'the same on the alternate screen': `\x1b[?1049h${FULL}abc${at(1)}\x1b[2K${FULL}${at(2)}xyz`,
};

describeWith(['tmux'], 'a capture has the rows that tmux gives', () => {
  const sandbox = createSandbox();
  const tmux = (...args) =>
    execFileSync('tmux', ['-u', '-S', `${sandbox.dir}/tmux`, '-f', '/dev/null', ...args], {
      env: sandbox.env,
      encoding: 'utf8',
    });
  afterAll(async () => {
    tmux('kill-server');
    await sandbox.cleanup();
  });

  test.each(Object.entries(CASES))('%s', async (_, output) => {
    const script = 'printf "%s\\033]2;drawn\\007" "$1"; exec sleep 600';
    const size = ['-x', `${SIZE.cols}`, '-y', `${SIZE.rows}`];
    const pane = tmux('new-session', '-dP', ...size, 'sh', '-c', script, 'sh', output).trim();
    await eventually('tmux to draw', () => tmux('display', '-pt', pane, '#T') === 'drawn\n');
    const screen = new Screen(SIZE, { answer() {}, screenRequested() {} });
    await new Promise((drawn) => screen.write(output, drawn));
    const theirs = tmux('capture-pane', '-pJt', pane).replace(/ +$/gm, '').trimEnd();
    expect(screen.text(false)).toBe(theirs);
  });
});
