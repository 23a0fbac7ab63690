import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Attempt } from '../../main/session/point-scheduler'
import type { Repository } from '../../main/session/repository'
import { Session } from '../../main/session/session'
import { visible } from '../../shared/util/bytes'
import { ProblemError, describeProblem, type Problem } from '../../shared/util/problem'
import { SIGNALS } from './interruptions'
import { openRepository } from './open-repository'
import { complain, print, printJson } from './output'
import { warnOfLeftOut } from './points'
import { EXIT, UsageError, parseOptions } from './usage'

/** By then the first point has waited for a few seconds. */
const BUSY_TRIES_BEFORE_NOTE = 5

const SWITCHED_OFF = {
  message: 'Automatic points are switched off for this repository.',
  nextStep: 'Switch them on in the settings of the window, or make single points with "pathlight checkpoint".',
}

async function announce(repository: Repository, json: boolean): Promise<void> {
  const { root } = repository.location
  const [point] = await repository.points()
  if (!point) throw new ProblemError('The first point was removed as soon as it was made.')
  if (json) printJson({ id: String(point.id), root })
  else print(`Watching ${visible(root)} from point ${point.id}. Ctrl+C stops.\n`)
  warnOfLeftOut(point)
}

export async function watch(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, {})
  if (positionals.length > 0) throw new UsageError('watch takes no arguments. Name the repository with -C <dir>.')
  let end: (problem: Problem | null) => void
  const ended = new Promise<Problem | null>((resolve) => (end = resolve))
  // A second signal of the same kind ends the process at once.
  for (const signal of SIGNALS) process.once(signal, () => end(null))

  const repository = await openRepository(values)
  const { root, gitDir } = repository.location
  let announced: Promise<void> | undefined
  let busyTries = 0
  const onAttempt = async (attempt: Attempt) => {
    if (attempt === 'recorded' || attempt === 'unchanged') await (announced ??= announce(repository, values.json))
    if (attempt === 'skipped' && !(await repository.settings.read()).automaticPoints) end(SWITCHED_OFF)
    if (attempt === 'busy' && !announced && ++busyTries === BUSY_TRIES_BEFORE_NOTE)
      complain(`Waiting for another Pathlight, or for the Git command that holds ${join(gitDir, 'index.lock')}.`)
  }
  const isGone = () => !existsSync(root) || !existsSync(join(gitDir, 'HEAD'))
  const session: Session = new Session(repository.location.id, () => Promise.resolve(repository), {
    onChange: () => void (session.workspace.kind === 'broken' && isGone() && end(session.workspace.problem)),
    onPoint: () => undefined,
    onAttempt: (attempt) => void onAttempt(attempt).catch(end),
    onFailure: (problem) => {
      if (!announced || isGone()) end(problem)
      else complain(`No points are being made for now. ${describeProblem(problem)}`)
    },
  })
  session.keepEngine(true)
  void session.recordNow()

  const problem = await ended
  await session.close({ rereads: !problem })
  if (problem) throw new ProblemError(problem.message, problem.nextStep)
  return EXIT.done
}
