import { escapeXml, MAIN, RELATIONSHIPS, relationshipsXml, zip } from '../../sample-workbooks/xlsx-writer.js';
import { partsWith, SHEET } from '../helpers.js';

export const ACCOUNTING = '_("$"* #,##0.00_);[Red]_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)';
export const solid = (color) => `<patternFill patternType="solid"><fgColor ${color}/></patternFill>`;

const attribute = (text) => text.replaceAll('"', '&quot;');

/** Style 0 is plain, and style `n` is the n-th of these: `{ font?, fill?, border?, align?, protection?, format? }`, each as XML. */
function stylesXml(given, more) {
  const styles = [{}, ...given];
  const list = (name, item) => `<${name}>${styles.map(item).join('')}</${name}>`;
  return `<styleSheet xmlns="${MAIN}">${[
    list(
      'numFmts',
      ({ format = 'General' }, at) => `<numFmt numFmtId="${164 + at}" formatCode="${attribute(format)}"/>`,
    ),
    list('fonts', ({ font = '' }) => `<font><sz val="11"/><name val="Arial"/>${font}</font>`),
    list('fills', ({ fill = '<patternFill/>' }) => `<fill>${fill}</fill>`),
    list('borders', ({ border = '' }) => `<border>${border}</border>`),
    list(
      'cellXfs',
      ({ align = '', protection = '' }, at) =>
        `<xf numFmtId="${164 + at}" fontId="${at}" fillId="${at}" borderId="${at}"><alignment ${align}/><protection ${protection}/></xf>`,
    ),
  ].join('')}${more}</styleSheet>`;
}

/** A cell's XML. With no value it has only a style. */
export function c(ref, value?, style = 0) {
  if (typeof value === 'string')
    return `<c r="${ref}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${value.replace(/[<&]/g, (char) => `&#${char.charCodeAt(0)};`)}</t></is></c>`;
  return `<c r="${ref}" s="${style}">${value === undefined ? '' : `<v>${value}</v>`}</c>`;
}

export const row = (number, cells, attributes = '') =>
  `<row r="${number}" ${attributes}>${[cells].flat().join('')}</row>`;

/** A workbook of one sheet, from XML. */
export function styled(rows, { styles = [], before = '', after = '', merges = [], afterStyles = '', parts = {} } = {}) {
  const merged = `<mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`;
  const sheet = `<worksheet xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">${before}<sheetData>${[rows].flat().join('')}</sheetData>${merged}${after}</worksheet>`;
  return zip(partsWith('', { [SHEET]: sheet, 'xl/styles.xml': stylesXml(styles, afterStyles), ...parts }));
}

export const view = (attributes, inside = '') =>
  `<sheetViews><sheetView ${attributes}>${inside}</sheetView></sheetViews>`;
export const cols = (...columns) =>
  `<cols>${columns.map(([at, attributes]) => `<col min="${at}" max="${at}" ${attributes}/>`).join('')}</cols>`;

export const on = (sqref, ...rules) =>
  `<conditionalFormatting sqref="${sqref}">${rules.join('')}</conditionalFormatting>`;
export const rule = (attributes, ...formulas) =>
  `<cfRule ${attributes}>${formulas.map((text) => `<formula>${escapeXml(text)}</formula>`).join('')}</cfRule>`;
/** The partial styles of the rules: a red font, a yellow fill, and a blue bold font with a line below. */
export const DIFFERENTIALS = `<dxfs><dxf><font><color rgb="FFC00000"/></font></dxf>
<dxf><fill><patternFill><bgColor rgb="FFFFFF00"/></patternFill></fill></dxf>
<dxf><font><b/><color rgb="FF0000FF"/></font><border><left/><bottom style="thin"><color rgb="FF00FF00"/></bottom></border></dxf></dxfs>`;

export const SHEET_RELATIONSHIPS = 'xl/worksheets/_rels/sheet1.xml.rels';
/** One black pixel. */
export const GIF = Buffer.from(
  'GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;',
  'latin1',
);

/** From one corner to the other, in columns and rows from 0. */
export function anchored([left, top, right, bottom], figure) {
  const corner = (name, column, row) =>
    `<${name}><col>${column}</col><colOff>0</colOff><row>${row}</row><rowOff>0</rowOff></${name}>`;
  return `<twoCellAnchor>${corner('from', left, top)}${corner('to', right, bottom)}${figure}</twoCellAnchor>`;
}
export const textBox = (text, properties = '') =>
  `<sp><spPr>${properties}</spPr><txBody><bodyPr/><p><r><rPr b="1"/><t>${escapeXml(text)}</t></r></p></txBody></sp>`;
export const picture = (blip = 'r:embed="rId2"') =>
  `<pic><nvPicPr><cNvPr descr="Logo"/></nvPicPr><blipFill><blip ${blip}/></blipFill></pic>`;
export const CHART =
  '<graphicFrame><graphic><graphicData uri="x/chart"><chart r:id="rId1"/></graphicData></graphic></graphicFrame>';

/** The options of `styled` for a sheet with these anchors, and a note on B2. */
export const withDrawings = (anchors, parts = {}) => ({
  after: '<drawing r:id="rId1"/><legacyDrawing r:id="rId3"/>',
  parts: {
    [SHEET_RELATIONSHIPS]: relationshipsXml([
      ['drawing', '../d.xml'],
      ['comments', '../notes.xml'],
      ['vmlDrawing', '../old.vml'],
      ['threadedComment', '../threads.xml'],
    ]),
    'xl/d.xml': `<wsDr xmlns:r="${RELATIONSHIPS}">${anchors.join('')}</wsDr>`,
    'xl/_rels/d.xml.rels': relationshipsXml([
      ['chart', 'chart.xml'],
      ['image', 'image.png'],
    ]),
    'xl/chart.xml':
      '<chartSpace><chart><title><tx><rich><p><r><t>Sales </t></r><r><t>by month</t></r></p></rich></tx></title></chart></chartSpace>',
    'xl/image.png': GIF,
    'xl/notes.xml':
      '<comments><commentList><comment ref="B2"><text><r><t>Net of </t></r><r><t>"tax"</t></r></text></comment></commentList></comments>',
    'xl/old.vml': '<xml/>',
    'xl/threads.xml': '<ThreadedComments/>',
    ...parts,
  },
});

/** The markup of each cell of a table, by row. */
export const tableOf = (html) =>
  html
    .split('<tr')
    .slice(1)
    .map((line) => line.match(/<td.*?<\/td>/gs) ?? []);
export const plain = (markup) =>
  markup.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
