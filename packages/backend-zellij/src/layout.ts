import { writePrivateFile } from '@spawn-ai/core/backend';
import type { Session } from './session.js';

/** What to open: the entry's words, under a title. */
export interface Launch {
  argv: readonly string[];
  title: string;
  background: boolean;
}

const text = (value: string) => `"${value.replace(/["\\]/g, '\\$&')}"`;

/** A layout of one tab that runs the entry between Zellij's usual bars. */
export function layoutOf({ argv, title }: Launch): string {
  const [program = '', ...args] = argv.map(text);
  // A saved session would keep the tool's arguments, and so its prompt, in Zellij's cache.
  return `layout {
  default_tab_template {
    pane size=1 borderless=true { plugin location="tab-bar"; }
    children
    pane size=1 borderless=true { plugin location="status-bar"; }
  }
  tab name=${text(title)} focus=true {
    pane name=${text(title)} command=${program} close_on_exit=true { args ${args.join(' ')}; }
  }
}
session_serialization false
`;
}

/** Writes the layout for a Zellij that takes one only from a file, and gives its path. */
export function writeLayout({ context }: Session, launch: Launch): string {
  const path = `${context.runDir}/layout.kdl`;
  writePrivateFile(path, layoutOf(launch));
  return path;
}
