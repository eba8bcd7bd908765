// The content of the sample workbooks. `npm run samples` writes them. All of it is made up.
const MONEY = '#,##0.00';
const ACCOUNTING = '_("$"* #,##0.00_);[Red]_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)';

const digits = [
  [{ raw: '-130.98999999999069', format: MONEY }, 'Cancellation: a difference of two large amounts'],
  [4.6, 'Typed as 4.6'],
  [{ value: 0.7 + 0.1, formula: '0.7+0.1' }, '0.7 + 0.1'],
  [{ value: 1.005, format: '0.00' }, 'A tie that toFixed rounds down'],
  [{ value: 44.275, format: '0.00' }, 'Another'],
  [{ value: 124599.99999999999, format: '#,##0' }, 'Cut to an integer, it is one too low'],
  [{ raw: '22222.09482' }, 'A clean number that the formula bar misshows'],
  [{ value: Math.fround(5.7) }, '5.7, after a trip through a float32'],
  [{ value: 0.019211, format: '0.00%' }, 'A percentage'],
];

const ENTRIES = [
  ['Paper, A4', 12, 4.6],
  ['Toner', 3, 73.1],
  ['Desk lamp', 2, 36.16],
  ['Cable, 2 m', 7, 1.1],
  ['Returned toner', -1, 73.1],
  ['Envelopes', 30, 0.35],
  ['Monitor arm', 1, 652.685],
  ['Labels', 5, 8.855],
  ['Coffee, 1 kg', 6, 29.02],
  ['Refund, desk lamp', -2, 36.16],
  ['Stamps', 100, 0.73],
  ['Courier', 3, 17.335],
];

function ledger() {
  const rows = [
    ['Office supplies, April 2017'],
    [],
    ['Date', 'Account', 'Item', 'Quantity', 'Price', 'Amount', 'Balance'],
  ];
  let balance = 0;
  for (const [index, [item, quantity, price]] of ENTRIES.entries()) {
    const [row, amount] = [rows.length + 1, quantity * price];
    balance += amount;
    rows.push([
      { value: 42828 + 2 * index, format: 14 },
      { value: 7 + 11 * (index % 4), format: '000' },
      item,
      quantity,
      { value: price, format: MONEY },
      { value: amount, format: ACCOUNTING, formula: `D${row}*E${row}` },
      { value: balance, format: ACCOUNTING, formula: index === 0 ? `F${row}` : `G${row - 1}+F${row}` },
    ]);
  }
  return rows;
}

const dates = [
  ['What', 'Value'],
  ['Date', { value: 42829, format: 14 }],
  ['Date and time', { raw: '42829.833333333299', format: 22 }],
  ['Long date', { value: 42829, format: '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy' }],
  ['Time, half a second short', { raw: '0.4347164351851852', format: 21 }],
  ['Elapsed time, with carry', { raw: '2.9999999996', format: 46 }],
  ['Japanese era', { value: 43709, format: '[$-411]ggge"年"m"月"d"日"' }],
  ['A day that never was', { value: 60, format: 'yyyy-mm-dd' }],
];

const identifiers = [
  ['Source', 'Identifier'],
  ['Written by a program', { raw: '1234567890123456789', format: '0' }],
  ['Typed into Excel', { raw: '4000123456789010', format: '0' }],
  ['Twelve digits under General', 400638133393],
  ['Kept as text', '1234567890123456789'],
  ['Postal code', { value: 2134, format: '00000' }],
];

const bold = (row) => row.map((cell) => cell && { ...(typeof cell === 'object' ? cell : { value: cell }), bold: true });
const money = (...amounts) => amounts.map((value) => ({ value, format: MONEY }));

/** As a report is laid out for people. Its totals are typed, not formulas. */
const sales = [
  bold(['Sales by region']),
  ['Printed:', { value: 45672, format: 14 }],
  [],
  bold(['Region', 'Customer', 'Sales', null, 'Units', null]),
  bold([null, null, 2023, 2024, 2023, 2024]),
  ['North', 'Alder & Sons', ...money(1204.5, 1350.25), 31, 35],
  [null, 'Total Tools Ltd', ...money(618.4, 702.1), 14, 18],
  bold(['North total', null, ...money(1822.9, 2052.35), 45, 53]),
  ['South', 'Birch Bakery', ...money(803.75, 951.3), 22, 27],
  [null, 'Cedar Clinic', ...money(440.2, 523.6), 9, 12],
  [null, 'Dune Dairy', ...money(97.1, 88.45), 3, 2],
  bold(['South total', null, ...money(1341.05, 1563.35), 34, 41]),
  bold(['All regions', null, ...money(3163.95, 3615.7), 79, 94]),
  [],
  ['Figures for 2024 are provisional.'],
];

const day = (value) => ({ value, format: 'yyyy-mm-dd' });
const customer = (value) => ({ value, format: '0000' });

/** As a list ends up after several people have typed and pasted into it. */
const invoices = [
  bold(['Invoices, spring 2024']),
  [],
  bold(['Customer no.', 'Customer', 'Issued', 'Amount', 'Paid']),
  [customer(7), 'Alder & Sons', day(45355), ...money(1204.5), true],
  [customer(42), 'Birch Bakery', '12 March 2024', '$1,350.25', 'TRUE'],
  ['0113', 'Cedar Clinic', day(45371), { value: 3 * 17.335, format: MONEY, formula: '3*17.335' }, false],
  [customer(42), 'Birch Bakery', '2024-04-02', '(97.10)', true],
  [customer(7), 'Alder & Sons', day(45391), 'n/a', false],
  ['0113', 'Cedar Clinic', 'Apr 15, 2024', '1\u00a0440,20', 'false'],
  bold(['Total', null, null, { value: 1204.5 + 3 * 17.335, format: MONEY, formula: 'SUM(D4:D9)' }]),
  [],
  ['Amounts in brackets are credit notes.'],
];

const [received, invoiced] = [1500130.99, 1500000];
const amountOf = (value, formula) => ({ value, format: MONEY, formula });

/** Its formulas have the results that Excel would give. */
const reconciliation = [
  bold(['Bank', 'Amount']),
  ['Received', amountOf(received)],
  ['Invoiced', amountOf(invoiced)],
  ['Overpaid', amountOf(received - invoiced, 'B2-B3')],
  ['Refunded', amountOf(130.99)],
  ['Settled?', { value: 'Check', formula: 'IF(B4=B5,"OK","Check")' }],
  [],
  bold(['Fees', 'Amount']),
  ['January', amountOf(12.5)],
  ['February', '14.00'],
  ['March', amountOf(12.5)],
  bold(['Total', amountOf(25, 'SUM(B9:B11)')]),
];

/** The same, after the two fixes that the audit asks for. */
const reconciled = Object.assign([...reconciliation], {
  3: ['Overpaid', amountOf(130.99, 'ROUND(B2-B3,2)')],
  5: ['Settled?', { value: 'OK', formula: 'IF(B4=B5,"OK","Check")' }],
  9: ['February', amountOf(14)],
  11: bold(['Total', amountOf(39, 'SUM(B9:B11)')]),
});

const centsOf = (amounts) => amounts.reduce((sum, amount) => sum + Math.round(100 * amount), 0);
const withYear = (amounts) => money(...amounts, centsOf(amounts) / 100);

/** A cross-tab with headings and typed totals. The last row leaves out the shop that is `forgotten`. */
function shopSales(year, regions, forgotten) {
  const quarters = [1, 2, 3, 4];
  const rows = [
    bold([`Shop sales, ${year}`]),
    [],
    bold(['Shop', ...quarters.map((each) => `Q${each} ${year}`), 'Total']),
  ];
  const counted = [];
  for (const [region, shops] of Object.entries(regions)) {
    rows.push(bold([region]));
    for (const [shop, amounts] of Object.entries(shops)) {
      rows.push([shop, ...withYear(amounts)]);
      if (shop !== forgotten) counted.push(amounts);
    }
  }
  const totals = quarters.map((each) => centsOf(counted.map((amounts) => amounts[each - 1])) / 100);
  rows.push(bold(['Total', ...withYear(totals)]), [], ['Amounts are in euros, without tax.']);
  return [{ name: 'Sales', rows, widths: [18, 12, 12, 12, 12, 12] }];
}

/** The guides work on these. */
export const GUIDE_SAMPLES = {
  'reconciliation-fixed.xlsx': [{ name: 'Bank', rows: reconciled, widths: [14, 16] }],
  'sales-2023.xlsx': shopSales(2023, {
    North: { Harbour: [1204.5, 1350.25, 1411.8, 1630.4], Market: [618.4, 702.1, 688.95, 840.3] },
    South: { Bridge: [803.75, 951.3, 902.6, 1105.15], Station: [440.2, 523.6, 497.35, 615.9] },
  }),
  'sales-2024.xlsx': shopSales(2024, {
    North: { Harbour: [1288.1, 1402.75, 1476.3, 1712.65], Market: [655.2, 731.45, 719.8, 866.05] },
    South: { Bridge: [842.9, 987.15, 951.7, 1163.25], Station: [468.35, 549.8, 530.1, 642.55] },
  }),
  'sales-2025.xlsx': shopSales(
    2025,
    {
      North: { Harbour: [1341.6, 1466.2, 1530.85, 1795.3], Market: [690.75, 764.1, 748.55, 901.2] },
      South: {
        Bridge: [880.45, 1021.9, 993.35, 1210.7],
        Airport: [212.3, 388.65, 431.9, 476.15],
        Station: [491.05, 577.4, 556.25, 671.8],
      },
    },
    'Airport',
  ),
};

/** The viewer offers these. */
export const SAMPLES = {
  'digits.xlsx': [{ name: 'Digits', rows: digits, widths: [22, 48] }],
  'ledger.xlsx': [{ name: 'Ledger', rows: ledger(), widths: [12, 10, 22, 10, 10, 14, 14] }],
  'dates.xlsx': [{ name: 'Dates', rows: dates, widths: [28, 28] }],
  'identifiers.xlsx': [{ name: 'Identifiers', rows: identifiers, widths: [30, 24] }],
  'invoices.xlsx': [{ name: 'Invoices', rows: invoices, widths: [14, 18, 16, 12, 8] }],
  'reconciliation.xlsx': [{ name: 'Bank', rows: reconciliation, widths: [14, 16] }],
  'report.xlsx': [
    { name: 'Cover', rows: [bold(['Annual report']), [], ['Prepared by the finance team']], widths: [40] },
    {
      name: 'Sales',
      rows: sales,
      widths: [14, 20, 12, 12, 8, 8],
      merges: ['A4:A5', 'B4:B5', 'C4:D4', 'E4:F4', 'A6:A7', 'A9:A11'],
    },
  ],
};
