/** How a sheet is arranged and viewed. Rows and columns count from 1, and a run includes both its ends. */
export interface SheetLayout {
  /** Such as `A2:A3`, in the file's order. */
  merges: string[];
  /** Runs in order. They include the rows that a filter or a collapsed outline hides. */
  hiddenRows: [number, number][];
  hiddenColumns: [number, number][];
  /** The runs of columns that state a width, in characters. */
  columnWidths: { first: number; last: number; width: number }[];
  /** The width of all other columns, if the sheet states one. */
  defaultColumnWidth: number | undefined;
  /** The last row and the last column that stay in view on scrolling, or 0. */
  frozenRows: number;
  frozenColumns: number;
  /** The range of the sheet's filter, with its header. */
  filter: string | undefined;
  showZeros: boolean;
  showGridLines: boolean;
  showFormulas: boolean;
  rightToLeft: boolean;
  /** In percent. */
  zoom: number;
}

export const plainLayout = (): SheetLayout => ({
  merges: [],
  hiddenRows: [],
  hiddenColumns: [],
  columnWidths: [],
  defaultColumnWidth: undefined,
  frozenRows: 0,
  frozenColumns: 0,
  filter: undefined,
  showZeros: true,
  showGridLines: true,
  showFormulas: false,
  rightToLeft: false,
  zoom: 100,
});
