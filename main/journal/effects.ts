import { asBytes, compareBytes, displayPath, visible, type Bytes } from '../../shared/util/bytes'
import { shortOid, type IndexEntry } from '../../shared/model/entry'
import type { Change, Effect } from '../../shared/model/plan'
import { ancestorsOf, folderOf } from '../../shared/util/paths'
import { describeRef, shortRef } from '../../shared/model/ref-names'
import { countOf, listOf } from '../../shared/util/wording'
import { contentOf, counterpartsIn, ofKind, sameBytes, sameValue, type Content, type Item, type ItemOf } from './items'
import { isExternal } from './external-paths'

/** As Git compares files: permissions other than the executable bit do not count. */
function fileEffect(before: Content | null, after: Content | null): Effect {
  if (!before || !after) return before ? 'delete' : after ? 'add' : null
  const isAlike = before.kind === after.kind && (after.kind !== 'file' || ((before.mode ^ after.mode) & 0o100) === 0)
  return isAlike && sameBytes(before, after) ? null : 'modify'
}

const sameToGit = (a: IndexEntry, b: IndexEntry) =>
  a.mode === b.mode && a.oid === b.oid && a.stage === b.stage && a.intentToAdd === b.intentToAdd

export function entryEffect(before: IndexEntry[], after: IndexEntry[]): Effect {
  if (before.length === after.length && before.every((entry, at) => sameToGit(entry, after[at]!))) return null
  return before.length === 0 ? 'add' : after.length === 0 ? 'delete' : 'modify'
}

/** The changes to files and index entries that lead from `before` to `after`. */
export function changesBetween(before: readonly Item[], after: readonly Item[]): Change[] {
  const earlierOf = counterpartsIn(before)
  const changes = new Map<Bytes, Change>()
  for (const [at, item] of after.entries()) {
    if (isExternal(item)) continue
    const old = earlierOf(item, at)
    const index = item.kind === 'entry' && old?.kind === 'entry' ? entryEffect(old.value, item.value) : null
    const worktree = item.kind === 'file' && old?.kind === 'file' ? fileEffect(contentOf(old), contentOf(item)) : null
    if (!index && !worktree) continue
    const path = asBytes(item.scope + item.name)
    const known = changes.get(path)
    changes.set(path, { path, index: index ?? known?.index ?? null, worktree: worktree ?? known?.worktree ?? null })
  }
  return [...changes.values()].sort((a, b) => compareBytes(a.path, b.path))
}

const MAX_MOVES = 12

const nameOfValue = (value: string) => (value.startsWith('refs/') ? visible(shortRef(value)) : shortOid(value))

function nameWithin(item: Exclude<Item, { kind: 'file' | 'entry' }>): string {
  if (item.kind === 'ref') return describeRef(item.name)
  if (item.kind === 'reflog') return `the reflog of ${item.name === 'HEAD' ? item.name : describeRef(item.name)}`
  if (item.kind === 'section') return `the settings of ${visible(item.name.replace('.', ' '))}`
  if (item.kind === 'gitFolder' && item.name.startsWith('rr-cache/')) return 'a resolution that rerere recorded'
  if (item.name.startsWith('BISECT_')) return 'the state of the bisection'
  if (item.name.startsWith('NOTES_MERGE_')) return 'the state of the merge of notes'
  if (item.kind === 'gitFolder')
    return `the state of the ${item.name === 'sequencer' ? 'sequence of commits' : 'rebase'}`
  return item.kind === 'stash' ? 'the stash list' : item.name
}

/** A name for the item, for use in a message. */
export function nameOf(item: Item): string {
  const scope = displayPath(item.scope)
  if (item.kind === 'file') return scope + displayPath(item.name)
  if (item.kind === 'entry') return `${scope}${displayPath(item.name)} (staged)`
  return scope ? `${nameWithin(item)} in ${scope}` : nameWithin(item)
}

/** The other files in the Git folder only go along with a commit or an operation. */
const isWorthNaming = ({ name }: Item) => /^(BISECT_|NOTES_MERGE_|[a-z.]+$|info\/)/.test(name) && name !== 'sequencer'

function describeMove(old: Item, item: Item): string | null {
  switch (item.kind) {
    case 'stash':
      return `Leaves ${countOf(item.value.length, 'stash', 'stashes')}`
    case 'head':
    case 'ref':
      if (item.value === null) return `Removes ${nameOf(item)}`
      return `${old.value === null ? `Puts back ${nameOf(item)} at` : `Moves ${nameOf(item)} to`} ${nameOfValue(item.value)}`
    case 'section':
      return `${item.value.length > 0 ? 'Puts back' : 'Removes'} ${nameOf(item)}`
    case 'gitFile':
    case 'gitFolder': {
      const marker = item.name.startsWith('rebase-')
        ? 'rebase'
        : /^(MERGE|CHERRY_PICK|REVERT)_HEAD$/.exec(item.name)?.[1]
      const change = !item.value ? 'Ends' : old.value ? 'Goes to another step of' : 'Reopens'
      if (marker) return `${change} the ${marker.toLowerCase().replace('_', '-')}`
      return isWorthNaming(item) ? `Restores ${nameOf(item)}` : null
    }
    case 'reflog':
      return old.value !== null && item.value !== null ? `Restores ${nameOf(item)}` : null
    default:
      return null
  }
}

function describeExternal(pairs: [Item, Item][]): string[] {
  const files = pairs.filter(([, item]) => isExternal(item)) as [ItemOf<'file'>, ItemOf<'file'>][]
  const removed = files.filter(([old, item]) => contentOf(old) && !contentOf(item)).length
  const written = files.filter(([, item]) => contentOf(item)).length
  const counts = [
    written > 0 && `Puts back ${countOf(written, 'file')}`,
    removed > 0 && `Removes ${countOf(removed, 'file')}`,
  ]
  // The journal may have come with a repository from someone else, so show the user where this would write.
  const places = new Set<string>(
    files.map(([, { scope, name, value }]) => scope + (value?.kind === 'folder' ? `${name}/` : folderOf(name))),
  )
  const topmost = [...places].filter(
    (place) => !ancestorsOf(asBytes(place.slice(0, -1))).some((above) => places.has(`${above}/`)),
  )
  const where = listOf(
    topmost.sort().map((place) => displayPath(asBytes(place))),
    MAX_MOVES,
  )
  const lines = counts.filter(Boolean).map((text) => `${text} of another worktree or a submodule`)
  return files.length > 0 ? [...lines, `Writes outside this working tree, in ${where}`] : []
}

const changedPairs = (before: readonly Item[], after: readonly Item[]) => {
  const earlierOf = counterpartsIn(before)
  return after.map((item, at): [Item, Item] => [earlierOf(item, at)!, item]).filter((pair) => !sameValue(...pair))
}

const shortened = (moves: string[]) =>
  moves.length > MAX_MOVES ? [...moves.slice(0, MAX_MOVES), `And ${moves.length - MAX_MOVES} more`] : moves

/**
 * Describes in words every change from `before` to `after`, except those to this working tree's files. `head` is
 * the ref that HEAD points to now.
 */
export function movesBetween(before: readonly Item[], after: readonly Item[], head?: string): string[] {
  const pairs = changedPairs(before, after)
  const headAfter = ofKind(after, 'head').find(({ scope, name }) => scope === '' && name === 'HEAD')?.value ?? head
  const staysCurrent = ({ scope, name }: Item) => scope === '' && name === headAfter
  const describe = ([old, item]: [Item, Item]) =>
    item.kind === 'ref' && item.value === null && staysCurrent(item)
      ? `Takes back the first commit, which leaves ${nameOf(item)} with none`
      : describeMove(old, item)
  return shortened([...describeExternal(pairs), ...new Set(pairs.flatMap((pair) => describe(pair) ?? []))])
}

function describeMade(old: Item, item: Item): string | null {
  if (item.kind === 'file' || item.kind === 'entry') return null
  if (item.kind === 'stash') return `Left ${countOf(item.value.length, 'stash', 'stashes')}`
  if (item.kind === 'reflog') return item.value === null ? null : `Removed entries from ${nameOf(item)}`
  if (item.kind === 'gitFile' && !isWorthNaming(item) && !/^(MERGE|CHERRY_PICK|REVERT)_HEAD$/.test(item.name))
    return null
  if (item.kind !== 'head' && item.kind !== 'ref') return `Changed ${nameOf(item)}`
  if (item.value === null) return `Deleted ${nameOf(item)}`
  return `${old.value === null ? `Created ${nameOf(item)} at` : `Moved ${nameOf(item)} to`} ${nameOfValue(item.value)}`
}

/** Like `movesBetween`, for what a run has done. */
export const movesMade = (before: readonly Item[], after: readonly Item[]): string[] =>
  shortened([...new Set(changedPairs(before, after).flatMap((pair) => describeMade(...pair) ?? []))])
