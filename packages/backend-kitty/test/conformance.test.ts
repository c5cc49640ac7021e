import { kitty } from '@spawn-ai/backend-kitty';
import { testBackend } from '@spawn-ai/conformance';
import { KITTY_NEEDS, startKitty } from './terminal.js';

testBackend({ backend: kitty(), requires: KITTY_NEEDS, start: startKitty });
