import type { Terminal } from '@xterm/headless';

// The cursor's visibility, and the encodings of the mouse.
const PRIVATE_MODES = [25, 1005, 1006, 1015, 1016];

/** Follows the state that xterm's serializer leaves out. The result gives the output that restores it. */
export function trackExtraModes(terminal: Terminal): () => string {
  const { parser, buffer } = terminal;
  const modes = new Map<unknown, string>();
  // Each handler gives false, so that xterm's own runs too.
  const after = (note: () => unknown) => {
    note();
    return false;
  };

  for (const final of ['h', 'l']) {
    parser.registerCsiHandler({ prefix: '?', final }, (parameters) =>
      after(() => {
        for (const mode of PRIVATE_MODES.filter((mode) => parameters.includes(mode))) {
          modes.set(mode, `\x1b[?${mode}${final}`);
        }
      }),
    );
  }
  parser.registerCsiHandler({ intermediates: ' ', final: 'q' }, ([shape = 0]) =>
    after(() => modes.set('cursor', `\x1b[${shape} q`)),
  );
  parser.registerCsiHandler({ final: 'r' }, (margins) =>
    after(() => modes.set('margins', `\x1b[${margins.map((row) => row || '').join(';')}r`)),
  );
  parser.registerEscHandler({ final: 'c' }, () => after(() => modes.clear()));
  parser.registerCsiHandler({ intermediates: '!', final: 'p' }, () =>
    after(() => [25, 'margins'].map((mode) => modes.delete(mode))),
  );
  terminal.onResize(() => modes.delete('margins'));
  buffer.onBufferChange(() => modes.delete('margins'));

  return () => {
    // Setting the margins moves the cursor.
    const { cursorX, cursorY } = buffer.active;
    const cursor = modes.has('margins') ? `\x1b[${cursorY + 1};${cursorX + 1}H` : '';
    return [...modes.values()].join('') + cursor;
  };
}
