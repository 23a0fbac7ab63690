import { DISK_FULL, READ_ONLY_DISK, notPermitted } from '../../shared/features/explain/failures'
import { ProblemError, toProblem, type Problem } from '../../shared/util/problem'
import { errorCode } from './errno'

export const isDiskFull = (error: unknown): boolean => ['ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '')

export function diskProblemIn(error: unknown): Problem | null {
  const { code, path } = error as NodeJS.ErrnoException
  if (isDiskFull(error)) return DISK_FULL
  if (code === 'EROFS') return READ_ONLY_DISK
  return (code === 'EACCES' || code === 'EPERM') && path !== undefined ? notPermitted(String(path)) : null
}

/** Explains a file system error, such as a full disk, in words for the user. Any other error keeps its message. */
export const explainDiskError = (error: unknown): Problem => diskProblemIn(error) ?? toProblem(error)

export function throwExplained(error: unknown): never {
  const fault = diskProblemIn(error)
  throw fault ? new ProblemError(fault.message, fault.nextStep) : error
}
