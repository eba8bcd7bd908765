import { type FileKind, USE_SHEETJS } from '../errors.js';

const USE_VIA = 'install the package xlsx and add --via sheetjs';

/** The library writes "the `headerRow` option", and a user of the command line knows that as `--header-row`. */
export function withFlags({ message, fileKind }: { message: string; fileKind?: FileKind }): string {
  const asText = fileKind === 'html' || fileKind === 'text' ? ', or add --via sheetjs to read its cells as text' : '';
  const advised = fileKind ? message.replace(USE_SHEETJS, USE_VIA) + asText : message;
  return advised.replace(/the `(\w+)(?:: (\w+))?` option/g, (_, option: string, value?: string) => {
    const name = option.replace(/^nulls$/, 'null').replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return value === 'false' ? `--no-${name}` : `--${name}${value && value !== 'true' ? ` ${value}` : ''}`;
  });
}
