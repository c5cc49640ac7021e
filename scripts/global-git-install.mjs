import { lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import { root } from './npm.mjs';

/**
 * For `npm install -g GIT_URL`, npm runs a second `npm install` in a temporary clone, and that one
 * inherits `-g`. It moves the package's new directory aside and links the clone in its place, so the
 * package would vanish with the clone. This puts the directory back.
 */
export function undoLinkToClone() {
  const { _PACOTE_NO_PREPARE_: inClone, npm_config_global_prefix: prefix } = process.env;
  const modules = `${prefix}/lib/node_modules`;
  const target = `${modules}/spawn-ai`;
  if (!inClone || !lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(target) !== realpathSync(root)) return;
  unlinkSync(target);
  // It may hold node-pty by now.
  const aside = readdirSync(modules).find((name) => /^\.spawn-ai-\w{8}$/.test(name));
  if (aside) renameSync(`${modules}/${aside}`, target);
  else mkdirSync(target);
}
