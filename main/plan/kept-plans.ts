// A rehearsal is slow, and may download. So its plan is kept, and is made again only once something that it depends on
// has changed.
import { isGitCommand } from '../../shared/command/command'
import type { Action } from '../../shared/model/action'
import { Dependencies } from '../state/dependencies'
import { footprintOf, type Footprint } from '../state/footprint'
import type { RepositoryState } from '../state/state'
import { plan, planByVerb, type Plan } from './planner'
import { runsOwnPrograms } from './rehearse/programs'
import type { Depth, PlanContext } from './verb'

const PLANS_KEPT = 4
/** Neither the clock nor a remote tells us when it has moved on. */
const MAX_AGE_MS = { dated: 1000, unreachable: 10_000, online: 300_000 }
const NAMES_A_TIME = /@\{(?![-\d]{1,8}\}|[up]\w*\})|^--(expire|since|until|before|after)|^expire$/i

interface Made {
  plan: Plan
  dependencies: Dependencies
  footprint: Footprint
  expiresAt: number
}

interface Kept {
  /** When it was begun, on a count that also goes up with each call of `get`. */
  startedAt: number
  made: Promise<Made>
}

const gitCommandsOf = ({ commands }: Plan) => commands.filter(isGitCommand)

function maxAgeOf(planned: Plan, depth: Depth): number {
  if (gitCommandsOf(planned).some(({ argv }) => argv.some((word) => NAMES_A_TIME.test(word)))) return MAX_AGE_MS.dated
  if (depth !== 'online' && !('online' in planned.action)) return Infinity
  return (planned.refusal ?? planned.noPreview) ? MAX_AGE_MS.unreachable : MAX_AGE_MS.online
}

async function madeOf(planned: Plan, depth: Depth, dependencies: Dependencies): Promise<Made> {
  const { files, entries } = planned.simulation.touched()[0]!
  // A merge driver or a filter can read any file.
  const hasPrograms = runsOwnPrograms(await dependencies.state.config())
  const isKnown = !planned.refusal && !planned.noPreview && !hasPrograms && planned.commands.every(isGitCommand)
  const footprint = footprintOf(gitCommandsOf(planned), isKnown ? [...files, ...entries] : null)
  return { plan: planned, dependencies, footprint, expiresAt: Date.now() + maxAgeOf(planned, depth) }
}

/** The same action can come with its fields in another order, as it does once a schema has checked it. */
const keyOf = (action: Action, depth: Depth) =>
  JSON.stringify([
    depth,
    Object.entries(action)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .filter(([, value]) => value !== undefined),
  ])

export class KeptPlans {
  private readonly kept = new Map<string, Kept>()
  private calls = 0

  constructor(
    private readonly context: Omit<PlanContext, 'state'>,
    private readonly latest: () => Promise<RepositoryState>,
  ) {}

  /**
   * The whole plan for a quick one, true of some moment after this call. A plan that was begun after the call needs no
   * check, so a file that changes all the time cannot keep the caller waiting.
   */
  async get(quick: Plan, depth: Depth): Promise<Plan> {
    const [key, calledAt] = [keyOf(quick.action, depth), ++this.calls]
    for (;;) {
      const kept = this.kept.get(key) ?? this.start(key, quick, depth)
      if (kept.startedAt > calledAt) return (await kept.made).plan
      const made = await kept.made
      if (Date.now() < made.expiresAt && (await made.dependencies.holdIn(await this.latest(), made.footprint)))
        return made.plan
      this.drop(key, kept)
    }
  }

  private start(key: string, quick: Plan, depth: Depth): Kept {
    const kept = this.keep(key, ++this.calls, this.make(quick, depth))
    kept.made.catch(() => this.drop(key, kept))
    return kept
  }

  private async make(quick: Plan, depth: Depth): Promise<Made> {
    const { action } = quick
    const folder = action.folder ?? this.context.place.folder
    const dependencies = await Dependencies.start(await this.latest(), gitCommandsOf(quick), folder)
    const parts: Plan[] = []
    const context: PlanContext = {
      ...this.context,
      state: dependencies.state,
      async planPart(part, depth) {
        const planned = await planByVerb(context, part, depth)
        if (depth === 'full' && !planned.isDeclined) parts.push(planned)
        return planned
      },
    }
    const planned = await plan(context, action, depth).finally(() => dependencies.stop())
    // The second stage of a pull has been rehearsed as part of it, and holds if the fetch brings nothing.
    const second = parts.find((part) => part.action === planned.stages?.then)
    if (second) this.keep(keyOf(second.action, 'full'), 0, madeOf(second, 'full', dependencies))
    return madeOf(planned, depth, dependencies)
  }

  private keep(key: string, startedAt: number, made: Promise<Made>): Kept {
    const kept = { startedAt, made }
    this.kept.delete(key)
    this.kept.set(key, kept)
    if (this.kept.size > PLANS_KEPT) this.kept.delete(this.kept.keys().next().value!)
    return kept
  }

  private drop(key: string, kept: Kept): void {
    if (this.kept.get(key) === kept) this.kept.delete(key)
  }
}
