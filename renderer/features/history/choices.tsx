import type { Action } from '../../../shared/model/action'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { shortOid } from '../../../shared/model/entry'
import { quoteForField } from '../../../shared/pathspec/field'
import { literalElement } from '../../../shared/pathspec/literal'
import { api } from '../../data/bridge'
import { prefersClassic } from '../../actions/state/store'
import { notify } from '../../data/app'
import { commitChoices, type CommitRef } from '../refs/commit-menu'
import type { MenuChoice } from '../../actions/menus/Menu'
import { openDialog } from '../../data/dialog'
import { askToExport } from '../review/ExportDialog'
import { ArchiveDialog } from './ArchiveDialog'
import { showBlame, showComparison, showFileHistory, showTree } from './open'

/** For commands and fields: short enough to read, and long enough to stay unique in the largest histories. */
export const revisionFor = (oid: string): string => oid.slice(0, 12)

export async function copy(text: string, what: string): Promise<void> {
  await api.copy(text)
  notify('note', { message: `The ${what} is on the clipboard.` })
}

export const copyIds = (commits: Pick<CommitRef, 'oid'>[]): Promise<void> =>
  copy(commits.map(({ oid }) => oid).join('\n'), commits.length > 1 ? 'list of ids' : 'id')

export function exportArchive(revision: string, folder?: Bytes): void {
  openDialog(<ArchiveDialog revision={revision} pattern={folder && quoteForField(literalElement(folder))} />)
}

/** Newest first. */
export function choicesForCommits(commits: CommitRef[]): MenuChoice[][] {
  const [newest, oldest] = [commits[0], commits.at(-1)]
  if (!newest || !oldest) return []
  const revision = revisionFor(newest.oid)
  const own: MenuChoice[] =
    commits.length > 1
      ? [
          { label: 'Copy ids', onSelect: () => copyIds(commits) },
          { label: 'Compare oldest with newest', onSelect: () => showComparison(revisionFor(oldest.oid), revision) },
        ]
      : [
          { label: 'Copy id', onSelect: () => copyIds(commits) },
          { label: 'Compare with HEAD', onSelect: () => showComparison(revision, 'HEAD') },
          { label: 'Browse files', onSelect: () => showTree(revision) },
          { label: 'Export archive…', onSelect: () => exportArchive(revision) },
        ]
  const asPatches = { label: 'Export as patches…', onSelect: () => askToExport(`-${commits.length} ${revision}`) }
  return [
    ...commitChoices(commits.map(({ oid, parents, subject }) => ({ oid, parents, subject }))),
    [...own, asPatches],
  ]
}

export function restoreAction(oid: string, path: Bytes): Action {
  const selection = { kind: 'names' as const, names: [path] }
  return { verb: 'restore', options: { source: revisionFor(oid) }, selection, classic: prefersClassic() }
}

export const restoreChoice = (oid: string, path: Bytes): MenuChoice => ({
  label: `Restore from ${shortOid(oid)}`,
  action: restoreAction(oid, path),
})

/** For a file, or a folder with its slash, that the commit holds. */
export function choicesForPath(oid: string, path: Bytes): MenuChoice[] {
  const revision = revisionFor(oid)
  return [
    { label: path.endsWith('/') ? 'Folder history' : 'File history', onSelect: () => showFileHistory(path, revision) },
    path.endsWith('/')
      ? { label: 'Export archive…', onSelect: () => exportArchive(revision, path) }
      : { label: 'Blame', onSelect: () => showBlame(path, revision) },
    { label: 'Copy path', onSelect: () => copy(toText(path), 'path') },
  ]
}
