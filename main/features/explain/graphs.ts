import type { GraphLine, Graphs } from '../../../shared/features/explain/picture'
import type { RefLabel } from '../../../shared/features/history/commits'
import { LaneLayout } from '../../../shared/features/history/lanes'
import { shortRef } from '../../../shared/model/ref-names'
import { countOf } from '../../../shared/util/wording'
import type { Plan } from '../../plan/planner'
import { rewrittenIn } from '../rewrite/stacks/rewritten'
import { byBranch, condense, reachable } from './condense'
import type { GraphCommit } from '../../git/history/graph'

const NEW_COMMIT = 'new'
const MAX_REFS = 8
const MAX_REFS_OF_STACK = 50
const KINDS = { heads: 'branch', remotes: 'remote', tags: 'tag' } as const

/** A repository before or after the plan. */
interface Side {
  /** The ref that HEAD points at, or the commit if HEAD is detached. */
  head: string
  refs: Map<string, string>
}

const tipOf = ({ head, refs }: Side) => (head.startsWith('refs/') ? refs.get(head) : head)

/** What the plan does to refs. `git commit` is not rehearsed, so its outcome is built here. */
async function outcomeOf({ action, verb, report, simulation: { state } }: Plan, head: string) {
  if (report) return { head: report.head.to, moved: report.refs, made: report.newCommits, objects: report.made }
  if (!verb.newCommit) return null
  const made = [{ oid: NEW_COMMIT, ...(await verb.newCommit(action, state)) }]
  const isDetached = !head.startsWith('refs/')
  return {
    head: isDetached ? NEW_COMMIT : head,
    moved: isDetached ? [] : [{ name: head, to: NEW_COMMIT }],
    made,
    objects: [] as string[],
  }
}

export function labelsAt(oid: string, { head, refs }: Side, concerned: ReadonlySet<string>): RefLabel[] {
  const rank = (name: string) => (name === head ? 0 : concerned.has(name) ? 1 : 2)
  const names = [...refs].flatMap(([name, at]) => (at === oid && !name.endsWith('/HEAD') ? name : []))
  const labels = names
    .sort((a, b) => rank(a) - rank(b))
    .map((name): RefLabel => ({
      kind: name === head ? 'current' : (KINDS[name.split('/')[1] as keyof typeof KINDS] ?? 'branch'),
      name: shortRef(name),
    }))
  return head === oid ? [{ kind: 'head', name: 'HEAD' }, ...labels] : labels
}

export async function graphsOf(plan: Plan): Promise<Graphs | null> {
  const { reader, branch } = plan.simulation.state
  const head = branch.name === null ? branch.commit! : `refs/heads/${branch.name}`
  const outcome = plan.refusal || plan.commands.length === 0 ? null : await outcomeOf(plan, head)
  if (!outcome || (outcome.head === head && outcome.moved.length === 0 && !plan.conflicts?.length)) return null

  const listed = [...(await reader.refsWithCommits()).matchAll(/^(\w+) (.*)$/gm)]
  const before: Side = { head, refs: new Map(listed.map(([, oid, name]) => [name!, oid!])) }
  const after: Side = { head: outcome.head, refs: new Map(before.refs) }
  const isNew = (oid: string) => outcome.made.some((commit) => commit.oid === oid)
  const operands = (plan.stages?.then ?? plan.action).operands ?? []
  for (const { name, to } of outcome.moved) {
    // A new tag object existed only in the scratch repository, so use the commit that the command names.
    const isTagObject = to !== null && name.startsWith('refs/tags/') && outcome.objects.includes(to)
    const oid = isTagObject ? await reader.resolve(operands[1] ?? 'HEAD', 'commit') : to
    if (oid === null || oid.startsWith('refs/')) after.refs.delete(name)
    else after.refs.set(name, oid)
  }

  const rewritten = await rewrittenIn(plan.simulation.state, plan.report)
  const isStack = rewritten !== null && rewritten.branches.length > 1
  const names = new Set([
    ...outcome.moved.map(({ name }) => name),
    ...(rewritten?.branches.map(({ ref }) => ref) ?? []),
  ])
  const concerned = new Set([...names].slice(0, isStack ? MAX_REFS_OF_STACK : MAX_REFS))
  const words = plan.verb.editsNamedRefs ? [] : operands.slice(0, MAX_REFS)
  const named = (await Promise.all(words.map((word) => reader.resolve(word, 'commit')))).filter((oid) => oid !== null)
  const ownTips = (side: Side) =>
    [tipOf(side), ...[...concerned].map((name) => side.refs.get(name))].filter((oid) => oid !== undefined)
  const marked = new Set([...ownTips(before), ...ownTips(after), ...named])
  const old = [...new Set([...marked, ...outcome.made.flatMap(({ parents }) => parents)])].filter((oid) => !isNew(oid))
  const commits: GraphCommit[] = [...outcome.made, ...(old.length > 0 ? await reader.commitsAround(old) : [])]

  const heldBy = (side: Side) => reachable(commits, [tipOf(side) ?? '', ...side.refs.values()]).map(({ oid }) => oid)
  const [heldBefore, heldAfter] = [new Set(heldBy(before)), new Set(heldBy(after))]
  const leavesAny = plan.report ? plan.report.orphans.count > 0 : true
  const isLeft = (oid: string) => leavesAny && heldBefore.has(oid) && !heldAfter.has(oid)

  const draw = (side: Side): GraphLine[] => {
    const all = side === after ? commits : commits.slice(outcome.made.length)
    // Beside the new stack, the whole old one would double the rows and hide which branch is on which.
    const rows = condense(isStack && side === after ? reachable(all, [...ownTips(after), ...named]) : all, marked)
    const shown = new Set(rows.map(({ oid }) => oid))
    const layout = new LaneLayout()
    return (isStack ? byBranch(rows, isNew) : rows).map(({ oid, parents, subject, hidden }) => {
      const fate = isLeft(oid) ? 'left' : isStack && !rewritten.isHalfway && rewritten.commits.has(oid) ? 'old' : 'kept'
      const kind = isNew(oid) ? 'new' : side === after ? fate : 'kept'
      const drawn = parents.filter((parent) => shown.has(parent))
      return {
        key: oid,
        graph: layout.add(oid, drawn),
        subject: hidden ? countOf(hidden, kind === 'new' ? 'more new commit' : 'more commit') : subject,
        labels: hidden ? [] : labelsAt(oid, side, concerned),
        kind: hidden ? 'gap' : kind,
        isMerge: !hidden && parents.length > 1,
        hasOlder: drawn.length === 0 && parents.length > 0,
      }
    })
  }
  return { before: draw(before), after: draw(after), isStack }
}
