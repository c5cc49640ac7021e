import { REAL_AGENTS } from './installed.js';
import { KITTY, NARROW, SSH, XTERM, ZELLIJ } from './places.js';
import { testAgents } from './suite.js';

// Every agent in every place takes a quarter of an hour, so that is on request.
const agents = process.env.SPAWN_AI_ALL_TERMINALS ? REAL_AGENTS : ['claude', 'codex'];

for (const place of [NARROW, KITTY, ZELLIJ, XTERM, SSH])
  testAgents(place, { agents, mainOnly: true });
