// Selecting several refs, as in a file manager. Rows of other kinds are only ever selected alone.
import type { Ref } from '../../../../shared/features/refs/listing'
import type { TreeRow } from '../../../../shared/features/refs/tree'
import { useRefs } from '../store'

const isRef = ({ item }: TreeRow) => item.kind === 'ref'
const keysOf = (rows: TreeRow[]) => new Set(rows.filter(isRef).map(({ key }) => key))

export const selectOnly = ({ key }: TreeRow): void =>
  useRefs.setState({ activeKey: key, anchorKey: key, selected: new Set() })

/** Only rows that are listed count, so that nothing acts on a ref that a closed group or the filter hides. */
export function selectedRefs(rows: TreeRow[]): Ref[] {
  const { selected, activeKey } = useRefs.getState()
  const isSelected = (key: string) => (selected.size > 0 ? selected.has(key) : key === activeKey)
  return rows.flatMap(({ key, item }) => (item.kind === 'ref' && isSelected(key) ? item.ref : []))
}

export function toggleSelected(rows: TreeRow[], row: TreeRow): void {
  if (!isRef(row)) return
  const selected = new Set(selectedRefs(rows).map(({ fullName }) => fullName))
  if (!selected.delete(row.key)) selected.add(row.key)
  useRefs.setState({ selected, activeKey: row.key, anchorKey: row.key })
}

/** Moves the focus and leaves the selection as it is, so that the keyboard can select rows that lie apart. */
export function passOver(rows: TreeRow[], { key }: TreeRow): void {
  useRefs.setState({ selected: new Set(selectedRefs(rows).map(({ fullName }) => fullName)), activeKey: key })
}

export function selectUpTo(rows: TreeRow[], row: TreeRow): void {
  const { anchorKey } = useRefs.getState()
  const [anchor, end] = [rows.findIndex(({ key }) => key === anchorKey), rows.indexOf(row)]
  if (anchor < 0) return selectOnly(row)
  useRefs.setState({
    selected: keysOf(rows.slice(Math.min(anchor, end), Math.max(anchor, end) + 1)),
    activeKey: row.key,
  })
}

/** Selects the listed refs of the section that the row is in. */
export function selectSection(rows: TreeRow[], at: number): void {
  const start = rows.findLastIndex(({ depth }, index) => index <= at && depth === 0)
  const end = rows.findIndex(({ depth }, index) => index > at && depth === 0)
  const selected = keysOf(rows.slice(start, end < 0 ? undefined : end))
  const [first] = selected
  if (first) useRefs.setState({ selected, activeKey: isRef(rows[at]!) ? rows[at]!.key : first })
}
