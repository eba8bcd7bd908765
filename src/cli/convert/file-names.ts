const LONGEST_NAME = 60;

/** Distinct file names for sheets, that stay inside their folder and that Windows accepts too. */
export function fileNames(sheets: readonly string[], extension: string): string[] {
  const taken = new Set<string>();
  return sheets.map((sheet) => {
    const safe = [...sheet.normalize().replace(/[\p{C}/\\:*?"<>|]|^[.\s-]|[.\s]$/gu, '_')]
      .slice(0, LONGEST_NAME)
      .join('');
    const base = /^(con|prn|aux|nul|com\d|lpt\d|)(\.|$)/i.test(safe) ? `_${safe}` : safe;
    let name = base;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${base}_${count}`;
    taken.add(name.toLowerCase());
    return `${name}.${extension}`;
  });
}
