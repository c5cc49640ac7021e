import { KITTY, NARROW, SSH, ZELLIJ } from './places.js';
import { testAgents } from './suite.js';

for (const place of [NARROW, KITTY, ZELLIJ, SSH]) testAgents(place, { mainOnly: true });
