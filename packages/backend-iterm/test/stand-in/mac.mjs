// The simulated Mac: `mac.mjs SOCKET` holds iTerm2, and executes the scripts that osascript is given.
import { createContext, runInContext } from 'node:vm';
import { settle } from '../../../backend-wezterm/test/simulator/pane.mjs';
import { serve } from '../../../backend-wezterm/test/simulator/wire.mjs';
import { applicationFor, objectiveC } from './bridge.mjs';
import { App, NoAnswer } from './model.mjs';

const [, , socket] = process.argv;
process.title = 'iTerm2';
const app = new App();

function execute({ script, args, stdin }) {
  const context = createContext({ Application: applicationFor(app), ...objectiveC(app, stdin) });
  try {
    runInContext(script, context);
    return { stdout: `${context.run(args) ?? ''}\n` };
  } catch (error) {
    if (error instanceof NoAnswer) return new Promise(() => {});
    const stderr = `execution error: Error: ${error} (${error.errorNumber ?? -2700})\n`;
    return { stderr, exitCode: 1 };
  }
}

function describe({ id, tab }) {
  const { left, top, cols, rows } = tab.layout.boxOf(tab.sessions.find((one) => one.id === id));
  return [id, { left, top, width: cols, height: rows }];
}

serve(socket, async (request) => {
  await settle();
  if (request.script) return execute(request);
  if (request.running === false) for (const session of app.sessions) session.close();
  const { running, frontApp, alerts, sessions } = Object.assign(app, request);
  return { running, frontApp, alerts, geometry: Object.fromEntries(sessions.map(describe)) };
});
