// A small .xlsx writer for the samples, the tests and the benchmark. It gives full control of each `<v>`.
import { crc32, deflateRawSync } from 'node:zlib';

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';

/** Little-endian fields, each given as [bytes, value]. */
function pack(...fields) {
  return Buffer.concat(fields.map(([size, value]) => Buffer.from(new Uint32Array([value]).buffer, 0, size)));
}

/** A zip of `{ name: text or bytes }`. The same input gives the same bytes. */
export function zip(parts, { store = false } = {}) {
  const [locals, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, data] = [Buffer.from(path), typeof content === 'string' ? Buffer.from(content) : content];
    const packed = store ? data : deflateRawSync(data);
    const sizes = pack([4, crc32(data)], [4, packed.length], [4, data.length], [2, name.length], [2, 0]);
    const header = Buffer.concat([pack([2, 20], [2, 0x800], [2, store ? 0 : 8], [2, 0], [2, 0x21]), sizes]);
    locals.push(pack([4, 0x04034b50]), header, name, packed);
    directory.push(pack([4, 0x02014b50], [2, 20]), header, Buffer.alloc(10), pack([4, offset]), name);
    offset += 30 + name.length + packed.length;
  }
  const [central, count] = [Buffer.concat(directory), Object.keys(parts).length];
  const end = pack([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, central.length], [4, offset], [2, 0]);
  return Buffer.concat([...locals, central, end]);
}

export const escapeXml = (text) => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** A double with up to 17 digits, as Excel writes it: 4.5999999999999996 for 4.6. */
export function excelRaw(x) {
  const [mantissa, exponent] = x.toPrecision(17).split('e');
  return (mantissa.includes('.') ? mantissa.replace(/\.?0+$/, '') : mantissa) + (exponent ? `E${exponent}` : '');
}

const letters = (index) =>
  (index >= 26 ? letters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/** Numbers things in the order in which they are first seen. */
function indexIn(map, key) {
  if (!map.has(key)) map.set(key, map.size);
  return map.get(key);
}

const styleKey = (format = 0, bold = false, indent = 0) => JSON.stringify([format, bold, indent]);

function cellXml(ref, cell, strings, styles) {
  if (cell === null || cell === undefined) return '';
  const { value, raw, type, format, formula, bold, indent } = typeof cell === 'object' ? cell : { value: cell };
  let [t, v] = [type, raw];
  if (typeof value === 'number') v = excelRaw(value);
  if (typeof value === 'boolean') [t, v] = ['b', String(Number(value))];
  if (typeof value === 'string') [t, v] = formula ? ['str', value] : ['s', String(indexIn(strings, value))];
  const isStyled = format !== undefined || bold || indent;
  const style = isStyled ? ` s="${indexIn(styles, styleKey(format, bold, indent))}"` : '';
  const attributes = style + (t ? ` t="${t}"` : '');
  const body = (formula ? `<f>${escapeXml(formula)}</f>` : '') + (v === undefined ? '' : `<v>${escapeXml(v)}</v>`);
  return `<c r="${ref}"${attributes}>${body}</c>`;
}

function sheetXml({ rows = [], widths = [], hiddenRows = [], merges = [], before = '', after = '' }, strings, styles) {
  const pieces = [];
  let [number, width] = [0, 1];
  for (const row of rows) {
    number++;
    if (!row?.length) continue;
    width = Math.max(width, row.length);
    const cells = row.map((cell, index) => cellXml(letters(index) + number, cell, strings, styles));
    const hidden = hiddenRows.includes(number) ? ' hidden="1"' : '';
    pieces.push(Buffer.from(`<row r="${number}" spans="1:${row.length}"${hidden}>${cells.join('')}</row>`));
  }
  const columns = widths.map(
    (size, index) => `<col min="${index + 1}" max="${index + 1}" width="${size}" customWidth="1"/>`,
  );
  const layout = `<dimension ref="A1:${letters(width - 1)}${number || 1}"/>${before}${columns.length ? `<cols>${columns.join('')}</cols>` : ''}`;
  pieces.unshift(
    Buffer.from(`${DECLARATION}<worksheet xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">${layout}<sheetData>`),
  );
  const merged = merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('');
  const end = `</sheetData>${merged && `<mergeCells count="${merges.length}">${merged}</mergeCells>`}${after}</worksheet>`;
  return Buffer.concat([...pieces, Buffer.from(end)]);
}

function stylesXml(keys) {
  const looks = keys.map((key) => JSON.parse(key));
  const formats = looks.map(([format]) => format);
  const ids = formats.map((format, index) => (typeof format === 'number' ? format : 164 + index));
  const codes = formats.flatMap((format, index) =>
    typeof format === 'number' ? [] : `<numFmt numFmtId="${ids[index]}" formatCode="${escapeXml(format)}"/>`,
  );
  const styles = looks.map(([, bold, indent], index) => {
    const start = `<xf numFmtId="${ids[index]}" fontId="${Number(bold)}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"`;
    return indent ? `${start}><alignment horizontal="left" indent="${indent}"/></xf>` : `${start}/>`;
  });
  const weights = looks.some(([, bold]) => bold) ? ['', '<b/>'] : [''];
  const fonts = weights.map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`);
  return [
    `${DECLARATION}<styleSheet xmlns="${MAIN}">`,
    codes.length ? `<numFmts count="${codes.length}">${codes.join('')}</numFmts>` : '',
    `<fonts count="${fonts.length}">${fonts.join('')}</fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${styles.length}">${styles.join('')}</cellXfs></styleSheet>`,
  ].join('');
}

/** A relationships part, from [type, target] pairs. Their ids are rId1 and so on. */
export function relationshipsXml(targets) {
  const list = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${list.join('')}</Relationships>`;
}

/**
 * The parts of a workbook. A sheet is `{ name, rows, widths?, state?, hiddenRows?, merges?, before?, after? }`, where the
 * last two are XML around the rows. A cell is null, a plain value, or `{ value or raw, type?, format?, formula?, bold?,
 * indent? }`; a format is a code or a built-in id.
 */
export function workbookParts(sheets, { date1904 = false } = {}) {
  const [strings, styles] = [new Map(), new Map([[styleKey(), 0]])];
  const bodies = sheets.map((sheet, index) => [
    `xl/worksheets/sheet${index + 1}.xml`,
    sheetXml(sheet, strings, styles),
  ]);
  const targets = [
    ...bodies.map(([path]) => ['worksheet', path.slice(3)]),
    ['styles', 'styles.xml'],
    ['sharedStrings', 'sharedStrings.xml'],
  ];
  const types = [['sheet.main', 'workbook.xml'], ...targets].map(
    ([type, target]) =>
      `<Override PartName="/xl/${target}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const tabs = sheets.map(
    ({ name, state }, index) =>
      `<sheet name="${escapeXml(name)}" sheetId="${index + 1}"${state ? ` state="${state}"` : ''} r:id="rId${index + 1}"/>`,
  );
  const items = [...strings.keys()].map(
    (text) => `<si><t${text.trim() === text ? '' : ' xml:space="preserve"'}>${escapeXml(text)}</t></si>`,
  );
  return {
    '[Content_Types].xml': `${DECLARATION}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    '_rels/.rels': relationshipsXml([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `${DECLARATION}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><workbookPr${date1904 ? ' date1904="1"' : ''}/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationshipsXml(targets),
    'xl/styles.xml': stylesXml([...styles.keys()]),
    'xl/sharedStrings.xml': `${DECLARATION}<sst xmlns="${MAIN}" uniqueCount="${items.length}">${items.join('')}</sst>`,
    ...Object.fromEntries(bodies),
  };
}

export const writeWorkbook = (sheets, options) => zip(workbookParts(sheets, options));
