import { describeWith, eventually } from '@spawn-ai/conformance';
import { expect, test } from 'vitest';
import { startItermStandIn } from '../../backend-iterm/test/terminal.js';
import { KITTY_NEEDS, startKitty } from '../../backend-kitty/test/terminal.js';
import { startTmux } from '../../backend-tmux/test/terminal.js';
import {
  startWezterm,
  startWeztermStandIn,
  WEZTERM_PROGRAMS,
} from '../../backend-wezterm/test/terminal.js';
import { startZellij } from '../../backend-zellij/test/terminal.js';
import { createUser, paneOf } from '../../cli/test/support/user.js';

const TERMINALS = [
  ['real tmux', ['tmux'], startTmux],
  ['real kitty', KITTY_NEEDS, startKitty],
  ['real Zellij', ['zellij'], startZellij],
  ['real WezTerm', WEZTERM_PROGRAMS, startWezterm],
  ['stand-in WezTerm', [], startWeztermStandIn],
  ['simulated iTerm2', [], startItermStandIn],
];

const cat = (name, more) => ({ name, argv: ['cat'], ...more });

// Each pane's left, top, width and height, in percent of its tab.
const SHAPES = [
  [
    'three panes',
    {
      split: 'h',
      panes: [
        cat('a', { size: '60%' }),
        { split: 'v', panes: [cat('b', { size: '30%' }), cat('c', { focus: true })] },
      ],
    },
    { a: [0, 0, 60, 100], b: [60, 0, 40, 30], c: [60, 30, 40, 70] },
  ],
  [
    'three columns over one row',
    {
      split: 'v',
      panes: [
        { split: 'h', panes: [cat('a'), cat('b', { size: '50%' }), cat('c', { focus: true })] },
        cat('d', { size: '40%' }),
      ],
    },
    { a: [0, 0, 25, 60], b: [25, 0, 50, 60], c: [75, 0, 25, 60], d: [0, 60, 100, 40] },
  ],
];

// Borders take a cell, and a cell of 24 rows is 4%.
const TOLERANCE = 6;

function inPercent(boxes) {
  const [left, top] = ['left', 'top'].map((side) => Math.min(...boxes.map((box) => box[side])));
  const width = Math.max(...boxes.map((box) => box.left + box.width)) - left;
  const height = Math.max(...boxes.map((box) => box.top + box.height)) - top;
  return boxes.map((box) =>
    [
      (box.left - left) / width,
      (box.top - top) / height,
      box.width / width,
      box.height / height,
    ].map((share) => Math.round(100 * share)),
  );
}

for (const [title, needs, start] of TERMINALS) {
  describeWith(needs, `a layout in ${title}`, () => {
    test.each(SHAPES)('%s', async (_, tree, expected) => {
      const user = createUser();
      const terminal = await user.enter(start);
      const before = await terminal.panes();
      const layout = { tabs: [{ ...tree, name: 'main' }, cat('other')] };
      const { runs } = await user.launcher().up({ layout, cwd: user.cwd });
      const pane = (name) =>
        paneOf(
          user,
          runs.find((run) => run.snapshot.name === name),
        );

      const names = Object.keys(expected);
      const seen = inPercent(await Promise.all(names.map((name) => terminal.geometry(pane(name)))));
      const wanted = Object.values(expected).flat();
      const errors = seen.flat().map((value, index) => Math.abs(value - wanted[index]));
      expect(Math.max(...errors), JSON.stringify(seen)).toBeLessThanOrEqual(TOLERANCE);

      const tabs = await Promise.all(runs.map((run) => terminal.location(paneOf(user, run))));
      expect(new Set(tabs.map(({ tab }) => tab)).size).toBe(2);
      await eventually('the focus', () => terminal.focused(pane('c')));

      await user.launcher().down({ cwd: user.cwd });
      await expect.poll(() => terminal.panes(), { timeout: 20_000 }).toEqual(before);
    });
  });
}
