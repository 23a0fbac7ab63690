import { setTimeout as sleep } from 'node:timers/promises'
import type { DifftoolSides } from '../../../shared/ipc/desktop'
import type { Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { runDifftool } from '../../git/difftool'
import type { Repository } from '../../session/repository'
import { STARTING_MS } from './open-in'

/** Starts the user's diff tool, and does not wait for it to be closed. Throws if it fails at once. */
export async function openDifftool(repository: Repository, sides: DifftoolSides, paths: Bytes[], waitMs = STARTING_MS) {
  const { name, args } = await repository.engine.planDifftool(sides, paths)
  await repository.trustCheck?.require()
  const ended = await Promise.race([runDifftool(repository.git, args), sleep(waitMs, null, { ref: false })])
  // With --no-index, status 1 only means that the files differ.
  if (ended && ended.status !== 0 && !(ended.status === 1 && args.includes('--no-index')))
    throw new ProblemError(
      `The diff tool ${name} failed: ${ended.stderr.trim() || `status ${ended.status}`}`,
      'Try "git difftool" in a terminal.',
    )
  if (ended?.printed)
    throw new ProblemError(
      `The diff tool ${name} printed its result, so it needs a terminal.`,
      'Name one that has a window in diff.guitool.',
    )
}
