// The order of files that `diff.orderFile` asks for.
import { Automaton } from '../../../shared/pathspec/automaton'
import { BELOW_FOLDER, compileWildcard } from '../../../shared/pathspec/wildcard'
import type { Bytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import { perState, type RepositoryState } from '../../state/state'

/** Sorts into a new array. Items of the same rank keep their order. */
type Sort = <Item>(items: readonly Item[], pathOf: (item: Item) => Bytes) => Item[]

function sortBy(text: string): Sort {
  // As in Git, `*` also matches a slash, and a pattern that matches a folder takes all that is in it.
  const patterns = text
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => compileWildcard(line, { glob: false, icase: false }))
    .filter(({ flaw }) => !flaw)
    .map(({ steps }) => new Automaton([...steps, ...BELOW_FOLDER]))
  const ranks = new Map<Bytes, number>()
  const rankOf = (path: Bytes) => {
    const rank = ranks.get(path) ?? patterns.findIndex((pattern) => pattern.matches(path))
    ranks.set(path, rank)
    return rank
  }
  return <Item>(items: readonly Item[], pathOf: (item: Item) => Bytes) => {
    const groups = Array.from({ length: patterns.length + 1 }, (): Item[] => [])
    // A path that no pattern matches has the rank -1, which is the last group.
    for (const item of items) groups.at(rankOf(pathOf(item)))!.push(item)
    return ([] as Item[]).concat(...groups.filter((group) => group.length > 0))
  }
}

let last: { text: string; sort: Sort } | undefined

/** Null if files stay in the order of their paths. */
export const fileOrderOf = perState(async (state): Promise<Sort | null> => {
  const name = (await state.config()).get('diff.orderfile')
  const data = name ? await state.reader.orderFile(name) : null
  if (!data?.length) return null
  // The ranks outlive a refresh, since finding them for many paths would slow down each saved file.
  const text = bytesOf(data)
  if (last?.text !== text) last = { text, sort: sortBy(text) }
  return last.sort
})

export async function inFileOrder<Row extends { path: Bytes }>(state: RepositoryState, rows: readonly Row[]) {
  return (await fileOrderOf(state))?.(rows, ({ path }) => path) ?? rows
}
