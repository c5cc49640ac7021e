export { type Chat, createChat } from './fixtures/chat.js';
export { eventually } from './fixtures/eventually.js';
export { openPty, type Pty, type PtyOptions } from './fixtures/pty.js';
export { createRecorder, type Recorder, type Recording } from './fixtures/recorder.js';
export { describeWith, findOnPath, type Requirements } from './fixtures/requires.js';
export { createSandbox, type Sandbox } from './fixtures/sandbox.js';
export type { BackendSubject, Geometry, Location, TestTerminal } from './subject.js';
export { testBackend } from './suite.js';
