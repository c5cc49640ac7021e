import type { ScreenRules } from '@spawn-ai/core/internal';

/**
 * Screen rules as a preset holds them. A built-in rule matches the program's own frame, cursor or
 * key hints, since an answer on the same screen can quote any question.
 */
export function screenRules(rules: { [Kind in keyof ScreenRules]: RegExp[] }): ScreenRules {
  return Object.fromEntries(
    Object.entries(rules).map(([kind, patterns]) => [kind, patterns.map(({ source }) => source)]),
  );
}
