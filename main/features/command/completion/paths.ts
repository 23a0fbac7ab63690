// Completes paths, from the folder that the command runs in.
import type { CommandCompletion } from '../../../../shared/features/command/completion'
import { completeElement, completeName } from '../../../../shared/pathspec/completion'
import { literalElement } from '../../../../shared/pathspec/literal'
import { positionsIn } from '../../../../shared/pathspec/match-element'
import { resolvePath } from '../../../../shared/pathspec/normalize'
import { PathTable } from '../../../../shared/pathspec/path-table'
import { asBytes, displayPath, hasInvisibles, toBytes, toText, type Bytes } from '../../../../shared/util/bytes'
import { memoJson } from '../../../../shared/util/memo'
import { perState, type RepositoryState } from '../../../state/state'

const MAX_CHANGED_LISTED = 25
const FOLDERS_KEPT = 4
const FROM_TOP = /^:([!^]*\/|\([^)]*\btop\b)/

const tablesOf = perState(({ table }) =>
  memoJson((folder: Bytes) => {
    const below = [...positionsIn(table.startingWith(folder))].map((at) => asBytes(table.at(at).slice(folder.length)))
    return Promise.resolve(new PathTable(below.filter((path) => path !== '')))
  }, FOLDERS_KEPT),
)

/** Splits off any leading `../`, and gives the paths as seen from where that leads. Null if it leads outside. */
async function startOf(state: RepositoryState, folder: Bytes, typed: string) {
  const [dots] = /^(\.\.?\/)*/.exec(typed)!
  const start = FROM_TOP.test(typed) ? asBytes('') : resolvePath(toBytes(dots), folder, [])?.path
  if (start === undefined) return null
  return { dots, rest: typed.slice(dots.length), table: start === '' ? state.table : await tablesOf(state)(start) }
}

export async function completePath(
  state: RepositoryState,
  folder: Bytes,
  typed: string,
  prefix = '',
): Promise<CommandCompletion[]> {
  const start = await startOf(state, folder, typed)
  if (!start) return []
  return completeElement(start.table, start.rest).map(({ kind, label, detail, text }) => ({
    // Like a folder, magic is followed by more of the same word.
    kind: kind === 'folder' || kind === 'magic' ? 'folder' : 'file',
    label,
    detail,
    text: prefix + start.dots + text,
  }))
}

/** For the value of `-C`, which is a name and no pattern. */
export async function completeFolder(state: RepositoryState, from: Bytes, typed: string): Promise<CommandCompletion[]> {
  const start = await startOf(state, from, typed)
  if (!start) return []
  return completeName(start.table, start.rest).flatMap(({ kind, label, text }) =>
    kind === 'folder' ? { kind, label, text: start.dots + text } : [],
  )
}

export function completeChanged({ changed }: RepositoryState, folder: Bytes, typed: string): CommandCompletion[] {
  const start = folder + toBytes(typed)
  const files = changed.filter(({ path }) => path.startsWith(start) && path !== folder && !hasInvisibles(toText(path)))
  // Among very many, going folder by folder is quicker.
  if (files.length > MAX_CHANGED_LISTED) return []
  return files
    .map(({ path }) => asBytes(path.slice(folder.length)))
    .map((path) => ({
      kind: path.endsWith('/') ? 'folder' : 'file',
      label: displayPath(path),
      detail: 'changed',
      text: literalElement(path),
    }))
}
