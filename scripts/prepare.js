// Builds on `npm ci`, `npm pack` and an install from git. A global install from git comes without the build tools,
// because npm passes its --global on to the install in the clone; so they are fetched here if they are missing.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/typescript')) {
  execSync('npm ci --global=false --location=project --prefix=. --include=dev --ignore-scripts', {
    stdio: ['ignore', 2, 2],
  });
}
await import('./build.js');
