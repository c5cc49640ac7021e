export { agentStatus, conversationSoFar } from '../agent/status.js';
export { ask, lastAnswer } from './answer.js';
export { interruptTurn } from './interrupt.js';
export { pressKeys } from './keyboard.js';
export { replyToQuestion } from './questions.js';
export { sendText } from './send.js';
