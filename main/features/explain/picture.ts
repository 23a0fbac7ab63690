import type { Area, Flow, Picture } from '../../../shared/features/explain/picture'
import { shortRef } from '../../../shared/model/ref-names'
import { visible } from '../../../shared/util/bytes'
import { countOf, listOf } from '../../../shared/util/wording'
import type { Plan } from '../../plan/planner'
import { isIdle } from '../../plan/summary'
import { mergedFrom, type Flows } from '../../plan/explain/flows'

const IN_WORDS = { worktree: 'the working tree', index: 'the index', head: 'HEAD' }

function effectOnFiles({ changes }: Plan, area: 'index' | 'worktree'): string | null {
  const count = changes.filter((change) => change[area]).length
  return count > 0 ? countOf(count, 'change') : null
}

function effectOnHead({ action, verb, report, commands }: Plan): string | null {
  if (!report) return commands.length > 0 ? (verb.effectOnHead?.(action) ?? null) : null
  const { head, commit } = report
  if (head.from !== head.to && head.to.startsWith('refs/')) return `to ${visible(shortRef(head.to))}`
  if (head.from !== head.to && head.from.startsWith('refs/')) return 'detached'
  return commit.from === commit.to ? null : 'moves'
}

/** Describes the flows in words. Flows that differ only in their destination share one clause. */
function clausesOf({ flows, outside }: Flows): string[] {
  const name = (area: Area) => (area === 'outside' ? outside! : IN_WORDS[area])
  const keyOf = ({ from, to, what }: Flow) =>
    to === null ? `gone ${what}` : to === from ? `own ${what}` : `${from} ${what}`
  return [...new Set(flows.map(keyOf))].map((key) => {
    const group = flows.filter((flow) => keyOf(flow) === key)
    const { from, to, what } = group[0]!
    const ends = listOf(group.map((flow) => name(flow.to ?? flow.from)))
    if (to === null) return `removes ${what} from ${ends}`
    if (to === from) return `changes ${what} in ${ends}`
    if (what === 'its commit') return `moves HEAD to ${name(from)}`
    if (what === 'its commits') return `sends the commits of HEAD to ${ends}`
    return to === 'head' && from === 'outside'
      ? `gives HEAD ${what === 'commits' ? 'new commits from' : 'the changes of'} ${name(from)}`
      : `copies ${what} from ${name(from)} to ${ends}`
  })
}

const inLowerCase = (sentence: string) => sentence[0]!.toLowerCase() + sentence.slice(1)

function sentenceOf(plan: Plan, copied: Flows, effects: Picture['effects']): string {
  if (isIdle(plan)) return 'This changes nothing.'
  const flowClauses = clausesOf(copied)
  const others = plan.moves?.length ? plan.moves.slice(0, 2) : [plan.explanation.replace(/\.( .*)?$/s, '')]
  const clauses = flowClauses.length > 0 ? flowClauses : others.map(inLowerCase)
  const leftAlone = (['worktree', 'index', 'head'] as const)
    .filter((area) => !effects[area])
    .map((area) => IN_WORDS[area])
  const rest =
    leftAlone.length > 0
      ? `; ${listOf(leftAlone)} ${leftAlone.length === 1 ? 'stays as it is' : 'stay as they are'}`
      : ''
  const last = clauses.pop()!
  return `This ${clauses.length > 0 ? `${clauses.join(', ')}, and ` : ''}${last}${rest}.`
}

export function pictureOf(plan: Plan): Picture | null {
  const { action, verb, refusal } = plan
  if (refusal || plan.onlyReads || plan.noPreview) return null
  const copied = verb.flows?.(action, plan) ?? mergedFrom(action.operands?.[0], plan)
  const effects = {
    worktree: effectOnFiles(plan, 'worktree'),
    index: effectOnFiles(plan, 'index'),
    head: effectOnHead(plan),
  }
  const outside = copied.flows.some(({ from, to }) => from === 'outside' || to === 'outside') ? copied.outside : null
  return { sentence: sentenceOf(plan, copied, effects), effects, flows: copied.flows, outside }
}
