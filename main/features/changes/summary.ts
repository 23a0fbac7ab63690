import type { RepositorySummary } from '../../../shared/model/repository'
import { preparedMessageOf } from '../../plan/message/prepared'
import { isStagedRow } from './scopes'
import type { RepositoryState } from '../../state/state'

export async function summaryOf(state: RepositoryState): Promise<RepositorySummary> {
  return {
    branch: state.branch,
    operation: state.gitFolder.operation,
    conflictedFiles: state.changed.filter(({ conflict }) => conflict).length,
    changedFiles: state.changed.length,
    stagedFiles: state.changed.filter((file) => isStagedRow(state, file)).length,
    preparedMessage: await preparedMessageOf(state),
  }
}
