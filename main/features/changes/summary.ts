import type { RepositorySummary } from '../../../shared/model/repository'
import { preparedMessageOf } from '../../plan/message/prepared'
import { ignoredSubmodules } from './ignored-submodules'
import { isStagedRow } from './scopes'
import type { RepositoryState } from '../../state/state'

export async function summaryOf(state: RepositoryState): Promise<RepositorySummary> {
  const ignored = await ignoredSubmodules(state)
  return {
    ...(state.hidesUntracked && { hidesUntracked: true }),
    ...(ignored.size > 0 && { hidesSubmodules: true }),
    branch: state.branch,
    operation: state.gitFolder.operation,
    conflictedFiles: state.changed.filter(({ conflict }) => conflict).length,
    changedFiles: state.changed.length - [...ignored].filter((path) => !state.status(path)!.staged).length,
    stagedFiles: state.changed.filter((file) => isStagedRow(state, file)).length,
    preparedMessage: await preparedMessageOf(state),
  }
}
