// A stand-in for Claude Code. It logs what it is given, and fires the hooks that --settings names.
// A message with "ask" in it waits for the answer "y", and one with "slow" waits for "done".
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const readline = require('node:readline');

const args = process.argv.slice(2);
const prompt = args.includes('--') ? args.at(-1) : undefined;
const settings = args.includes('--settings') ? args[args.indexOf('--settings') + 1] : undefined;
const { hooks = {} } = settings ? JSON.parse(fs.readFileSync(settings, 'utf8')) : {};
const logFile = `${process.env.HOME}/agents.log`;
const name = path.basename(process.argv[1]);

fs.appendFileSync(
  logFile,
  `${JSON.stringify({ name, args, prompt, cwd: process.cwd(), env: process.env })}\n`,
);

function fire(event, subject = '') {
  for (const { matcher, hooks: commands } of hooks[event] ?? []) {
    if (matcher && !new RegExp(`^(${matcher})$`).test(subject)) continue;
    for (const { command } of commands) execSync(command, { input: '{}' });
  }
}

let awaited;
function hear(text) {
  if (awaited && text !== awaited) return;
  if (!awaited) fire('UserPromptSubmit');
  awaited = (/\bask\b/.test(text) && 'y') || (/\bslow\b/.test(text) && 'done');
  if (awaited === 'y') fire('Notification', 'permission_prompt');
  if (awaited) return;
  console.log(`answered: ${text.trim().slice(0, 60)}`);
  fire('Stop');
}

if (args.includes('-p') || args[0] === 'exec') hear(prompt);
else {
  setInterval(() => fs.existsSync(logFile) || process.exit(1), 250);
  readline.createInterface({ input: process.stdin, output: process.stdout }).on('line', hear);
  fire('SessionStart', 'startup');
  if (prompt !== undefined) hear(prompt);
}
