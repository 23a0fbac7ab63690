// Commits and whole files in the diff viewer.
import type { DiffBody } from '../../../shared/diff/diff'
import type { DiffRows } from '../../../shared/diff/rows'
import type { FileContent } from '../../../shared/features/history/files'
import { MODE } from '../../../shared/model/entry'
import type { QueryContext } from '../../plan/query-context'
import type { LoadedDiff } from '../../state/diffs'
import { betweenSides, filesByPath, type DiffProviders } from '../diff/provider'
import { matchingFiles } from './changed-files'
import { loadFile } from './file-content'

function bodyOf(content: FileContent, rows: DiffRows | undefined): DiffBody {
  switch (content.kind) {
    case 'text':
      return {
        kind: 'text',
        digest: content.digest,
        rows: rows!.counts,
        added: 0,
        removed: 0,
        digits: String(content.lines).length,
      }
    case 'image':
      return { kind: 'image', type: content.type, from: null, to: content.content }
    case 'submodule':
      return { kind: 'submodule', from: null, to: content.commit, dirty: false }
    case 'large':
      return { kind: 'large', canShow: false }
    case 'binary':
      return { kind: 'binary' }
  }
}

function diffOfFile({ content, rows, text, remarks }: Awaited<ReturnType<typeof loadFile>>): LoadedDiff {
  const to = { mode: content.kind === 'submodule' ? MODE.submodule : MODE.file, size: content.size }
  return { diff: { from: null, to, body: bodyOf(content, rows), text, remarks }, rows }
}

export const historyDiffs = ({ state }: QueryContext): Pick<DiffProviders, 'commitsFiles' | 'fileContent'> => ({
  commitsFiles: async ({ pair, elements }) =>
    filesByPath(await matchingFiles(await state(), pair, elements), (row) => ({
      ...betweenSides(row),
      state: row.state,
      renamedFrom: row.renamedFrom,
      badge: row.renamedFrom && row.state === 'added' ? 'copied' : undefined,
    })),

  fileContent: ({ version }) =>
    Promise.resolve({
      comparison: null,
      numbers: 'new',
      load: async ({ encoding }) => diffOfFile(await loadFile(await state(), version, encoding)),
    }),
})
