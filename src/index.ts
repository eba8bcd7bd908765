export { type AuditOptions, auditWorkbook } from './audit/audit.js';
export type { FindingKind, FindingLevel } from './audit/kinds.js';
export { type TraceOptions, traceCell } from './audit/replay/trace.js';
export type { AuditReport, ColumnTotal, Finding, FindingGroup, Trace } from './audit/report.js';
export { type InspectOptions, inspect } from './cell/inspect.js';
export type { BooleanCell, Cell, DateCell, ErrorCell, NumberCell, NumberView, Row, StringCell } from './cell/types.js';
export type { Limits } from './container/limits.js';
export {
  type AnyDifferenceKind,
  type Difference,
  type DifferenceKind,
  type DiffOptions,
  type DiffReport,
  diffWorkbooks,
} from './diff/diff.js';
export { type ErrorCode, FidelityError, type FileKind, type Warning } from './errors.js';
export type { ImportedRow } from './export/imported.js';
export {
  type CompiledFormat,
  compileFormat,
  type FormatOptions,
  type FormatParts,
  formatValue,
} from './format/compile.js';
export type { FormatKind } from './format/layout.js';
export type { FormatPart } from './format/parts.js';
export type { Note } from './import/job.js';
export type { TableOptions } from './import/options.js';
export type { ImportOptions } from './import/schema/plan.js';
export type { Schema, SchemaColumn, SchemaRecord } from './import/schema/schema.js';
export type { Problem } from './import/values/problem.js';
export type { Field, View } from './import/values/views.js';
export { type RoundingInterval, roundingInterval } from './number/exact.js';
export { excelCompare, round15, toExcelNumber, toExcelText, truncate15 } from './number/excel.js';
export { parseRaw } from './number/parse.js';
export type { WorkbookSource } from './open.js';
export type { SheetLayout } from './sheet/layout.js';
export type { OpenOptions } from './sheet/options.js';
export type { Sheet } from './sheet/sheets.js';
export type { CheckedTable, Table } from './table/table.js';
export { openWorkbook, type SheetRecord, type Workbook } from './workbook.js';
