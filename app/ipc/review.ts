import { dirname, join } from 'node:path'
import { dialog, type OpenDialogOptions } from 'electron'
import { looksLikePatches } from '../../main/features/review/intake/files'
import { addBranch, recordMoves, removeFromInbox } from '../../main/features/review/rounds/record'
import type { REVIEW_APP_CALLS } from '../../shared/ipc/review'
import type { Api } from '../../shared/ipc'
import { saveAtomically } from '../../main/fs/atomic-write'
import type { HandlerContext } from './context'

const CHOOSERS: Record<string, OpenDialogOptions> = {
  files: { title: 'Import patches', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Import a folder of patches', properties: ['openDirectory'] },
  output: { title: 'Export the patches to', properties: ['openDirectory', 'createDirectory'] },
}

const EXPORTS = { eml: { name: 'Mail', extensions: ['eml'] }, markdown: { name: 'Markdown', extensions: ['md'] } }

export function reviewHandlers({ window, repository }: HandlerContext): Api<keyof typeof REVIEW_APP_CALLS> {
  return {
    importPatches: async (source) => {
      const { engine, reviewStore } = repository()
      const { batches, ...result } = await engine.readPatches(source)
      await reviewStore.add(batches)
      return result
    },
    choosePatchPaths: async (kind) => {
      const options = { ...CHOOSERS[kind], defaultPath: repository().location.root }
      return (await dialog.showOpenDialog(window, options)).filePaths
    },
    looksLikePatches,
    addBranch: (typed) => addBranch(repository(), typed),
    recordMoves: () => recordMoves(repository()),
    removeSeries: (id) => removeFromInbox(repository(), id),
    reviews: async () => {
      const { engine, reviewStore } = repository()
      return engine.reviewsInEffect(await reviewStore.reviews())
    },
    saveReview: (key, review) => repository().reviewStore.saveReview(key, review),
    exportReview: async (keys, format, trailers) => {
      const { engine, reviewStore, location } = repository()
      const reviews = await engine.reviewsInEffect(await reviewStore.reviews())
      const { title, text } = await engine.composeReview(keys, reviews, format, trailers)
      const name = `review-${title
        .replace(/[^\p{L}\p{N}]+/gu, '-')
        .slice(0, 50)
        .replace(/^-|-$/g, '')}.${EXPORTS[format].extensions[0]}`
      const { filePath } = await dialog.showSaveDialog(window, {
        title: 'Save the review',
        defaultPath: join(dirname(location.root), name),
        filters: [EXPORTS[format]],
      })
      if (filePath) await saveAtomically(filePath, text)
      return filePath || null
    },
  }
}
