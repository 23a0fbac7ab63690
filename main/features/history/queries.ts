import type { PathScope } from '../../../shared/features/history/files'
import { findPaths } from '../../../shared/features/history/find-paths'
import type { HISTORY_ENGINE_CALLS } from '../../../shared/ipc/history'
import type { Api } from '../../../shared/ipc'
import { completeElement } from '../../../shared/pathspec/completion'
import type { QueryContext } from '../../plan/query-context'
import { Blames } from './blame'
import { followCommits, targetCommits } from './branch-commits'
import { matchingFiles } from './changed-files'
import { commitFacts, commitSignature } from './commit-facts'
import { Containments } from './containment'
import { changedFiles, changedPaths } from './file-list'
import { Greps } from './grep'
import { checkPathspec, KnownPaths, type Paths } from './known-paths'
import { locateLines } from './locate-lines'
import { commitNamed } from '../refs/commit-named'
import { compareRevisions } from './compare-revisions'
import { revisionNames } from '../refs/tips'
import { treeRows } from './tree'
import { Walks } from './walks'

export function historyQueries({ state, place }: QueryContext): Api<keyof typeof HISTORY_ENGINE_CALLS> {
  const [walks, blames, knownPaths] = [new Walks(), new Blames(), new KnownPaths()]
  const [greps, containments] = [new Greps(), new Containments()]
  const pathsOf = async (scope: PathScope): Promise<Paths> => {
    const now = await state()
    if (scope === null) return knownPaths.of(now)
    const source = typeof scope === 'string' ? now.tree(await commitNamed(now, scope)) : changedPaths(now, scope)
    return { source: await source, isComplete: true }
  }
  return {
    walkHistory: async (...args) => walks.progress(await state(), ...args),
    historyRows: async (...page) => walks.rows(await state(), ...page),
    followCommits: async (...args) => followCommits(await state(), ...args),
    targetCommits: async (paths) => targetCommits(await state(), paths),
    commitMessage: async (oid) => (await (await state()).reader.commitsAfter(null, oid, 1))[0]!.message,
    stopSearching: () => {
      walks.leave()
      greps.stop()
      containments.stop()
      return Promise.resolve(blames.stop())
    },
    commitFacts: async (revision) => commitFacts(await state(), revision),
    commitSignature: async (oid) => commitSignature(await state(), oid),
    refsContaining: async (oid) => containments.of(await state(), oid),
    revisionNames: async () => revisionNames(await state()),
    compareRevisions: async (from, to) => compareRevisions(await state(), from, to),
    changedFiles: async (...args) => changedFiles(await state(), ...args),
    changedFileRows: async (pair, elements, start, count) =>
      (await matchingFiles(await state(), pair, elements)).slice(start, start + count),
    treeOutline: async (commit, open, path) => {
      const rows = await treeRows(await state(), commit, open)
      return { count: rows.length, place: rows.findIndex((row) => row.path === path) }
    },
    treeRows: async (commit, open, start, count) =>
      (await treeRows(await state(), commit, open)).slice(start, start + count),
    blameProgress: async (...args) => blames.progress(await state(), ...args),
    locateLines: async (...args) => locateLines(await state(), ...args),
    grepProgress: async (...args) => greps.progress(await state(), ...args),
    findFiles: async (text) => findPaths((await state()).table, text),
    checkHistoryPathspec: async (scope, elements) => checkPathspec(await pathsOf(scope), place, elements),
    completeHistoryPath: async (scope, typed) => completeElement((await pathsOf(scope)).source.table, typed),
  }
}
