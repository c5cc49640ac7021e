import type { Activity } from '../run/types.js';

/** What a run's `activity` file says. */
export interface Reported {
  activity: Activity;
  /** The agent's own hook said so, after the last message. */
  byHook: boolean;
}

/** The activity after each whole line of that file. */
export function activityTrail(words: string, prompted: boolean): Activity[] {
  const trail: Activity[] = [];
  replayWords(words, prompted, trail);
  return trail.slice(0, -1);
}

/** Replays that file: `sent` is ours, and the other words come from the agent's hooks. */
export function replayWords(words: string, prompted: boolean, trail: Activity[] = []): Reported {
  let activity: Activity = prompted ? 'working' : 'unknown';
  let byHook = false;
  // A message sent during a turn waits for its own; the end of the running one does not count.
  let queued = false;
  for (const word of words.split('\n')) {
    if (word === 'sent') {
      queued = activity === 'working';
      [activity, byHook] = ['working', false];
    } else if (word === 'idle' && queued) {
      [activity, byHook, queued] = ['working', false, false];
    } else if (word === 'prompt') {
      [activity, byHook, queued] = ['working', true, false];
    } else if (word === 'working' || word === 'waiting' || word === 'idle') {
      [activity, byHook] = [word, true];
    } else if (word === 'ready' && activity === 'unknown') {
      [activity, byHook] = ['idle', true];
    }
    trail.push(activity);
  }
  return { activity, byHook };
}
