// `--continue` takes no message, and drops the lines of its own that look like comments. Where that would change the
// message, the commit is made first, and the operation goes on from there.
import type { GitCommand } from '../../../../shared/command/command'
import type { Options } from '../../../../shared/command/options'
import { splitCommandLine } from '../../../../shared/command/split'
import { warning } from '../../../../shared/pathspec/advice/advice'
import { textOf } from '../../../fs/buffers'
import { commitCommand } from '../../../plan/message/commit-command'
import { preparedMessageOf, readPreparedMessage, stepsOfStoppedCommit } from '../../../plan/message/prepared'
import { isSquashLine, pendingReword, remainingTodoLines } from '../../../plan/message/reword-line'
import { Refused, gitRefuses } from '../../../plan/refusal'
import type { Request } from '../../../plan/verb'
import type { RepositoryState } from '../../../state/state'

export interface FirstCommit {
  command: GitCommand
  /** The same without signing, which a rehearsal must not start. */
  unsigned: GitCommand
  /** What the operation needs afterwards. Null if the commit ends it. */
  step: 'continue' | 'skip' | null
}

const withoutSigning = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'gpg-sign'))

const readText = async ({ reader }: RepositoryState, name: string) => {
  const content = await reader.gitFile(name)
  return content && textOf(content)
}

/** `git commit` finds the author of a cherry-pick by itself, but not that of a rebased commit or a patch. */
async function authorIn(state: RepositoryState, folder: string): Promise<Options> {
  const script = (await readText(state, `${folder}/author-script`)) ?? ''
  const valueOf = (name: string) => {
    const quoted = new RegExp(`^GIT_AUTHOR_${name}=(.*)`, 'm').exec(script)?.[1]
    return quoted && splitCommandLine(quoted).words[0]?.text
  }
  const [name, email, date] = ['NAME', 'EMAIL', 'DATE'].map(valueOf)
  const resetsDate = (await readText(state, `${folder}/ignore_date`)) !== null
  return { ...(name && { author: `${name} <${email ?? ''}>` }), ...(date && !resetsDate && { date }) }
}

/** The options with which the operation would have committed, and the step that follows a commit by hand. */
async function asOperationWould(state: RepositoryState): Promise<{ options: Options; step: FirstCommit['step'] }> {
  const { operation } = state.gitFolder
  if (operation === 'merge') return { options: {}, step: null }
  if (operation === 'cherry-pick' || operation === 'revert') {
    const listed = (await readText(state, 'sequencer/todo'))?.match(/^(p|pick|revert) /gm)?.length ?? 1
    return { options: {}, step: listed > 1 ? 'continue' : null }
  }
  // A patch that was committed by hand has to be skipped.
  if ((await readText(state, 'rebase-apply/next')) !== null)
    return { options: { 'no-verify': true, ...(await authorIn(state, 'rebase-apply')) }, step: 'skip' }
  const amend = isSquashLine((await stepsOfStoppedCommit(state)).at(-1) ?? '')
  const key = (await readText(state, 'rebase-merge/gpg_sign_opt'))?.trim().slice('-S'.length)
  const options = {
    'no-verify': true,
    ...(amend ? { amend } : await authorIn(state, 'rebase-merge')),
    ...(key !== undefined && { 'gpg-sign': key || true }),
  }
  return { options, step: 'continue' }
}

/** Whether `--continue` would commit now. If not, it drops an empty commit, or gives its own reason to refuse. */
function wouldCommit({ changed, gitFolder: { operation, concluding } }: RepositoryState): boolean {
  if (changed.some(({ conflict }) => conflict)) return false
  const hasUnstaged = changed.some(({ unstaged, untracked, submodule }) => unstaged && !untracked && !submodule)
  if (operation === 'rebase' && hasUnstaged) return false
  return concluding === 'merge' || changed.some(({ staged }) => staged)
}

/** Null if `--continue` by itself stores the right message. */
export async function commitFirst(request: Request): Promise<FirstCommit | null> {
  const { state, action } = request
  if (state.gitFolder.operation !== action.verb) return null
  const { message: given, ...chosen } = action.commitOptions ?? {}
  if (typeof given === 'string' && given.trim() === '') throw new Refused('incomplete', 'A commit needs a message.')
  if (typeof given === 'string' && given.includes('\0')) throw gitRefuses('a NUL byte in the commit message')
  const [prepared, config] = await Promise.all([readPreparedMessage(state), state.config()])
  const first = (options: Options, step: FirstCommit['step']) => ({
    command: commitCommand(request, { options, config }),
    unsigned: commitCommand(request, { options: withoutSigning(options), config }),
    step,
  })
  // With no commit waiting, as at an `edit` step, the message is for a commit of the user's own.
  if (!prepared)
    return given && (chosen.amend || wouldCommit(state)) ? first({ ...chosen, message: given }, 'continue') : null
  if (!wouldCommit(state)) return null

  const message = given ?? (await preparedMessageOf(state))!
  const isReworded = prepared.byGit !== '' && pendingReword(await remainingTodoLines(state)) !== null
  const isRight = message === '' || message === prepared.byGit || isReworded
  if (isRight && Object.keys(chosen).length === 0) return null
  const { options, step } = await asOperationWould(state)
  if ((await readText(state, 'rebase-merge/cdate_is_adate')) !== null) {
    const note =
      'This commit gets the present time as its commit date: git commit has no --committer-date-is-author-date.'
    request.advice.push(warning('side-effect', null, note))
  }
  return first({ ...options, ...chosen, message }, step)
}
