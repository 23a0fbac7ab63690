import { createHash } from 'node:crypto'
import { compareBytes } from '../../shared/util/bytes'
import { abridge } from '../../shared/command/command'
import { formatCommands, type Shell } from '../../shared/command/shell'
import { CONFLICT_REMARK, type Certainty, type PlanRow, type PlanSummary } from '../../shared/model/plan'
import type { Plan } from './planner'
import { describeResult } from './rehearse/result'
import { isDestructive, needsReview } from './review'

const MAX_LINES_SHOWN = 8

export const fileCountOf = ({ recorded, changes }: Plan): number => (recorded?.paths ?? changes).length

export const isIdle = ({ commands, changes, hasOtherEffects }: Plan): boolean =>
  commands.length === 0 || (changes.length === 0 && !hasOtherEffects)

export const certaintyOf = ({ onlyReads, noPreview }: Plan): Certainty =>
  noPreview ? 'unknown' : onlyReads ? 'read' : 'exact'

export function fingerprintOf({ commands, changes, recorded, simulation, moves = [], conflicts = [] }: Plan): string {
  const hash = createHash('sha256').update(JSON.stringify([commands, moves, conflicts]))
  hash.update(changes.map(({ path, index, worktree }) => `${path}\0${index}${worktree}`).join('\0'))
  // Include HEAD: amending another commit is another plan, even if the same files go into it.
  if (recorded) hash.update(`${recorded.paths.join('\0')}\0${simulation.state.branch.commit}`)
  return hash.digest('hex')
}

function listRows({ changes, recorded, leftAlone = [], conflicts = [] }: Plan): PlanRow[] {
  if (!recorded && leftAlone.length + conflicts.length === 0) return changes
  const rows = new Map<string, PlanRow>(changes.map((change) => [change.path, change]))
  const remark = (path: PlanRow['path'], remark: string) =>
    rows.set(path, { path, index: null, worktree: null, ...rows.get(path), remark })
  for (const path of recorded?.paths ?? [])
    remark(path, recorded!.into === 'ignored' ? 'Ignored from now on' : `Into the ${recorded!.into}`)
  for (const { path, reason } of leftAlone) if (!rows.get(path)?.worktree) remark(path, reason)
  for (const path of conflicts) remark(path, CONFLICT_REMARK)
  const rank = ({ remark }: PlanRow) => (remark === CONFLICT_REMARK ? 0 : 1)
  return [...rows.values()].sort((a, b) => rank(a) - rank(b) || compareBytes(a.path, b.path))
}

const listedRows = new WeakMap<Plan, PlanRow[]>()

/** The files that change, with those that are only recorded or are left alone. Conflicts come first. */
export function rowsOf(plan: Plan): PlanRow[] {
  if (!listedRows.has(plan)) listedRows.set(plan, listRows(plan))
  return listedRows.get(plan)!
}

function destinationOf({ changes, recorded, destination }: Plan): string {
  if (destination) return destination
  if (recorded) return recorded.into
  const places = [
    changes.some(({ index }) => index) && 'index',
    changes.some(({ worktree }) => worktree) && 'working tree',
  ]
  return places.filter(Boolean).join(' and ')
}

export function summarize(plan: Plan, shell: Shell): PlanSummary {
  const { action, verb, title, explanation, advice, refusal, byHand } = plan
  const { commands, omittedLines } = abridge(plan.commands, MAX_LINES_SHOWN)
  return {
    fingerprint: fingerprintOf(plan),
    certainty: certaintyOf(plan),
    noPreview: plan.noPreview ?? null,
    opensEditor: plan.opensEditor ?? false,
    picker: plan.picker ?? null,
    askRemote: plan.askRemote ?? null,
    title,
    explanation,
    shell: formatCommands(commands, shell),
    omittedLines,
    byHand: byHand ? formatCommands([byHand], shell) : null,
    files: fileCountOf(plan),
    rows: rowsOf(plan).length,
    destination: destinationOf(plan),
    destructive: isDestructive(plan),
    needsReview: needsReview(plan),
    changesMuch: plan.changesMuch ?? false,
    result: plan.result ?? (plan.report ? describeResult(plan.report) : ''),
    stopsWithAnswer: plan.stopsWithAnswer ?? false,
    moves: plan.moves ?? [],
    hasUnlisted: plan.simulation.externalPaths.length > 0,
    conflicts: plan.conflicts?.length ?? 0,
    offers: plan.offers ?? [],
    isCommandOnly: plan.isCommandOnly ?? false,
    idle: isIdle(plan),
    recordsCommit: verb.recordsCommit ?? false,
    isTransfer: verb.isTransfer ?? false,
    resolvesConflict: verb.resolvesConflict ?? false,
    lineSource: verb.lineSource?.(action) ?? null,
    advice,
    refusal,
  }
}
