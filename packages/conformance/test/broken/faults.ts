import { tmux } from '@spawn-ai/backend-tmux';

const sound = tmux();

const placing = (change) => ({
  open: (placement, entryArgv, context) =>
    sound.open({ ...placement, ...change(placement, context) }, entryArgv, context),
});

const withVerbs = (change) => ({
  pane(ref, context) {
    const pane = sound.pane(ref, context);
    return { ...pane, ...change(pane) };
  },
});

/** Ways to break the tmux backend, each with the check that must catch it and what that must say. */
export const faults = {
  'swaps the splits': {
    change: placing(({ place }) => ({ place: place === 'pane-h' ? 'pane-v' : 'pane-h' })),
    check: 'tmux-pane-h splits side by side',
    says: 'the new pane',
  },
  'steals the focus': {
    change: placing(() => ({ background: false })),
    check: 'tmux-window-bg leaves the focus where it is',
    says: 'the caller has the focus: expected false',
  },
  'always splits the caller': {
    change: placing((_, { env }) => ({ beside: sound.detect(env) })),
    check: 'tmux-pane-v opens beside another run',
    says: 'the place of the new pane',
  },
  'ignores the size': {
    change: placing(() => ({ percent: undefined })),
    check: 'tmux-pane-h gives the new pane its size',
    says: 'its share is',
  },
  'passes the environment as arguments': {
    change: {
      async open(placement, entryArgv, context) {
        await context.exec(['tmux', 'set-environment', 'INHERITED', `${context.env.INHERITED}`]);
        return sound.open(placement, entryArgv, context);
      },
    },
    check: "no prompt or environment value stands in a terminal command's arguments",
    says: 'private-3',
  },
  'declares no pane variables': {
    change: { paneEnv: [] },
    check: "the tool's pane variables name its own pane, not the caller's",
    says: 'what detect finds in the new pane',
  },
  'types instead of pasting': {
    change: withVerbs((pane) => ({ paste: (text) => pane.write(text.replaceAll('\n', '\r')) })),
    check: 'several lines are one message',
    says: 'the submitted messages',
  },
  'has no scrollback': {
    change: withVerbs((pane) => ({ capture: () => pane.capture({ all: false }) })),
    check: 'capture with all gives the scrollback too',
    says: 'the scrollback and the screen',
  },
  'lacks a declared verb': {
    change: withVerbs(() => ({ focus: undefined })),
    check: 'a pane has the verbs of every declared capability',
    says: 'verbs that the pane lacks',
  },
  'trusts an id after a restart': {
    change: withVerbs(() => ({ exists: async () => true })),
    check: 'after a restart the run is lost, and the pane that has its id now is untouched',
    says: "exists() of the old terminal's pane",
  },
};
