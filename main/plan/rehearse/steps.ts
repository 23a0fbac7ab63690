// Sets up the scratch repository for typed commands, and runs them there.
import type { GitCommand } from '../../../shared/command/command'
import { toText } from '../../../shared/util/bytes'
import { baseName } from '../../../shared/util/paths'
import type { RehearsalResult } from '../../git/scratch/rehearsal'
import type { Request } from '../verb'
import { rehearseWithFiles } from './attempts'
import { canLimitCheckout, onlyCheckOut, refreshFirst } from './checkouts'
import { CopiedPaths } from './copied-paths'
import { copyFlagged, copyLocalRemotes, copyNeeded, copyOthers, submodulesReachedBy, type Step } from './copy-needed'
import { NamedFiles } from './named-files'
import { scriptOf } from './prediction'
import { copyFilesNamedByConfig } from './programs'

export async function rehearseSteps(request: Request, commands: GitCommand[], steps: Step[], contactsRemote: boolean) {
  const { state, place } = request
  const seesFiles = steps.some(({ tracked }) => tracked !== 'none')
  const reached = (await Promise.all(steps.map((step) => submodulesReachedBy(state, step)))).flat()
  const reachesSubmodules = reached.length > 0 || steps.some(({ submodules }) => submodules === 'all')
  const limitsCheckout = seesFiles && !reachesSubmodules && onlyCheckOut(commands) && (await canLimitCheckout(state))
  const copied = new CopiedPaths(state, {
    withStale: seesFiles && !(limitsCheckout && refreshFirst(commands)),
    withRules: steps.some(({ others }) => others !== 'none'),
    hollow: steps.every(({ invocation }) => invocation.name === 'clean'),
  })
  const named = new NamedFiles(copied, toText(place.roots[0]!))
  await copied.enter(reached)
  if (seesFiles) {
    await copied.addChanged()
    await copyFlagged(copied)
  }
  await copyFilesNamedByConfig(copied, named)
  if (contactsRemote || reachesSubmodules) await copyLocalRemotes(state, named, steps)
  for (const step of steps) await copyNeeded(copied, named, step)

  /** After a change to the rules, a later command may see files that are ignored now. */
  const widen = async ({ worktree }: RehearsalResult) => {
    const touched = [...worktree!.written.map(({ path }) => path), ...worktree!.passed]
    if (!touched.some((path) => baseName(path) === '.gitignore')) return false
    const results = []
    for (const step of steps.slice(1).filter(({ others }) => others === 'untracked'))
      results.push(await copyOthers(copied, { ...step, others: 'ignored' }))
    return results.includes(true)
  }
  const script = {
    ...(await scriptOf(request, commands)),
    settings: [],
    outside: [...named.outside],
    readsGitFolder: named.readsGitFolder,
    typed: { reachesSubmodules, contactsRemote },
  }
  return rehearseWithFiles(copied, script, { limitsCheckout, widen })
}
