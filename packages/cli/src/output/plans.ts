import { quoteShell } from '@spawn-ai/core';
import { printable } from '@spawn-ai/core/internal';
import type { LaunchPlan, PanePlan } from '@spawn-ai/library';
import { placeOf } from './status.js';

const MAX_WORD = 300;

function word(text: string): string {
  const rest = text.length - MAX_WORD;
  return quoteShell(rest > 0 ? `${text.slice(0, MAX_WORD)}… (${rest} more characters)` : text);
}

function planLines(plan: LaunchPlan & Partial<PanePlan>): string[] {
  const { worktree } = plan;
  const fields = {
    method: `${plan.method}. ${plan.why}`,
    tab: plan.tab,
    size: plan.size,
    directory: placeOf(plan),
    worktree: worktree && `${worktree.branch} (${worktree.exists ? 'exists' : 'new'})`,
    variables: plan.env.join(', '),
    command: plan.argv.map(word).join(' '),
    notices: plan.notices.join(' '),
  };
  const rows = Object.entries(fields).flatMap(([key, value]) =>
    value ? `  ${key.padEnd(10)} ${value}` : [],
  );
  return [plan.name, ...rows].map(printable);
}

/** What `--dry-run` shows. */
export function plansText(plans: LaunchPlan[]): string {
  return plans.map((plan) => planLines(plan).join('\n')).join('\n\n');
}
