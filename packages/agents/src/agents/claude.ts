import { didYouMean } from '@spawn-ai/core/internal';
import { claudeHooks } from '../hooks/claude.js';
import type { Agent } from './agent.js';
import { screenRules } from './screen.js';

const SUBCOMMANDS = `accept-program agents attach auth auto-mode config daemon doctor gateway import
  install kill logs mcp plugin plugins project purge rc remote-control respawn rm setup-token stop
  ultrareview update upgrade`.split(/\s+/);

/** Claude Code. */
export const claude: Agent = {
  preset: {
    command: ['claude'],
    prompt: ['--', '{prompt}'],
    headless: ['-p'],
    model: ['--model', '{model}'],
    resume: ['--continue'],
    resume_id: ['--resume', '{id}'],
    yolo: ['--dangerously-skip-permissions'],
    // A question that has the input box below it is a quotation.
    screen: screenRules({
      trust: [
        /^[\s│❯]*(\d\. )?Yes, I trust this folder(?![\s\S]*─ *\n❯)/,
        /^[\s│]*Do you trust the files in this folder\?(?![\s\S]*─ *\n❯)/,
      ],
      waiting: [/^ *(\S.* · )?[Ee]sc to (cancel|decline)( · .*)? *$(?![\s\S]*─ *\n❯)/],
      working: [/(^ +|· |\()esc to interrupt/, /^[·✢✳✶✻✽*] \S+…/],
      idle: [/─ *\n❯/],
    }),
  },
  hooks: claudeHooks,
  // Even after `--` it runs a subcommand, and exits on a near miss. It trims the added space.
  misreads: (prompt, headless) =>
    !headless && /^[a-z][\w-]*$/i.test(prompt) && didYouMean(prompt, SUBCOMMANDS) !== '',
  allowReading: ['--add-dir={dir}'],
};
