import type { HISTORY_ENGINE_CALLS } from '../../../shared/ipc/history'
import type { Api } from '../../../shared/ipc'
import { completeElement } from '../../../shared/pathspec/completion'
import type { QueryContext } from '../../plan/query-context'
import { Blames } from './blame'
import { changedFiles, filesBetween } from './changed-files'
import { commitFacts, commitSignature } from './commit-facts'
import { fileRows, loadFile } from './file-content'
import { checkPathspec, KnownPaths, type Paths } from './known-paths'
import { locateLines } from './locate-lines'
import { commitNamed, compareRevisions } from './revisions'
import { revisionNames } from './tips'
import { treeRows } from './tree'
import { Walks } from './walks'

export function historyQueries({ state, place }: QueryContext): Api<keyof typeof HISTORY_ENGINE_CALLS> {
  const [walks, blames, knownPaths] = [new Walks(), new Blames(), new KnownPaths()]
  const pathsOf = async (revision: string | null): Promise<Paths> => {
    const now = await state()
    if (revision === null) return knownPaths.of(now)
    return { source: await now.tree(await commitNamed(now, revision)), isComplete: true }
  }
  return {
    walkHistory: async (...args) => walks.progress(await state(), ...args),
    historyRows: async (...page) => walks.rows(await state(), ...page),
    stopSearching: () => {
      walks.leave()
      return Promise.resolve(blames.stop())
    },
    commitFacts: async (revision) => commitFacts(await state(), revision),
    commitSignature: async (oid) => commitSignature(await state(), oid),
    revisionNames: async () => revisionNames(await state()),
    compareRevisions: async (from, to) => compareRevisions(await state(), from, to),
    changedFiles: async (pair, elements) => changedFiles(await state(), pair, elements),
    changedFileRows: async (pair, start, count) =>
      (await filesBetween(await state(), pair)).slice(start, start + count),
    treeOutline: async (commit, open, path) => {
      const rows = await treeRows(await state(), commit, open)
      return { count: rows.length, place: rows.findIndex((row) => row.path === path) }
    },
    treeRows: async (commit, open, start, count) =>
      (await treeRows(await state(), commit, open)).slice(start, start + count),
    fileContent: async (version) => (await loadFile(await state(), version)).content,
    fileRows: async (...page) => fileRows(await state(), ...page),
    blameProgress: async (...args) => blames.progress(await state(), ...args),
    blameRows: async (...page) => blames.rows(await state(), ...page),
    locateLines: async (...args) => locateLines(await state(), ...args),
    checkHistoryPathspec: async (revision, elements) => checkPathspec(await pathsOf(revision), place, elements),
    completeHistoryPath: async (revision, typed) => completeElement((await pathsOf(revision)).source.table, typed),
  }
}
