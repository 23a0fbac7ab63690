// A reflog goes on growing after an action has rewritten it, and undo must not drop what was added since.
import { asBytes } from '../../../shared/util/bytes'
import { byId, idOf, type Item, type ItemOf } from '../items'

type Reflog = ItemOf<'reflog'>

const linesOf = (item: Item | undefined) => (item as Reflog | undefined)?.value?.match(/[^\n]*\n/g) ?? []

/** An entry's old object is left out, since it changes when the entry before it is deleted. */
const entryOf = (line: string) => line.slice(line.indexOf(' '))

export function hasLostEntries(before: Reflog, after: Reflog): boolean {
  const later = linesOf(after)
  return linesOf(before).some((line, at) => entryOf(line) !== entryOf(later[at] ?? ''))
}

/** `target`, in which each reflog also has the entries that it has gained since it was as `expected`. */
export function withLaterEntries(target: Item[], expected: readonly Item[], current: readonly Item[]): Item[] {
  if (!target.some(({ kind }) => kind === 'reflog')) return target
  const [wanted, then, now] = [target, expected, current].map(byId)
  return target.map((item) => {
    if (item.kind !== 'reflog') return item
    const ref = idOf({ ...item, kind: 'ref' })
    // The reflog of a ref that comes or goes does so whole.
    if ([wanted, then, now].some((items) => items!.get(ref)?.value === null)) return item
    const known = new Set([...linesOf(item), ...linesOf(then!.get(idOf(item)))].map(entryOf))
    const added = linesOf(now!.get(idOf(item))).filter((line) => !known.has(entryOf(line)))
    return added.length > 0 ? { ...item, value: asBytes((item.value ?? '') + added.join('')) } : item
  })
}
