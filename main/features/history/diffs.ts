// Commits and whole files in the diff viewer.
import type { QueryContext } from '../../plan/query-context'
import { betweenSides, filesByPath, type DiffProviders } from '../diff/provider'
import { matchingFiles } from './changed-files'
import { loadFile } from './file-content'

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
      async load() {
        const { content, rows } = await loadFile(await state(), version)
        const to = { mode: '100644', size: content.size }
        if (content.kind === 'text') {
          const { digest, lines } = content
          const body = {
            kind: 'text' as const,
            digest,
            rows: rows!.counts,
            added: 0,
            removed: 0,
            digits: `${lines}`.length,
          }
          return { diff: { from: to, to, body }, rows }
        }
        const body =
          content.kind === 'image'
            ? { kind: content.kind, type: content.type, from: null, to: content.content }
            : content.kind === 'submodule'
              ? { kind: content.kind, from: null, to: content.commit, dirty: false }
              : content.kind === 'large'
                ? { kind: content.kind, canShow: false }
                : { kind: content.kind }
        return { diff: { from: null, to, body } }
      },
    }),
})
