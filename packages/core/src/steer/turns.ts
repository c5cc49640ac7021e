import type { Activity } from '../run/types.js';

/** What a run's activity log says. */
export interface Turn {
  activity: Activity;
  /** The agent's own hook said so, after the last message. */
  reported: boolean;
}

/** Replays the log: `sent` is ours, and the other lines come from the agent's hooks. */
export function replayTurns(events: string, prompted: boolean): Turn {
  let activity: Activity = prompted ? 'working' : 'unknown';
  let reported = false;
  // A message sent during a turn waits for its own; the end of the running one does not count.
  let queued = false;
  for (const event of events.split('\n')) {
    if (event === 'sent') {
      queued = activity === 'working';
      [activity, reported] = ['working', false];
    } else if (event === 'idle' && queued) {
      [activity, reported, queued] = ['working', false, false];
    } else if (event === 'prompt') {
      [activity, reported, queued] = ['working', true, false];
    } else if (event === 'working' || event === 'waiting' || event === 'idle') {
      [activity, reported] = [event, true];
    } else if (event === 'ready' && activity === 'unknown') {
      [activity, reported] = ['idle', true];
    }
  }
  return { activity, reported };
}
