// A user's page, for library.test.ts to bundle.
import { openWorkbook } from 'xlsx-fidelity';
import { renderCell } from 'xlsx-fidelity/web';

globalThis.drawCells = async (file) => {
  const cells = [];
  for await (const row of (await openWorkbook(file)).rows()) cells.push(...row.cells);
  for (const cell of cells) {
    const box = Object.assign(document.createElement('div'), { id: cell.ref, style: 'width: 200px' });
    renderCell(document.body.appendChild(box), cell);
  }
  return JSON.stringify(cells);
};
