import { toBytes, toText } from '../../../shared/util/bytes'
import { canBeArgument } from '../../../shared/command/shell'
import type { FileVersion } from '../../../shared/features/history/files'
import { joinNul } from '../../fs/buffers'
import type { Git } from '../git'
import { openStream } from './streams'

/** Blame takes its path only as an argument, and Node cannot pass an argument that is not UTF-8, so xargs does it. */
const WITH_PIPED_ARGUMENTS = ['-c', 'alias.with-piped-arguments=!xargs -0 git', 'with-piped-arguments']

/** Streams `blame --incremental`. Unless `skipsRevisions` is set, blame.ignoreRevsFile is ignored. */
export function openBlame(git: Git, { path, commit }: FileVersion, skipsRevisions: boolean): Promise<number> {
  const args = [
    ...['-c', 'core.quotePath=true', 'blame', '--incremental', '--root', '--no-textconv', '--encoding=UTF-8'],
    ...(skipsRevisions ? [] : ['--no-ignore-revs-file']),
    ...(commit ? [commit] : []),
    ...['--', toText(path)],
  ]
  if (args.every(canBeArgument)) return openStream(git, args)
  return openStream(git, WITH_PIPED_ARGUMENTS, { input: joinNul(args.map(toBytes)) })
}
