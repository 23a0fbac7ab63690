import { isDeepStrictEqual } from 'node:util'
import { asBytes, compareBytes, displayPath, type Bytes } from '../../shared/bytes'
import { shortOid } from '../../shared/entry'
import type { Change, Effect } from '../../shared/plan'
import { countOf } from '../../shared/wording'
import { byId, contentOf, idOf, sameValue, type Item, type ItemOf } from './items'

function effectOf(before: unknown, after: unknown): Effect {
  if (isDeepStrictEqual(before, after)) return null
  return before === null ? 'add' : after === null ? 'delete' : 'modify'
}

/** What Git would call the file: permissions other than the executable bit do not count. */
function fileAsGitSees(item: ItemOf<'file'>) {
  const content = contentOf(item)
  return content && [content.kind, content.hash, content.kind === 'file' && content.mode & 0o100]
}

function entriesAsGitSees({ value }: ItemOf<'entry'>) {
  return value.length === 0 ? null : value.map(({ mode, oid, stage, intentToAdd }) => [mode, oid, stage, intentToAdd])
}

/** The changes to files and index entries that lead from `before` to `after`. */
export function changesBetween(before: readonly Item[], after: readonly Item[]): Change[] {
  const earlier = byId(before)
  const changes = new Map<Bytes, Change>()
  for (const item of after) {
    const old = earlier.get(idOf(item))
    const index =
      item.kind === 'entry' && old?.kind === 'entry' ? effectOf(entriesAsGitSees(old), entriesAsGitSees(item)) : null
    const worktree =
      item.kind === 'file' && old?.kind === 'file' ? effectOf(fileAsGitSees(old), fileAsGitSees(item)) : null
    if (!index && !worktree) continue
    const path = asBytes(item.scope + item.name)
    const known = changes.get(path)
    changes.set(path, { path, index: index ?? known?.index ?? null, worktree: worktree ?? known?.worktree ?? null })
  }
  return [...changes.values()].sort((a, b) => compareBytes(a.path, b.path))
}

const shortRef = (value: string) => (value.startsWith('refs/') ? value.replace(/^refs\/heads\//, '') : shortOid(value))

/** What the item is, for a message. */
export function nameOf(item: Item): string {
  const scope = displayPath(item.scope)
  if (item.kind === 'file') return scope + displayPath(item.name)
  if (item.kind === 'entry') return `${scope}${displayPath(item.name)} (staged)`
  const name =
    item.kind === 'ref' ? `the branch ${shortRef(item.name)}` : item.kind === 'stash' ? 'the stash list' : item.name
  return scope ? `${name} in ${scope}` : name
}

/** In words, what happens to refs between `before` and `after`. */
export function movesBetween(before: readonly Item[], after: readonly Item[]): string[] {
  const earlier = byId(before)
  const moves = after.flatMap((item) => {
    if (item.kind === 'file' || item.kind === 'entry' || sameValue(item, earlier.get(idOf(item))!)) return []
    if (item.kind === 'stash') return [`Leaves ${countOf(item.value.length, 'stash', 'stashes')}`]
    if (item.kind !== 'gitFile')
      return [item.value ? `Moves ${nameOf(item)} to ${shortRef(item.value)}` : `Empties ${nameOf(item)}`]
    const operation = /^(.*)_HEAD$/.exec(item.name)?.[1]?.toLowerCase().replace('_', '-')
    return operation ? [`${item.value ? 'Reopens' : 'Concludes'} the ${operation}`] : []
  })
  return [...new Set(moves)]
}
