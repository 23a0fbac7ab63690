import type { Api } from '../../../shared/ipc'
import { packFiles, type DIFF_ENGINE_CALLS, type DiffTarget, type FileView } from '../../../shared/ipc/diff'
import { tagOf } from '../../git/cancellation'
import type { QueryContext } from '../../plan/query-context'
import { countLines } from './counts'
import { findInDiff } from './find'
import { areGenerated } from './generated'
import { Jobs } from './jobs'
import { loadContent } from './load'
import { movesIn } from './moves'
import { keyOf, type DiffProviders } from './provider'
import { noteOptions } from './read-ahead'
import { chosenFiles, contentOf } from './sources'

export function diffQueries({ state }: QueryContext, providers: DiffProviders): Api<keyof typeof DIFF_ENGINE_CALLS> {
  const jobs = new Jobs()
  /** The calls of `fileDiff` that are being answered. `tag` is set once the file's sides are known. */
  const loading = new Set<{ target: string; tag?: string }>()

  const rowsOf = async (target: DiffTarget, { options, expansion }: FileView) =>
    (await loadContent(await state(), await contentOf(providers, target), options)).rows?.expanded(expansion)

  return {
    async diffFiles(source, only) {
      const { total, files } = await chosenFiles(providers, source, only)
      const canFold = source.kind !== 'one' && source.kind !== 'range'
      const generated = await areGenerated(await state(), canFold ? files.map(({ path }) => path) : [])
      const described = files.map(({ target, path, title, badge, state, renamedFrom }, at) => ({
        target,
        path,
        title,
        badge,
        state,
        renamedFrom,
        key: keyOf({ target, path }),
        isGenerated: generated[at] ?? false,
      }))
      return packFiles({ total, files: described })
    },

    async fileDiff(target, { options, expansion }) {
      const call: { target: string; tag?: string } = { target: tagOf(target) }
      loading.add(call)
      try {
        const [current, content] = [await state(), await contentOf(providers, target)]
        noteOptions(current, options)
        if (content.comparison) call.tag = tagOf(content.comparison)
        const { diff, rows: plain } = await loadContent(current, content, options, () => loading.has(call))
        const rows = plain?.expanded(expansion)
        return {
          ...diff,
          body: rows && diff.body.kind === 'text' ? { ...diff.body, rows: rows.counts } : diff.body,
          comparison: content.comparison,
          numbers: content.comparison ? 'both' : content.numbers,
          canExpand: rows?.canExpand ?? false,
          changeRows: rows?.changeRows ?? { unified: [], split: [] },
        }
      } finally {
        loading.delete(call)
      }
    },

    async stopFileDiffs(targets) {
      const stopped = new Set(targets.map(tagOf))
      const calls = [...loading].filter(({ target }) => stopped.has(target))
      for (const call of calls) loading.delete(call)
      const { reader } = await state()
      await Promise.all(calls.flatMap(({ tag }) => (tag ? [reader.abandon(tag)] : [])))
    },

    async fileDiffRows(target, view, ...page) {
      jobs.noteRowsRead()
      return (await rowsOf(target, view))?.slice(...page) ?? []
    },

    rowOfLine: async (target, view, ...place) => (await rowsOf(target, view))?.rowOfLine(...place) ?? -1,

    diffCounts: (viewer, source, only, options) =>
      jobs.runInBackground(`counts ${viewer}`, async (job) =>
        countLines(await state(), (await chosenFiles(providers, source, only)).files, options, job),
      ),

    diffMoves: (viewer, source, only, options) =>
      jobs.runInBackground(`moves ${viewer}`, async (job) =>
        // The lines of a range-diff are those of patches, not of files.
        source.kind === 'range'
          ? { moves: [] }
          : movesIn(await state(), (await chosenFiles(providers, source, only)).files, options, job),
      ),

    findInDiff: (viewer, source, only, views, query) =>
      jobs.run(`find ${viewer}`, async (job) => {
        const { total, files } = await chosenFiles(providers, source, only)
        const found = await findInDiff(await state(), { files, ...views, query }, job)
        return only === null && files.length === 0 ? { ...found, unsearched: total } : found
      }),
  }
}
