import type { AbsorbListing } from '../../../../shared/features/rewrite/absorb'
import { actionOf, type Selection } from '../../../../shared/model/action'
import { pickedBy } from '../../../plan/planner'
import type { QueryContext } from '../../../plan/query-context'
import { Simulation } from '../../../plan/simulate/simulation'
import { absorb, hunksFor } from './verb'

export const absorbQueries = (context: QueryContext) => ({
  async absorbListing(selection: Selection, base: string | null): Promise<AbsorbListing> {
    const now = { ...context, state: await context.state() }
    const action = { ...actionOf('absorb', base === null ? {} : { base }), selection }
    const { range, files } = await hunksFor({
      ...now,
      action,
      picked: pickedBy(now, absorb, action),
      depth: 'quick',
      simulation: new Simulation(now.state),
      advice: [],
      planOther: context.plan,
    })
    return {
      commits: range.commits.map(({ oid, subject }) => ({ oid, subject })),
      hunks: files.flatMap(({ hunks }) => hunks),
    }
  },
})
