import { isDeepStrictEqual } from 'node:util'
import type { Action } from '../../../shared/model/action'
import { displayPath } from '../../../shared/util/bytes'
import { formatCommands, type Shell } from '../../../shared/command/shell'
import type { Spelling } from '../../../shared/features/explain/picture'
import type { Change } from '../../../shared/model/plan'
import { listOf } from '../../../shared/util/wording'
import { finalRefusal, type Plan } from '../../plan/planner'

const PLACES = { index: 'in the index', worktree: 'on disk' }

/**
 * What a plan does besides changing files. A reset without paths also ends a merge, but is not rehearsed, so that is
 * added here.
 */
function movesOf({ moves = [], report, simulation }: Plan): string[] {
  const { operation } = simulation.state.gitFolder
  return !report && operation && simulation.moves.includes('operation') ? [...moves, `Ends the ${operation}`] : moves
}

function differenceInFiles(own: Plan, other: Plan, area: 'index' | 'worktree'): string | null {
  const effects = ({ changes }: Plan) =>
    new Map(changes.filter((change) => change[area]).map((change) => [change.path, change[area]]))
  const [ours, theirs] = [effects(own), effects(other)]
  const names = (paths: Change['path'][]) =>
    `${listOf(paths.slice(0, 4).map(displayPath), 3).replace(/1 more$/, `${paths.length - 3} more`)} ${PLACES[area]}`
  const extra = [...theirs.keys()].filter((path) => !ours.has(path))
  if (extra.length > 0) return `It would also change ${names(extra)}.`
  const missed = [...ours.keys()].filter((path) => !theirs.has(path))
  if (missed.length > 0) return `It would not change ${names(missed)}.`
  const unlike = [...ours.keys()].filter((path) => {
    const [a, b] = [own, other].map(({ simulation }) => simulation.comparisonFor(path, area))
    // Compare only results of the same kind: a rehearsal may give as bytes what a simulation gives as a blob.
    return (
      ours.get(path) !== theirs.get(path) || (a && b && a.to?.kind === b.to?.kind && !isDeepStrictEqual(a.to, b.to))
    )
  })
  return unlike.length > 0 ? `It would do something else to ${names(unlike)}.` : null
}

async function differenceOf(own: Plan, other: Plan): Promise<string | null> {
  const refusal = await finalRefusal(other)
  if (refusal) return refusal.message
  const [ours, theirs] = [movesOf(own), movesOf(other)]
  const [extra, missed] = [theirs.find((move) => !ours.includes(move)), ours.find((move) => !theirs.includes(move))]
  if (extra ?? missed) return `Only ${extra ? 'it' : 'your command'} does this: ${extra ?? missed}.`
  return differenceInFiles(own, other, 'worktree') ?? differenceInFiles(own, other, 'index')
}

/** The other spellings of an action, those with the same effect first. */
export async function spellingsOf(
  action: Action,
  shell: Shell,
  planOf: (action: Action) => Promise<Plan>,
): Promise<Spelling[]> {
  const own = await planOf(action)
  if (own.refusal || own.commands.length === 0) return []
  const modern = { ...action, classic: undefined }
  const alternatives = own.verb.alternatives?.(modern) ?? []
  // If the setting for classic commands has replaced the action, the original is one of the alternatives.
  const all =
    action.classic === undefined
      ? alternatives
      : [...alternatives.slice(0, 1).map(({ caveat }) => ({ actions: [modern], caveat })), ...alternatives]
  const seen = new Set([formatCommands(own.commands, shell), ''])
  const spellings: Spelling[] = []
  for (const { actions, caveat } of all) {
    const tried: Spelling[] = []
    for (const action of actions) {
      // An option may have no counterpart in the other verb.
      const plan = await planOf(action).catch(() => null)
      if (!plan || plan.noPreview || plan.refusal?.kind === 'unpredictable') continue
      tried.push({
        action,
        caveat,
        shell: formatCommands(plan.commands, shell),
        difference: await differenceOf(own, plan),
      })
      if (tried.at(-1)!.difference === null) break
    }
    const best = tried.find(({ difference }) => difference === null) ?? tried[0]
    if (best && !seen.has(best.shell) && seen.add(best.shell)) spellings.push(best)
  }
  return spellings.sort((a, b) => Number(a.difference !== null) - Number(b.difference !== null))
}
