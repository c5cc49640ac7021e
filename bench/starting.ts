import { startTmux } from '../packages/backend-tmux/test/terminal.js';
import { compare, heading, inTurns, median, row, timed } from './measure.js';
import { DIST, has, onStage } from './stage.js';

/** Whole processes against an empty Node script. */
export async function starting(): Promise<void> {
  if (!has('start-up', 'tmux')) return;
  heading('Start-up', 'process', 'ms', 'empty script, ms', 'ratio', 'target');
  await onStage(startTmux, async ({ sandbox, run }) => {
    const cli = `${DIST}/cli.cjs`;
    const importer = sandbox.write('import.mjs', `import ${JSON.stringify(`${DIST}/index.js`)};`);
    const commands = [
      [sandbox.write('empty.js', '')],
      [cli, '--version'],
      [cli, '-T', 't-w-b', '--', 'true'],
      [sandbox.write('empty.mjs', '')],
      [importer],
    ];
    const trials = commands.map((args) => () => timed(() => run([process.execPath, ...args])));
    const [empty, version, launch, emptyModule, imported] = await inTurns(trials, 60);
    compare('`spawn-ai --version`', version, empty, 1.3);
    compare('`spawn-ai -T t-w-b -- true`', launch, empty, 2.5);
    compare("`import 'spawn-ai'`", imported, emptyModule, 1.6);
  });
}

/** The resident memory of what stays above a running tool, up to its terminal. */
export async function memory(): Promise<void> {
  if (!has('memory', 'tmux')) return;
  heading('Memory', 'method', 'resident MB for each tool', 'target');
  await onStage(startTmux, async ({ terminal, launcher, probe, run }) => {
    async function above(pid: number, levels: number): Promise<number> {
      const parent = Number(await run(['ps', '-o', 'ppid=', '-p', `${pid}`]));
      if (levels === 0 || parent === terminal.caller.server) return 0;
      const size = Number(await run(['ps', '-o', 'rss=', '-p', `${parent}`])) / 1000;
      return size + (await above(parent, levels - 1));
    }
    for (const [method, levels] of [
      ['t-w-b', 9],
      ['detach', 2],
    ] as const) {
      const runs = await launcher.launchMany({ argv: [probe.path], method, count: 5 });
      const size = median(
        await Promise.all(runs.map((one) => above(one.snapshot.pid ?? 0, levels))),
      );
      await Promise.all(runs.map((one) => one.kill()));
      const verdict = method === 'detach' ? 'none' : `5, ${size <= 5 ? 'met' : 'missed'}`;
      row(`\`${method}\``, size.toFixed(1), verdict);
    }
  });
}
