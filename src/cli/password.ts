// Where a command gets a password: a file, the environment or the terminal. No flag takes one, so no process list shows it.
import { openSync, readFileSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import type { ByteSource } from '../container/bytes.js';
import type { Limits } from '../container/limits.js';
import { DEFAULT_PASSWORD } from '../container/unlock.js';
import { FidelityError } from '../errors.js';
import { clearProgress, printable, say } from './terminal.js';
import { decodeMarked } from './text-file.js';

const VARIABLE = 'XLSX_FIDELITY_PASSWORD';
const TRIES = 3;

/** Its first line. */
function readPassword(path: string): string {
  try {
    return decodeMarked(readFileSync(path)).replace(/[\r\n].*/s, '');
  } catch (error) {
    // The path is not repeated, in case it is the password itself.
    const { code = '' } = error as NodeJS.ErrnoException;
    const reason = code.includes('ENCODING')
      ? 'it is not UTF-8 text'
      : code === 'ENOENT'
        ? 'there is no such file'
        : code;
    throw new FidelityError('invalid-argument', `cannot read the file of --password-file: ${reason}`);
  }
}

/** Stdin may be the workbook, so the terminal is opened by its name. Undefined if no one would see a prompt. */
function openTerminal(): ReadStream | undefined {
  if (!process.stderr.isTTY) return undefined;
  try {
    return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    return undefined;
  }
}

/** Undefined if there is no terminal, or nothing is typed. */
async function ask(file: string): Promise<string | undefined> {
  const input = openTerminal();
  if (!input) return undefined;
  // It edits the line as usual, and has no output to echo it to.
  const lines = (await import('node:readline')).createInterface({ input, terminal: true, historySize: 0 });
  clearProgress();
  process.stderr.write(`Password for ${file === '-' ? 'stdin' : printable(file)}: `);
  const answer = await new Promise<string | undefined>((resolve) => {
    lines.once('line', resolve).once('close', resolve);
    lines.once('SIGINT', () => {
      input.setRawMode(false);
      process.kill(process.pid, 'SIGINT');
    });
  });
  lines.close();
  input.destroy();
  process.stderr.write('\n');
  return answer || undefined;
}

/** Read once, since a file may be a pipe. */
let given: string[] | undefined;
/** The typed passwords that fitted, for the other files of the job and for a second read of the same one. */
const remembered = new Set<string>();

/** The zip inside an encrypted workbook. The user is asked only if no password was given in another way. */
export async function decryptFile(
  file: string,
  source: ByteSource,
  passwordFiles: readonly string[],
  limits: Required<Limits>,
): Promise<Uint8Array> {
  given ??= [...passwordFiles.map(readPassword), ...[process.env[VARIABLE] || []].flat()];
  const typed: string[] = [];
  async function* candidates(known: readonly string[]): AsyncGenerator<string> {
    yield* new Set([...known, ...remembered, DEFAULT_PASSWORD]);
    while (known.length === 0 && typed.length < TRIES) {
      if (typed.length > 0) say('that password is wrong; try again');
      const password = await ask(file);
      if (password === undefined) return;
      typed.unshift(password);
      yield password;
    }
  }
  const { decrypt } = await import('../container/encryption/decrypt.js');
  const zip = await decrypt(source, candidates(given), limits);
  if (zip && typed[0] !== undefined) remembered.add(typed[0]);
  if (zip) return zip;
  const missing = `no password was given; use --password-file, set ${VARIABLE}, or run this on a terminal and type it`;
  const fault = given.length + typed.length > 0 ? 'the password is wrong' : missing;
  throw new FidelityError('encrypted', `this workbook is password-protected, and ${fault}`);
}
