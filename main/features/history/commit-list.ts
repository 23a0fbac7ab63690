import { randomUUID } from 'node:crypto'
import type { CommitRow, CommitSummary } from '../../../shared/features/history/commits'
import { LaneLayout, type GraphRow } from '../../../shared/features/history/lanes'
import { FollowedFile } from './followed-file'
import { readable } from './text'
import { marksOf, type Tips } from '../refs/tips'

/** The commit's id, then its parents'. */
const idsIn = (record: string): string[] => record.slice(1, record.indexOf('\0', 1)).trimEnd().split(' ')

export function parseCommit(record: string): CommitSummary {
  const [oid = '', ...parents] = idsIn(record)
  const [, , author, time, subject] = record.split('\0')
  return { oid, parents, author: readable(author), time: Number(time), subject: readable(subject) }
}

/** Commits as `openLog` prints them. They are decoded and laid out only when their rows are requested. */
export class CommitList {
  readonly id = randomUUID()
  private readonly records: string[] = []
  private readonly places = new Map<string, number>()
  private readonly datePlaces = new Map<number, number>()
  private readonly followed = new FollowedFile()
  private readonly graph: GraphRow[] = []
  private readonly layout: LaneLayout | null

  constructor(
    isGraph: boolean,
    private readonly isFirstParent = false,
  ) {
    this.layout = isGraph ? new LaneLayout() : null
  }

  get count(): number {
    return this.records.length
  }

  /** Adds a commit's line, or a line about the followed file that comes after it. */
  add(line: string): void {
    if (line[0] === '\0') {
      this.followed.startCommit(this.count)
      this.places.set(line.slice(1, line.indexOf(' ')), this.records.push(line) - 1)
    } else if (line !== '') this.followed.add(this.count - 1, line)
  }

  placeOf(oid: string): number {
    return this.places.get(oid) ?? -1
  }

  /** The row of the first commit that is no newer than this, or else the last row. Only for a complete list. */
  placeAt(time: number): number {
    if (!this.datePlaces.has(time)) {
      const found = this.records.findIndex((record) => Number(record.split('\0', 4)[3]) <= time)
      this.datePlaces.set(time, found < 0 ? this.count - 1 : found)
    }
    return this.datePlaces.get(time)!
  }

  rows(tips: Tips, start: number, count: number): CommitRow[] {
    const { layout, graph, records } = this
    while (layout && graph.length < Math.min(start + count, records.length)) {
      const [oid, ...parents] = idsIn(records[graph.length]!)
      graph.push(layout.add(oid!, this.isFirstParent ? parents.slice(0, 1) : parents))
    }
    return records.slice(start, start + count).map((record, offset) => {
      const summary = parseCommit(record)
      return {
        ...summary,
        ...marksOf(tips, summary.oid),
        graph: graph[start + offset],
        ...this.followed.placeIn(start + offset),
      }
    })
  }
}

/** Sorts children before parents. Git's fast default order can get that wrong if clocks were off or times are equal. */
export function childrenFirst(records: readonly string[]): string[] {
  const left = records.map((record) => ({ record, ids: idsIn(record) }))
  const children = new Map<string, number>()
  const count = (ids: string[], step: number) =>
    ids.slice(1).forEach((parent) => children.set(parent, (children.get(parent) ?? 0) + step))
  for (const { ids } of left) count(ids, 1)
  return records.map(() => {
    const ready = left.findIndex(({ ids }) => !children.get(ids[0]!))
    const { record, ids } = left.splice(ready, 1)[0]!
    count(ids, -1)
    return record
  })
}
