// npm runs this for a clone and for a git URL. With `-g` it has not installed the build tools.
import { undoLinkToClone } from './global-git-install.mjs';
import { build, ensureTools } from './npm.mjs';

ensureTools();
build();
undoLinkToClone();
