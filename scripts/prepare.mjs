// npm runs this for a clone and for a git URL. With `-g` it has not installed the build tools.
import { build } from './build-package.mjs';
import { undoLinkToClone } from './global-git-install.mjs';

await build();
undoLinkToClone();
