import { toText } from '../../../shared/util/bytes'
import type { FileVersion } from '../../../shared/features/history/files'
import type { Git } from '../git'
import { openStreamWithPath } from './streams'

/** Streams `blame --incremental`. Unless `skipsRevisions` is set, blame.ignoreRevsFile is ignored. */
export function openBlame(git: Git, { path, commit }: FileVersion, skipsRevisions: boolean): Promise<number> {
  const args = [
    ...['-c', 'core.quotePath=true', 'blame', '--incremental', '--root', '--no-textconv', '--encoding=UTF-8'],
    ...(skipsRevisions ? [] : ['--no-ignore-revs-file']),
    ...(commit ? [commit] : []),
    ...['--', toText(path)],
  ]
  return openStreamWithPath(git, args)
}
