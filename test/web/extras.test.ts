// Drawings, notes, links and the marks for what is missing.
import { describe, expect, test } from 'vitest';
import { escapeXml, relationshipsXml } from '../../sample-workbooks/xlsx-writer.js';
import { openWorkbook } from '../../src/index.js';
import { sheetToHtml } from '../../src/web/index.js';
import { partsWith } from '../helpers.js';
import {
  anchored,
  CHART,
  c,
  cols,
  GIF,
  picture,
  plain,
  row,
  SHEET_RELATIONSHIPS,
  styled,
  tableOf,
  textBox,
  withDrawings,
} from './helpers.js';

const htmlOf = async (bytes, options?) => sheetToHtml(await openWorkbook(bytes), options);
const drawn = (figure, parts?, options?) =>
  htmlOf(styled([], withDrawings([anchored([2, 2, 5, 8], figure)], parts)), options);
const captionOf = (html) => /<caption.*?>(.*?)</.exec(html)?.[1];

const LINE = '<ln><solidFill><srgbClr val="0000FF"/></solidFill></ln>';
const step = (name, ...points) => `<${name}>${points.map(([x, y]) => `<pt x="${x}" y="${y}"/>`).join('')}</${name}>`;
const free = (steps) =>
  `<custGeom><pathLst><path w="20" h="10">${step('moveTo', [0, 0])}${steps}</path></pathLst></custGeom>`;

describe('a drawing', () => {
  test('of a free form is filled along its lines and curves', async () => {
    const form = free(`${step('lnTo', [20, 0])}${step('cubicBezTo', [20, 10], [0, 10], [0, 0])}<close/>`);
    const html = await drawn(textBox('', `${form}<solidFill><srgbClr val="FF0000"/></solidFill>`));
    expect(html).toMatch(/background:#ff0000;clip-path:polygon\(evenodd,0% 0%,100% 0%,.*,50% 75%,/);
    expect(captionOf(html)).toBeUndefined();
  });

  test.each([
    ['straightConnector1', [0], 1],
    ['bentConnector3', [0, 0, 120], 3],
    ['bentConnector4', [0, 0, 30, 30], 4],
    ['curvedConnector3', [0, 60], 20],
  ])('of a %s has pieces that start at the heights %j', async (name, heights, pieces) => {
    const form = `<prstGeom prst="${name}"><avLst><gd name="adj2" fmla="val 25000"/></avLst></prstGeom>`;
    const tops = [...(await drawn(textBox('', form + LINE))).matchAll(/top:([-\d.]+)px[^"]*solid #0000ff/g)];
    const starts = tops.map(([, top]) => Number(top) + 0.5);
    expect([starts.length, starts.filter((_, at) => pieces < 10 || at % 10 === 0)]).toEqual([pieces, heights]);
  });

  test('lies in the cell where it starts, and the table reaches to its end', async () => {
    const html = await drawn(
      textBox('Draft', '<solidFill><srgbClr val="FF0000"><alpha val="20000"/></srgbClr></solidFill>'),
    );
    const table = tableOf(html);
    expect([table.length, table[0].length, plain(table[2][2]), captionOf(html)]).toEqual([8, 5, 'Draft', undefined]);
    expect(table[2][2]).toMatch(/height:120px.*background:#ff000033.*font:bold/);
  });

  test('is a picture by its bytes, and not by its name', async () => {
    expect(await drawn(picture())).toContain(`<img src="data:image/gif;base64,${GIF.toString('base64')}" alt="Logo"`);
  });

  test('shows only the part of a picture that its crop leaves', async () => {
    const html = await drawn(picture().replace('</blipFill>', '<srcRect l="25000" r="25000" t="50000"/>$&'));
    const [, left, top, width, height] = /<img.*?left:(.*?)px;top:(.*?)px;width:(.*?)px;height:(.*?)px/.exec(html);
    expect([left / width, top / height, Number(height)]).toEqual([expect.closeTo(-0.25), -0.5, 240]);
  });

  test.each([
    ['an SVG picture', picture(), { 'xl/image.png': '<svg onload="alert(1)"/>' }, 'Logo', 'pictures'],
    ['a linked picture', picture('r:link="rId2"'), {}, 'Logo', 'pictures'],
    ['a chart', CHART, {}, 'Sales by month', 'charts'],
    [
      'a chart of one series',
      CHART,
      { 'xl/chart.xml': '<chart><ser><tx><strRef><f>A1</f><v>Costs</v></strRef></tx></ser></chart>' },
      'Costs',
      'charts',
    ],
    ['a damaged chart', CHART, { 'xl/chart.xml': '<chart' }, 'Chart not drawn', 'charts'],
    [
      'a new kind of chart',
      `<AlternateContent><Choice>${CHART}</Choice><Fallback>${textBox('Upgrade')}</Fallback></AlternateContent>`,
      {},
      'Sales by month',
      'charts',
    ],
    ['a chart in a group', `<grpSp>${CHART}</grpSp>`, {}, 'Sales by month', 'charts'],
    [
      'a form that we lack',
      textBox('Wow', '<prstGeom prst="cloud"/><solidFill><schemeClr val="bg1"/></solidFill>'),
      {},
      'Wow',
      'shapes',
    ],
    ['a free form with an arc', textBox('Wow', `${free('<arcTo/>')}${LINE}`), {}, 'Wow', 'shapes'],
    [
      'an equation',
      `<AlternateContent><Choice><sp><m><oMath/></m></sp></Choice><Fallback>${textBox('x^2')}</Fallback></AlternateContent>`,
      {},
      'x^2',
      'equations',
    ],
    [
      'a check box',
      '',
      {
        'xl/old.vml':
          '<xml><shape><textbox><div>Paid</div></textbox><ClientData ObjectType="Checkbox"><Anchor>1,0,1,0,3,0,2,0</Anchor><Checked>1</Checked></ClientData></shape></xml>',
      },
      '☑ Paid',
      'controls',
    ],
  ])('that is %s has a placeholder', async (_, figure, parts, words, kinds) => {
    const html = await drawn(figure, parts);
    expect([plain(html).includes(words), captionOf(html)]).toEqual([true, `Not drawn: ${kinds}`]);
    expect(html).not.toMatch(/<img|Upgrade|NaN/);
  });

  test('is left out if it is hidden, or lies in hidden columns or outside the range', async () => {
    const hidden = textBox('Secret').replace('<spPr>', '<nvSpPr><cNvPr hidden="1"/></nvSpPr>$&');
    const inHiddenColumn = styled([], {
      ...withDrawings([anchored([0, 0, 1, 3], textBox('Secret'))]),
      before: cols([1, 'hidden="1"']),
    });
    expect(
      (await drawn(hidden)) + (await htmlOf(inHiddenColumn)) + (await drawn(textBox('Secret'), {}, { range: 'A1:B9' })),
    ).not.toContain('Secret');
  });

  test('in a damaged part is a warning, and the cells are drawn', async () => {
    const workbook = await openWorkbook(styled(row(1, c('A1', 7)), withDrawings([], { 'xl/d.xml': '<wsDr><a' })));
    expect(await sheetToHtml(workbook)).toMatch(/Not drawn: objects.*>7</s);
    expect(workbook.warnings).toMatchObject([{ code: 'irregular', part: 'xl/d.xml' }]);
  });

  test('lets nothing from the file become markup or style', async () => {
    const evil = escapeXml('"><script>;background:url(//evil)');
    const fill = `<solidFill><srgbClr val="${evil}"><lumMod val="${evil}"/></srgbClr></solidFill>`;
    const figure = `<sp><spPr><xfrm rot="${evil}"/><prstGeom prst="${evil}"/>${fill}<ln w="${evil}">${fill}</ln></spPr><txBody><bodyPr anchor="${evil}" lIns="${evil}"/><p><pPr algn="${evil}"/><r><rPr sz="${evil}"><latin typeface="${evil}"/></rPr><t>&lt;b&gt;</t></r></p></txBody></sp>`;
    const html = await drawn(figure);
    expect(html).not.toMatch(/evil|script|NaN|undefined|<b>/);
    expect(plain(html)).toContain('<b>');
  });
});

test('sparklines and a background are named as not drawn', async () => {
  const after = '<picture r:id="rId1"/><extLst><sparkline><f>A1:B1</f><sqref>C1</sqref></sparkline></extLst>';
  expect(captionOf(await htmlOf(styled(row(1, c('A1', 1)), { after })))).toBe('Not drawn: backgrounds, sparklines');
});

test('a note marks its cell, even an empty one, and a thread takes its place', async () => {
  expect(tableOf(await drawn(''))[1][1]).toMatch(/title="Net of &#34;tax&#34;".*aria-label="note"/);
  const thread = ['Why?', 'Tax.']
    .map((text) => `<threadedComment ref="B2"><text>${text}</text></threadedComment>`)
    .join('');
  expect(await drawn('', { 'xl/threads.xml': `<ThreadedComments>${thread}</ThreadedComments>` })).toContain(
    'title="Why?\n\nTax."',
  );
});

test.each([
  ['no result', '', '', '?'],
  ['a placeholder 0', '<v>0</v>', '<calcPr fullCalcOnLoad="1"/>', '?'],
  ['a real 0', '<v>0</v>', '', '0'],
])('a formula with %s shows as %s', async (_, value, settings, text) => {
  const parts = { 'xl/workbook.xml': partsWith('')['xl/workbook.xml'].replace('</sheets>', `$&${settings}`) };
  const html = await htmlOf(styled(row(1, [c('A1', 5), `<c r="B1"><f>A1*0</f>${value}</c>`]), { parts }));
  const [[, cell]] = tableOf(html);
  const isMarked = text === '?';
  expect([plain(cell), /without a result.*gradient/.test(cell), captionOf(html) !== undefined]).toEqual([
    text,
    isMarked,
    isMarked,
  ]);
});

describe('links', () => {
  const hrefOf = (html) => /href="(.*?)"/.exec(html)?.[1];
  const linked = (attributes, target = '') => {
    const relationships = relationshipsXml([['hyperlink', escapeXml(target)]]).replace(
      'Target=',
      'TargetMode="External" $&',
    );
    const workbook = partsWith('')['xl/workbook.xml'].replace(
      '</sheets>',
      '$&<definedNames><definedName name="Total">S!$A$2</definedName></definedNames>',
    );
    const parts = { [SHEET_RELATIONSHIPS]: relationships, 'xl/workbook.xml': workbook };
    return styled([row(1, c('A1', 'go')), row(2, c('A2', 1))], {
      after: `<hyperlinks><hyperlink ref="A1" ${attributes}/></hyperlinks>`,
      parts,
    });
  };

  test.each([
    ['https://example.com/a b"', 'https://example.com/a%20b%22'],
    ['MAILTO:a@example.com', 'mailto:a@example.com'],
    [' java\tscript:alert(1)', undefined],
    ['data:text/html,x', undefined],
    ['file:///c:/a.xlsx', undefined],
    ['//example.com', undefined],
    ['other.xlsx', undefined],
  ])('to %j lead to %j, and only on request', async (target, href) => {
    const bytes = linked('r:id="rId1"', target);
    expect([hrefOf(await htmlOf(bytes, { links: true })), hrefOf(await htmlOf(bytes))]).toEqual([href, undefined]);
  });

  test('to an address open in a tab that cannot reach the page', async () => {
    const html = await htmlOf(linked('r:id="rId1"', 'https://example.com/'), { links: true });
    expect(html).toContain('target="_blank" rel="noopener noreferrer"');
  });

  test.each(['A2', "'s'!A2:B9", 'total'])('to the place %s lead to its cell', async (location) => {
    const html = await htmlOf(linked(`location="${location}"`), { links: true });
    expect(tableOf(html)[1][0]).toContain(`id="${hrefOf(html).slice(1)}"`);
  });

  test.each([
    ['HYPERLINK("https://example.com/","x")', 'https://example.com/'],
    ['HYPERLINK(B1,"x")', 'https://example.org/'],
    ['HYPERLINK("javascript:1","x")', undefined],
    ['HYPERLINK("#Gone!A1","x")', undefined],
  ])('in the formula %s lead to %j', async (formula, href) => {
    const cells = [`<c r="A1" t="str"><f>${formula}</f><v>x</v></c>`, c('B1', 'https://example.org')];
    expect(hrefOf(await htmlOf(styled(row(1, cells)), { links: true }))).toBe(href);
  });
});
