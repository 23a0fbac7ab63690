/** The rows of a `VirtualList`, which may have to be fetched. */
export interface Rows<Row> {
  count: number
  /** Undefined until the row has been fetched. */
  peek(index: number): Row | undefined
  get(index: number): Promise<Row | undefined>
}

export const rowsOfArray = <Row>(rows: readonly Row[]): Rows<Row> => ({
  count: rows.length,
  peek: (index) => rows[index],
  get: (index) => Promise.resolve(rows[index]),
})
