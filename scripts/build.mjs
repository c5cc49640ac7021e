// npm run build
import { build } from './build-package.mjs';

await build();
