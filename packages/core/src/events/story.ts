// Turns looks at one run into events. Its files are logs, so what happened between two looks is there too.
import type { Turn } from '../agent/conversation.js';
import { activityTrail } from '../agent/hook-words.js';
import type { Activity, RunStatus } from '../run/types.js';
import type { RunEvent } from './types.js';

/** A run at one look. */
export interface Look {
  status: RunStatus;
  /** Its `activity` and `names` files. */
  words: string;
  names: string;
  turns: readonly Turn[];
}

const linesOf = (text: string) => text.split('\n').slice(0, -1);
const hasEnded = ({ state }: RunStatus) => state === 'exited' || state === 'lost';
const moodOf = ({ state, activity, question, setup }: RunStatus) =>
  `${state} ${activity} ${question?.id} ${setup}`;

/** The status as it was while the run went on. */
function earlier(status: RunStatus, activity: Activity): RunStatus {
  const state = status.state === 'unreachable' ? status.state : 'running';
  const open = { exitCode: null, endedAt: null, question: null, turnError: null };
  return { ...status, ...open, state, activity, activitySince: null };
}

/** An agent can take its last turn up again, so that one is over only once the agent is idle. */
function finishedTurns({ status, turns }: Look): readonly Turn[] {
  const isOver = turns.at(-1)?.outcome && (status.activity === 'idle' || hasEnded(status));
  return isOver ? turns : turns.slice(0, -1);
}

/** What has been told of one run. */
export class Story {
  private told: RunStatus | undefined;
  private counts = { words: 0, names: 0, turns: 0 };
  private hasWorked = false;
  /** Activities that the agent showed before its hook said so. */
  private ahead: Activity[] = [];

  constructor(
    private readonly prompted: boolean,
    private readonly emit: (event: RunEvent) => void,
  ) {}

  /** Passes over what a run did before its files held `past`. With `announce`, it tells how that left the run. */
  skip(look: Look, past: Pick<Look, 'words' | 'names'>, announce: boolean): void {
    const words = linesOf(past.words);
    const since = linesOf(look.words).slice(words.length);
    const turns = finishedTurns(look).length - since.filter((word) => word === 'idle').length;
    this.counts = {
      words: words.length,
      names: linesOf(past.names).length,
      turns: Math.max(0, turns),
    };
    const then = activityTrail(past.words, this.prompted).at(-1) ?? 'unknown';
    const unchanged = since.length === 0 && !hasEnded(look.status);
    this.told = unchanged
      ? look.status
      : earlier(look.status, hasEnded(look.status) && since.length === 0 ? 'unknown' : then);
    this.hasWorked = ['working', 'waiting'].includes(this.told.activity);
    if (!announce) return;
    this.tell('started', this.told, look.status.startedAt);
    if (this.told.activity !== 'unknown') this.tell('activity', this.told);
  }

  /** Tells all that is new. */
  update(look: Look): void {
    const { status } = look;
    if (!this.told) this.tell('started', earlier(status, 'unknown'), status.startedAt);
    for (const name of linesOf(look.names).slice(this.counts.names)) {
      this.counts.names++;
      this.tell('renamed', { ...(this.told ?? status), name });
    }

    const turns = finishedTurns(look);
    const trail = activityTrail(look.words, this.prompted);
    this.passOverToldWords(trail);
    // A hook speaks a moment before its word is true, so the last one counts only once the agent agrees.
    const last = hasEnded(status) ? undefined : trail.at(-1);
    const confirmed =
      last === undefined ? trail.length : trail.findLastIndex((one) => one !== last) + 1;
    for (const activity of trail.slice(this.counts.words, confirmed)) {
      if (activity === 'idle') this.tellAnswers(status, turns.slice(0, this.counts.turns + 1));
      if (activity !== this.told?.activity) this.tell('activity', earlier(status, activity));
    }
    const isLastTold = last === status.activity || last === this.told?.activity;
    this.counts.words = Math.max(this.counts.words, isLastTold ? trail.length : confirmed);

    this.tellAnswers(status, turns);
    if (hasEnded(status)) this.tell('ended', status, status.endedAt ?? undefined);
    else if (this.told && moodOf(status) !== moodOf(this.told)) {
      const isNew = status.activity !== this.told.activity && status.activity !== 'unknown';
      if (isNew && last !== undefined && last !== status.activity) this.ahead.push(status.activity);
      this.tell('activity', status);
    }
  }

  private passOverToldWords(trail: readonly Activity[]): void {
    for (const activity of [...this.ahead]) {
      const next = trail.findIndex((one, at) => at >= this.counts.words && one !== trail[at - 1]);
      if (next < 0) return;
      this.ahead = trail[next] === activity ? this.ahead.slice(1) : [];
      if (trail[next] !== activity) return;
      this.counts.words = next + 1;
    }
  }

  private tellAnswers(status: RunStatus, turns: readonly Turn[]): void {
    for (const { outcome, answer = '' } of turns.slice(this.counts.turns)) {
      this.counts.turns++;
      // An agent without hooks can finish a turn between two looks.
      if (!this.hasWorked) this.tell('activity', earlier(status, 'working'));
      this.hasWorked = false;
      const run = hasEnded(status) ? earlier(status, 'idle') : status;
      if (outcome === 'done')
        this.emit({ type: 'answer', at: new Date().toISOString(), run, answer });
    }
  }

  private tell(
    type: Exclude<RunEvent['type'], 'answer'>,
    run: RunStatus,
    at = new Date().toISOString(),
  ): void {
    this.told = run;
    this.hasWorked ||= run.activity === 'working';
    this.emit({ type, at, run });
  }
}
