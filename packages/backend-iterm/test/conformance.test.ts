import { iterm } from '@spawn-ai/backend-iterm';
import { testBackend } from '@spawn-ai/conformance';
import { REAL_ITERM, startIterm, startItermStandIn } from './terminal.js';

testBackend({ backend: iterm(), name: 'simulated iTerm2', start: startItermStandIn });
testBackend({
  backend: iterm(),
  name: 'real iTerm2',
  requires: REAL_ITERM,
  start: startIterm,
  skip: { 'when the terminal has quit': 'the tests themselves run in that iTerm2' },
});
