import { findOptions, readKnown } from '../../../shared/command/find-options'
import type { Invocation } from '../../../shared/command/invocation'

const ALWAYS_READS = /^(mktree|mktag|stripspace|patch-id|column|fast-import|mailinfo|unpack-objects|credential)$/
const TAKES_DASH_AS_NAME = /^(checkout|switch|merge|rebase|cherry-pick|revert|branch|worktree)$/

/** Whether a command is likely to read its standard input. Reading it for any other could wait for ever. */
export function readsStandardInput({ name, args }: Invocation): boolean {
  if (args.some((word) => /^(--(stdin.*|index-info|batch(-check|-command)?(=.*)?|[\w-]+=-)|-\w*F-)$/s.test(word)))
    return true
  if (
    args.some(
      (word, at) =>
        word === '-' &&
        (!TAKES_DASH_AS_NAME.test(name) || /^(-F|--file|--pathspec-from-file)$/.test(args[at - 1] ?? '')),
    )
  )
    return true
  if (name === 'commit-tree') return findOptions(args, 'm= F=', 'p=').length === 0
  if (name === 'interpret-trailers')
    return readKnown(args, 'trailer= parse only-trailers unfold')?.operands.length === 0
  if (name !== 'apply' && name !== 'am') return ALWAYS_READS.test(name)
  const resumes = findOptions(args, 'continue resolved r skip abort quit retry show-current-patch? allow-empty h')
  return args.every((word) => word.startsWith('-')) && (name === 'apply' || resumes.length === 0)
}
