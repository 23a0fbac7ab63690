import { playgroundFilesOf, SAMPLE_PATHS } from '../../../../shared/features/learn/playground/sample'
import type { PlayResult, PlayRow, PlayQuery } from '../../../../shared/features/learn/playground/views'
import { play } from '../../../../shared/features/learn/playground/play'
import { completeElement } from '../../../../shared/pathspec/completion'
import type { Query } from '../../../data/query/query'
import type { PagedQuery } from '../../../data/query/paged-rows'
import { pathCompletionsQuery, type Completer } from '../../../actions/pathspec/useCompletions'
import { api } from '../../../data/bridge'

const PAGE_SIZE = 60
const SAMPLE = playgroundFilesOf(SAMPLE_PATHS)

export interface Played {
  result: PlayResult
  firstPage: PlayRow[]
}

/** How the playground fetches from one set of files. */
export interface PlaySource {
  result: Query<[PlayQuery], Played>
  rows: PagedQuery<[PlayQuery], PlayRow>
  completer: Completer<['pattern']>
}

/** The sample is matched in the page, so it needs no repository. */
const sample: PlaySource = {
  result: {
    name: 'playSample',
    scope: 'app',
    async fetch([query]) {
      const { result, rows } = await play(SAMPLE, query)
      return { result, firstPage: rows(0, PAGE_SIZE) }
    },
  },
  rows: {
    name: 'playSampleRows',
    pageSize: PAGE_SIZE,
    fetch: async ([query], start, count) => (await play(SAMPLE, query)).rows(start, count),
  },
  completer: {
    query: {
      name: 'completeSample',
      scope: 'app',
      fetch: ([typed]) => Promise.resolve(completeElement(SAMPLE.source.table, typed)),
    },
    args: ['pattern'],
  },
}

const repository: PlaySource = {
  result: {
    name: 'play',
    oneAtATime: true,
    async fetch([query]) {
      const [result, firstPage] = await Promise.all([api.play(query), api.playRows(query, 0, PAGE_SIZE)])
      return { result, firstPage }
    },
  },
  rows: { name: 'playRows', pageSize: PAGE_SIZE, fetch: ([query], start, count) => api.playRows(query, start, count) },
  completer: { query: pathCompletionsQuery, args: ['pattern'] },
}

export const PLAY_SOURCES = { sample, repository }
