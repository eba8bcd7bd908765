import { openWorkbook } from 'xlsx-fidelity';

addEventListener('message', async ({ data }) => postMessage(await (await openWorkbook(data)).tables()));
