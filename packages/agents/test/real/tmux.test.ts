import { TMUX } from './places.js';
import { testAgents } from './suite.js';

testAgents(TMUX);
