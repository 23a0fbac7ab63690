import type { DiffLine } from '../../../shared/diff/diff'
import type { DiffOptions } from '../../../shared/diff/options'
import type { Api } from '../../../shared/ipc'
import type { DIFF_ENGINE_CALLS, DiffTarget, FindMatch, LineCounts } from '../../../shared/ipc/diff'
import { tagOf } from '../../git/cancellation'
import type { QueryContext } from '../../plan/query-context'
import { loadDiff, type LoadedDiff } from '../../state/diffs'
import { areGenerated } from './generated'
import { keyOf, type DiffContent, type DiffProviders } from './provider'
import { chosenFiles, contentOf } from './sources'

const linesOf = ({ rows }: LoadedDiff, layout: 'unified' | 'split'): DiffLine[][] =>
  (rows?.slice(layout, 0, Infinity) ?? []).map((row) =>
    row.kind === 'line' ? [row.line] : row.kind === 'pair' ? [row.left, row.right].filter((line) => line !== null) : [],
  )

export function diffQueries({ state }: QueryContext, providers: DiffProviders): Api<keyof typeof DIFF_ENGINE_CALLS> {
  const load = async (content: DiffContent, options: DiffOptions) =>
    content.comparison ? loadDiff(await state(), content.comparison, options) : content.load(options)
  const loadTarget = async (target: DiffTarget, options: DiffOptions) =>
    load(await contentOf(providers, target), options)

  return {
    async diffFiles(source, only) {
      const { total, files } = await chosenFiles(providers, source, only)
      const paths = source.kind === 'one' || source.kind === 'range' ? [] : files.map(({ path }) => path)
      const generated = await areGenerated(await state(), paths)
      return {
        total,
        files: files.map(({ content, ...file }, at) => ({
          ...file,
          key: keyOf(file),
          isGenerated: generated[at] ?? false,
        })),
      }
    },

    async fileDiff(target, { options }) {
      const content = await contentOf(providers, target)
      const loaded = await load(content, options)
      const changeRows = (layout: 'unified' | 'split') => {
        const changed = linesOf(loaded, layout).map((lines) => lines.some(({ kind }) => kind !== 'context'))
        return changed.flatMap((is, at) => (is && !changed[at - 1] ? at : []))
      }
      const characters = linesOf(loaded, 'unified').reduce((most, [line]) => Math.max(most, line?.text.length ?? 0), 0)
      return {
        ...loaded.diff,
        comparison: content.comparison,
        numbers: content.comparison ? 'both' : content.numbers,
        canExpand: content.comparison !== null,
        changeRows: { unified: changeRows('unified'), split: changeRows('split') },
        widest: { characters, tabs: 0 },
      }
    },

    async stopFileDiffs(targets) {
      for (const target of targets) {
        const { comparison } = await contentOf(providers, target)
        if (comparison) await (await state()).reader.abandon(tagOf(comparison))
      }
    },

    fileDiffRows: async (target, { options }, ...page) =>
      (await loadTarget(target, options)).rows?.slice(...page) ?? [],

    rowOfLine: async (target, { options }, layout, { side, number }) =>
      linesOf(await loadTarget(target, options), layout).findIndex((lines) =>
        lines.some((line) => line[`${side}Number`] === number),
      ),

    async diffCounts(_, source, only, options) {
      const counts: LineCounts = {}
      for (const file of (await chosenFiles(providers, source, only)).files.slice(0, 50)) {
        const { body } = (await load(file.content(), options)).diff
        counts[keyOf(file)] = body.kind === 'text' ? { added: body.added, removed: body.removed } : null
      }
      return counts
    },

    diffMoves: () => Promise.resolve({ moves: [] }),

    async findInDiff(_, source, only, { usual }, { text, matchCase }) {
      const matches: FindMatch[] = []
      const fold = (each: string) => (matchCase ? each : each.toLowerCase())
      for (const file of (await chosenFiles(providers, source, only)).files) {
        for (const line of linesOf(await load(file.content(), usual.options), 'unified').flat()) {
          const [offset, side] = [fold(line.text).indexOf(fold(text)), line.newNumber ? 'new' : 'old'] as const
          if (offset >= 0) matches.push({ file: keyOf(file), side, number: line[`${side}Number`]!, offset })
        }
      }
      return { matches, isCut: false, unsearched: 0 }
    },
  }
}
