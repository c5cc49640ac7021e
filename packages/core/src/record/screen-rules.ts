/** Regular expressions that read an agent's activity off the end of its screen. */
export interface ScreenRules {
  /** A question about trusting the folder. `send` refuses text while it shows. */
  trust?: string[];
  /** Any other question to the user. */
  waiting?: string[];
  /** A turn in progress. */
  working?: string[];
  /** A turn that is over. It counts once the screen is still and no other rule matches. */
  idle?: string[];
}

// Older lines are the conversation, where an agent may well quote its own questions.
const LINES_READ = 30;

/** True when one of the patterns matches the end of the screen. */
export function showsAny(screen: string, patterns: readonly string[] = []): boolean {
  const end = screen.split('\n').filter(Boolean).slice(-LINES_READ).join('\n');
  return patterns.some((pattern) => new RegExp(pattern, 'mu').test(end));
}
