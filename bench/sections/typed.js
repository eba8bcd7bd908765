import { writeFileSync } from 'node:fs';
import { CLI, calamine, convert, OUTPUT, race, ratio, run } from '../race.js';
import { ledger, text, wide } from '../workbooks.js';

const SCHEMA = 'bench/.workbooks/schema.json';
const COUNT = `const { DuckDBInstance } = require('@duckdb/node-api');
DuckDBInstance.create().then((db) => db.connect())
  .then((db) => db.runAndReadAll("SELECT count(COLUMNS(*)) FROM read_parquet('${OUTPUT}.parquet')"))
  .then((result) => console.log(String(result.getRows()[0].reduce((sum, count) => sum + count))));`;

/** DuckDB counts the values. A table's header is no row there. */
const parquet = (file, cells, ...flags) => ({
  args: [CLI, 'convert', file, '-o', `${OUTPUT}.parquet`, ...flags],
  cells,
  count: () => Number(run(['-e', COUNT]).stdout),
});

/** What a user without this library would run: calamine writes a CSV, and DuckDB turns that into Parquet. */
const DUCKDB = `const { DuckDBInstance } = require('@duckdb/node-api');
DuckDBInstance.create().then((db) => db.connect())
  .then((db) => db.run("COPY (FROM read_csv('${OUTPUT}.csv')) TO '${OUTPUT}.parquet' (FORMAT parquet)"));`;

export default {
  pipeline() {
    const file = ledger(100_000);
    writeFileSync(SCHEMA, run([CLI, 'schema', file]).stdout);
    const { program, args } = calamine(file);
    const times = race('The ledger of a million cells, under its proposed schema', {
      calamine: { program, args: args.with(-1, `${OUTPUT}.csv`) },
      'DuckDB, from that CSV': { ...parquet(file, 1e6 - 10), args: ['-e', DUCKDB] },
      'convert, to Parquet': parquet(file, 1e6 - 10, '--schema', SCHEMA),
      'convert, to CSV': convert(file, 1e6, '--schema', SCHEMA),
    });
    const peers = times.calamine + times['DuckDB, from that CSV'];
    ratio("to Parquet, our speed over the pipeline's", peers / times['convert, to Parquet'], 'at least 1');
    ratio("to CSV, our speed over calamine's", times.calamine / times['convert, to CSV'], 'at least 0.8');
  },

  typed() {
    const large = ledger(1_000_000);
    writeFileSync(SCHEMA, run([CLI, 'schema', large]).stdout);
    const jobs = {
      'CSV, no schema': convert(large, 1e7),
      'CSV, a schema': convert(large, 1e7, '--schema', SCHEMA),
      'Parquet, a schema': parquet(large, 1e7 - 10, '--schema', SCHEMA),
      'Parquet, no schema': parquet(large, 1e7 - 10),
    };
    race('A ledger of ten million cells (target for Parquet: at most 250 MB)', jobs, 1);
    const shapes = {
      'a million, mostly text': parquet(text(100_000), 1e6, '--header-row', 'none'),
      '4,000 columns, 600 rows': parquet(wide(600, 4000), 599 * 4000, '--totals', 'keep'),
    };
    race('Other shapes, to Parquet with no schema', shapes, 1);
  },
};
