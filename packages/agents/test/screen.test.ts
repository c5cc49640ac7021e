import { describe, expect, test } from 'vitest';
import { builtInPresets } from '../src/index.js';

function read(name, screen) {
  const rules = builtInPresets[name].screen;
  return ['trust', 'waiting', 'working', 'idle'].find((kind) =>
    rules[kind]?.some((pattern) => new RegExp(pattern, 'mu').test(screen)),
  );
}

// The telling lines of each program's screen.
const SCREENS = {
  claude: {
    trust: ' ❯ No, exit\n   Yes, I trust this folder\n enter to confirm · esc to cancel',
    waiting: ' Do you want to proceed?\n ❯ 1. Yes\n   4. No\n tab to amend · esc to cancel',
    working: '· Embellishing…\n────\n❯\n────\n  ⏸ manual mode on · esc to interrupt',
    idle: '✻ Brewed for 25s\n────\n❯\n────\n  ⏸ manual mode on · ? for shortcuts',
  },
  codex: {
    trust: '› 1. Trust and continue\n  enter continue · esc back · ^c quit',
    waiting: '› 1. Yes, proceed (y)\n  Press enter to confirm or esc to cancel',
    working: '◦ Working (1m 05s • esc to interrupt)\n› Ask Codex to do anything',
    idle: '• Done.\n› Ask Codex to do anything',
  },
  gemini: {
    trust: ' │ ● 1. Trust folder (app)   │\n │   2. Trust parent folder (src)   │',
    waiting: '│ ● 1. Allow once   │\n│   3. No, suggest changes (esc)   │',
    working: ' ⠧ Thinking... (esc to cancel, 10s)\n >   Type your message or @path/to/file',
    idle: '✦ Done.\n >   Type your message or @path/to/file',
  },
  qwen: {
    trust: '   │ › 1. Trust folder (app)   │',
    waiting: '   › 1. Yes, allow once\n  ⠏ Waiting for user confirmation...',
    working: '  .. Just a moment... (5s · esc to cancel)\n>   Type your message or @path/to/file',
    idle: '>   Type your message or @path/to/file',
  },
  opencode: {
    waiting: '  ┃   Allow once   Allow always   Reject   ⇆ select  enter confirm',
    working: '   ⬝⬝⬝⬝⬝⬝⬝⬝  esc interrupt     ctrl+p commands',
    idle: '   /src/app     ctrl+p commands',
  },
  copilot: {
    trust: '│ ❯ 1. Yes   │\n│   2. Yes, and remember this folder for future sessions   │',
    waiting: '│ Do you want to run this command?   │\n│ ❯ 1. Yes   │',
    working: '────\n❯\n────\n ◉ Working esc esc interrupt',
    idle: '────\n❯\n────\n ← open sidebar · / commands · ? help',
  },
  aider: {
    waiting: 'Add .aider* to .gitignore (recommended)? (Y)es/(N)o [Yes]:',
    working: '> go\n  ░█       Waiting for gpt-4o',
    idle: 'Create new file? (Y)es/(N)o [Yes]: y\n────\narchitect>',
  },
};

describe.each(Object.entries(SCREENS))('%s', (name, screens) => {
  test.each(Object.entries(screens))('shows %s', (kind, screen) => {
    expect(read(name, screen)).toBe(kind);
  });

  test('is idle after an answer that quotes its questions', () => {
    const answer = [
      '  It asks "Do you trust the files in this folder?" or "Do you want to proceed?".',
      '  1. Yes',
      '  Then press esc to cancel, or esc to interrupt.',
    ];
    expect(read(name, [...answer, screens.idle].join('\n'))).toBe('idle');
  });

  test('is nothing yet on a blank screen', () => {
    expect(read(name, '')).toBeUndefined();
  });
});

test.each(['claude', 'codex'])("%s is idle after it has shown another run's screen", (name) => {
  const { trust, waiting, idle } = SCREENS[name];
  expect(read(name, [trust, waiting, idle].join('\n'))).toBe('idle');
});
