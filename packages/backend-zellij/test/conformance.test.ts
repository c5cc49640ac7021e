import { zellij } from '@spawn-ai/backend-zellij';
import { testBackend } from '@spawn-ai/conformance';
import { startZellij } from './terminal.js';

testBackend({ backend: zellij(), requires: ['zellij'], start: startZellij });
