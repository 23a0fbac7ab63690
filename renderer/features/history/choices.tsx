import { stashAmong } from '../../../shared/features/history/attached'
import { HOME_VIEW, showView } from '../../data/views'
import type { Action } from '../../../shared/model/action'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { revisionOf, shortOid } from '../../../shared/model/entry'
import { quoteForField } from '../../../shared/pathspec/field'
import { literalElement } from '../../../shared/pathspec/literal'
import type { MenuChoice } from '../../actions/menus/Menu'
import { openDialog } from '../../data/dialog'
import { prefersClassic } from '../../data/settings'
import { ArchiveDialog } from './ArchiveDialog'
import { showBlame, showComparison, showFileHistory, showTree } from './open'
import { searchFiles } from './commands'
import type { CommitRef } from './commit-ref'
import { copyIds, copy } from './copy'
import { TraceDialog } from './TraceDialog'
import { commitMenuSlot, commitExportSlot, filePastSlot, stashMenuSlot, uncommittedMenuSlot } from './slots'
import { commitList } from './commits/walk'

export function exportArchive(revision: string, folder?: Bytes): void {
  openDialog(<ArchiveDialog revision={revision} pattern={folder && quoteForField(literalElement(folder))} />)
}

/** Newest first. */
function choicesForCommits(commits: CommitRef[]): MenuChoice[][] {
  const [newest, oldest] = [commits[0], commits.at(-1)]
  if (!newest || !oldest) return []
  const revision = revisionOf(newest.oid)
  const own: MenuChoice[] =
    commits.length > 1
      ? [
          { label: 'Copy ids', onSelect: () => copyIds(commits) },
          { label: 'Compare oldest with newest', onSelect: () => showComparison(revisionOf(oldest.oid), revision) },
        ]
      : [
          { label: 'Copy id', onSelect: () => copyIds(commits) },
          { label: 'Compare with HEAD', onSelect: () => showComparison(revision, 'HEAD') },
          { label: 'Browse files', onSelect: () => showTree(revision) },
          { label: 'Search in files…', onSelect: () => searchFiles(revision) },
          { label: 'Export archive…', onSelect: () => exportArchive(revision) },
        ]
  return [
    ...commitMenuSlot.values.flatMap((groupsFor) => groupsFor(commits)),
    [...own, ...commitExportSlot.values.map((choiceFor) => choiceFor(commits))],
  ]
}

/** For commits, for a stash, or with none for the uncommitted changes. */
export function choicesForSelection(commits: CommitRef[]): MenuChoice[][] {
  if (commits.length === 0)
    return [
      [{ label: 'Show in Changes', onSelect: () => showView(HOME_VIEW) }],
      ...uncommittedMenuSlot.values.flatMap((groups) => groups()),
    ]
  const stash = stashAmong(commitList.get().data?.attached, commits[0]!.oid)
  if (!stash) return choicesForCommits(commits)
  return [
    ...stashMenuSlot.values.flatMap((groupsFor) => groupsFor(stash.name)),
    [{ label: 'Copy id', onSelect: () => copyIds(commits) }],
  ]
}

export function restoreAction(oid: string, path: Bytes): Action {
  const selection = { kind: 'names' as const, names: [path] }
  return { verb: 'restore', options: { source: revisionOf(oid) }, selection, classic: prefersClassic() }
}

export const restoreChoice = (oid: string, path: Bytes): MenuChoice => ({
  label: `Restore from ${shortOid(oid)}`,
  action: restoreAction(oid, path),
})

const traceChoice = (path: Bytes, revision = 'HEAD'): MenuChoice => ({
  label: 'History of a function or lines…',
  onSelect: () => openDialog(<TraceDialog {...{ path, revision }} />),
})

/** For a file, or a folder with its slash, that the commit holds. */
export function choicesForPath(oid: string, path: Bytes): MenuChoice[] {
  const revision = revisionOf(oid)
  return [
    { label: path.endsWith('/') ? 'Folder history' : 'File history', onSelect: () => showFileHistory(path, revision) },
    path.endsWith('/')
      ? { label: 'Export archive…', onSelect: () => exportArchive(revision, path) }
      : { label: 'Blame', onSelect: () => showBlame(path, revision) },
    ...(path.endsWith('/')
      ? []
      : [traceChoice(path, revision), ...filePastSlot.values.map((choiceFor) => choiceFor(path))]),
    { label: 'Copy path', onSelect: () => copy(toText(path), 'path') },
  ]
}
