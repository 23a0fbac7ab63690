// An edit of the last commit, with nothing on top and no other branch to move, needs no rebase.
import type { GitCommand } from '../../../../shared/command/command'
import { rehearse } from '../../../plan/rehearse'
import type { Prediction, Request } from '../../../plan/verb'
import { warnIfPushed } from './outcome'
import type { Stack } from './stack'

export const isOnlyHead = ({ commits, branches, head, headRef }: Stack): boolean =>
  commits.size === 1 && commits.has(head) && branches.every(({ ref }) => ref === headRef)

export async function amendHead(request: Request, { head }: Stack, command: GitCommand): Promise<Prediction> {
  const [rehearsed] = await Promise.all([
    rehearse(request, [command], { rewrites: true }),
    warnIfPushed(request, [head]),
  ])
  return { ...rehearsed, changesMuch: true }
}
