// Builds on `npm ci`, `npm pack` and an install from git.
import { existsSync } from 'node:fs';

// npm passes --global on to its install in the clone, which then has no build tools and ends as a dangling link.
if (!existsSync('node_modules/typescript')) {
  console.error(
    'The build tools are missing. In a clone, run `npm ci` first. For a global install, run `npm pack` there and install that tarball.',
  );
  process.exit(1);
}
await import('./build.js');
