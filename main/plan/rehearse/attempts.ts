// A rehearsal starts with the changed files alone. If Git touches others, those are copied too and it starts over.
import type { Effect } from '../../../shared/model/plan'
import { visible, type Bytes } from '../../../shared/util/bytes'
import type { RehearsalRequest, RehearsalResult } from '../../git/scratch/rehearsal'
import type { RepositoryReport, WorktreeReport } from '../../git/scratch/scratch-repository'
import { cannotPredict } from '../refusal'
import { declineClashingCopies, declineClashingResult } from './case-clashes'
import { predictFiles, suitsLimitedCheckout } from './checkouts'
import type { CopiedPaths } from './copied-paths'
import { lacksProgram, runsOwnPrograms } from './programs'

const MAX_ATTEMPTS = 8
/** Up to this size, a failure that may come from a file that was not copied is checked with all of them. */
const MAX_FILES_FOR_CHECK = 2000
/** What `git apply` and `git am` say of a file that they need. */
const MISSING_FILE = /^error: (.+): (?:No such file or directory|does not match index)$/gm

export interface FinalAttempt extends RehearsalResult {
  worktree: WorktreeReport
  inIndex: Map<Bytes, Effect>
  /** What becomes of the files that were neither copied nor written. */
  predicted: Map<Bytes, Effect>
}

export interface AttemptOptions {
  /** The commands only check files out, so Git need not write those that were not copied. */
  limitsCheckout: boolean
  /** The paths to copy at once if the checkout cannot be limited after all. That saves an attempt. */
  likely?: () => Promise<Bytes[]>
  /** Copies more if the attempt shows that it is needed. Returns true if it did. */
  widen?: (attempt: RehearsalResult) => Promise<boolean>
}

export const hasSucceeded = ({ outcomes }: RehearsalResult): boolean => outcomes.at(-1)?.succeeded ?? true

const joined = ({ outcomes }: RehearsalResult, stream: 'output' | 'errors') =>
  outcomes.map((each) => each[stream]).join('\n')

const indexEffectsIn = ({ entries }: WorktreeReport): Map<Bytes, Effect> =>
  new Map(entries.flatMap(({ path, effect }) => (effect ? [[path, effect]] : [])))

/** Copies what the attempt touched. Returns true if that calls for another attempt. */
async function copyTouched(copied: CopiedPaths, { worktree, refs }: RepositoryReport): Promise<boolean> {
  const { entries, written, passed, submodules, movedRepositories } = worktree!
  // An entry that has only lost its flag was replaced by an equal one, or left the sparse checkout. Its file may be gone.
  const touched = [...[...entries, ...written].map(({ path }) => path), ...passed, ...refs.visited]
  const results = [await copied.add(touched)]
  for (const [path, report] of submodules) results.push(await copyTouched(copied.submodules.get(path)!, report))
  for (const { path } of movedRepositories) if (copied.submodules.has(path)) results.push(await copied.addWhole(path))
  return results.includes(true)
}

/** A stash is applied in another way in a sparse checkout, and a refusal has to be for the real repository's reason. */
function needsFullCheckout(attempt: RehearsalResult): boolean {
  const hasFailed = attempt.outcomes.some(({ succeeded }) => !succeeded)
  return (hasFailed && attempt.worktree!.conflicts.length === 0) || /autostash/i.test(joined(attempt, 'output'))
}

/** Copies more after a failure that the real repository might not have. Returns true if it did. */
async function copyAfterFailure(copied: CopiedPaths, attempt: RehearsalResult, isTyped: boolean): Promise<boolean> {
  const { state } = copied
  const [output, config] = [joined(attempt, 'errors'), await state.config()]
  const hasFailed = attempt.outcomes.some(({ succeeded }) => !succeeded)
  const missing = hasFailed ? [...output.matchAll(MISSING_FILE)].map(([, path]) => path as Bytes) : []
  if (await copied.addAlone(missing.filter((path) => state.table.has(path)))) return true

  const hasPrograms = runsOwnPrograms(config)
  const isLacking = hasPrograms && lacksProgram(output)
  const hasHitFlags = hasFailed && /sparse-checkout/.test(output) && !config.flag('core.sparsecheckout')
  const isInDoubt = hasFailed && (hasPrograms || (isTyped && attempt.worktree!.conflicts.length === 0))
  const copiesAll = isLacking || hasHitFlags || (isInDoubt && state.table.size <= MAX_FILES_FOR_CHECK)
  if (copiesAll && (await copied.addAll())) return true
  if (isLacking) throw cannotPredict('what a filter or a merge driver does that fails outside the real working tree')
  return false
}

export async function rehearseWithFiles(
  copied: CopiedPaths,
  script: Omit<RehearsalRequest, 'worktree'>,
  options: AttemptOptions,
): Promise<FinalAttempt> {
  let { limitsCheckout } = options
  for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
    limitsCheckout &&= suitsLimitedCheckout(copied)
    if (!limitsCheckout && options.likely) await copied.add(await options.likely())
    await declineClashingCopies(copied)
    const attempt = await copied.state.reader.rehearsal({ ...script, worktree: await copied.request(limitsCheckout) })
    if (attempt.wayOut !== null) throw cannotPredict(`a change to ${visible(attempt.wayOut)}, which leads outside`)
    const worktree = attempt.worktree!
    const predicted = limitsCheckout && !needsFullCheckout(attempt) ? await predictFiles(copied, attempt) : null
    const hasCopied = !predicted && (await copyTouched(copied, attempt))
    const hasWidened = await options.widen?.(attempt)
    if (limitsCheckout && !predicted) {
      limitsCheckout = false
      continue
    }
    if (hasCopied || hasWidened || (await copyAfterFailure(copied, attempt, script.typed !== null))) continue
    await declineClashingResult(copied, attempt, script.commands)
    return {
      ...attempt,
      worktree,
      predicted: predicted ?? new Map<Bytes, Effect>(),
      inIndex: indexEffectsIn(worktree),
    }
  }
  throw cannotPredict('which files this command touches')
}
