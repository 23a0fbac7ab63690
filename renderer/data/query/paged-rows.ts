const MAX_PAGES = 40

/** Rows that live in another process, fetched a page at a time as they come into view. */
export class PagedRows<Row> {
  private readonly pages = new Map<number, Row[]>()
  private readonly loading = new Map<number, Promise<Row[]>>()

  constructor(
    readonly count: number,
    private readonly pageSize: number,
    private readonly load: (start: number, count: number) => Promise<Row[]>,
    firstPage?: Row[],
  ) {
    if (firstPage) this.pages.set(0, firstPage)
  }

  /** Rows that are all at hand. */
  static of<Row>(rows: Row[]): PagedRows<Row> {
    return new PagedRows(rows.length, rows.length || 1, () => Promise.resolve(rows), rows)
  }

  /** Undefined until its page is in. */
  peek(index: number): Row | undefined {
    return this.pages.get(Math.floor(index / this.pageSize))?.[index % this.pageSize]
  }

  async get(index: number): Promise<Row | undefined> {
    const page = Math.floor(index / this.pageSize)
    if (!this.pages.has(page)) {
      if (!this.loading.has(page)) this.loading.set(page, this.load(page * this.pageSize, this.pageSize))
      this.pages.set(page, await this.loading.get(page)!.finally(() => this.loading.delete(page)))
      if (this.pages.size > MAX_PAGES) this.pages.delete(this.pages.keys().next().value!)
    }
    return this.peek(index)
  }
}
