import { QueryObserver } from '@tanstack/react-query'
import { useMemo, useEffect, useState } from 'react'
import { rowsOfArray, type Rows } from '../../ui/rows'
import { shownRoot, generationOf, useApp } from '../app'
import { queryClient, hashOf, type QueryKey } from './client'

/** Of one list. The page that was fetched first is dropped first. */
const MAX_PAGES = 40

/** How to fetch the rows of one kind of list from another process, a page at a time. */
export interface PagedQuery<Args extends unknown[], Row> {
  name: string
  pageSize: number
  fetch: (args: Args, start: number, count: number) => Promise<Row[]>
}

/** Only infers the types. */
export const definePagedQuery = <Args extends unknown[], Row>(query: PagedQuery<Args, Row>) => query

export interface PagedList<Args, Row> {
  args: Args
  count: number
  firstPage?: Row[]
  /** The answer that told of this list. With each new one, the pages are fetched again. */
  source?: unknown
}

let lastListId = 0

/** Keeps the pages that have been asked for in the query cache, until it is released. */
export class PagedRows<Args extends unknown[], Row> implements Rows<Row> {
  readonly count: number
  private readonly pages = new Map<number, QueryObserver<Row[]>>()
  /** The id keeps its pages apart from those of an earlier list with the same arguments. */
  private readonly key: QueryKey
  private isReleased = false

  constructor(
    private readonly query: PagedQuery<Args, Row>,
    private readonly list: PagedList<Args, Row>,
  ) {
    this.count = list.count
    this.key = [shownRoot(), generationOf(useApp.getState()), query.name, ++lastListId]
  }

  peek(index: number): Row | undefined {
    const page = Math.floor(index / this.query.pageSize)
    const rows = (page === 0 && this.list.firstPage) || this.pages.get(page)?.getCurrentResult().data
    return rows?.[index % this.query.pageSize]
  }

  async get(index: number): Promise<Row | undefined> {
    const { pageSize, fetch } = this.query
    const page = Math.floor(index / pageSize)
    const known = this.peek(index)
    if (known !== undefined || this.isReleased || index < 0 || index >= this.count) return known
    const queryKey = [...this.key, page]
    const options = { queryKey, queryFn: () => fetch(this.list.args, page * pageSize, pageSize) }
    if (!this.pages.has(page)) this.keep(page, new QueryObserver<Row[]>(queryClient, options))
    const rows = await queryClient.query(options)
    return rows[index % pageSize]
  }

  /** The pages leave the cache. `peek` still has them, for as long as they are on screen. */
  release(): void {
    this.isReleased = true
    for (const observer of this.pages.values()) observer.destroy()
  }

  private keep(page: number, observer: QueryObserver<Row[]>): void {
    observer.subscribe(() => undefined)
    this.pages.set(page, observer)
    if (this.pages.size <= MAX_PAGES) return
    const [oldest, itsObserver] = this.pages.entries().next().value!
    itsObserver.destroy()
    this.pages.delete(oldest)
  }
}

const NO_ROWS = rowsOfArray<never>([])

/** The rows of a long list for a `VirtualList`, which fetches them as they come into view. With no list, none. */
export function usePagedRows<Args extends unknown[], Row>(
  query: PagedQuery<Args, Row>,
  list: NoInfer<PagedList<Args, Row>> | null | undefined,
): Rows<Row> {
  const hash = list && hashOf(list.args)
  const rows = useMemo(
    () => list && new PagedRows(query, list),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `list` is a new object at each render; these are its parts.
    [query, hash, list?.count, list?.firstPage, list?.source],
  )
  useEffect(() => () => rows?.release(), [rows])
  return rows ?? NO_ROWS
}

/** The row at `index`, once its page is in. Until then, the row that was returned last. */
export function useRow<Row>(rows: Rows<Row>, index: number): Row | undefined {
  const [fetched, setFetched] = useState<Row>()
  useEffect(() => {
    let isCurrent = true
    const take = (row?: Row) => isCurrent && setFetched(row)
    rows.get(index).then(take, () => take())
    return () => void (isCurrent = false)
  }, [rows, index])
  return fetched
}
