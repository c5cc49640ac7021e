// Synchronized output, the alternate screen, cursor keys, origin, reverse wrap, the mouse, focus
// reports, bracketed paste and colour scheme reports.
const OFF = [2026, 1049, 1, 6, 45, 9, 1000, 1002, 1003, 1005, 1006, 1015, 1016, 1004, 2004, 2031];

/** Undoes whatever a tool may have set, without clearing the screen. It moves the cursor. */
export const RESET_MODES = [
  ...OFF.map((mode) => `\x1b[?${mode}l`),
  '\x1b[?7h\x1b[?25h', // wrapping, and a visible cursor
  '\x1b[4l\x1b[r\x1b>', // no insert mode, margins or application keypad
  '\x1b[0 q\x1b[0m\x1b(B\x0f', // the usual cursor, colours and character set
].join('');
