import type { Forecast, Snag } from '../../../../shared/features/rewrite/range'
import type { ActionOf } from '../../../../shared/model/action'
import type { AttributeValue } from '../../../../shared/pathspec/magic'
import { isBefore } from '../../../../shared/util/git-version'
import { bufferOf } from '../../../fs/buffers'
import { parseAttributes } from '../../../git/working-tree/check-attr'
import type { RepositoryState } from '../../../state/state'
import { wholeTodoOf } from './whole-todo'

const PLAN_TELLS = 'The plan names the first conflict.'

/** A driver of the user's may need files that a forecast does not give it, so its failure proves nothing. */
async function doubtingDrivers(state: RepositoryState, snags: Snag[]): Promise<Snag[]> {
  const config = await state.config()
  const paths = [...new Set(snags.flatMap((snag) => snag.paths))]
  if (paths.length === 0 || !config.keys().some((key) => /^merge\..*\.driver$/s.test(key))) return snags
  const found = parseAttributes(await state.reader.attributes(['merge'], bufferOf(`${paths.join('\0')}\0`)))
  const hasDriver = (name: AttributeValue) => config.get(`merge.${name ?? config.get('merge.default')}.driver`)
  const doubtful = new Set(found.filter(({ value }) => hasDriver(value)).map(({ path }) => path))
  return snags.map((snag) =>
    snag.paths.length > 0 && snag.paths.every((path) => doubtful.has(path)) ? { ...snag, kind: 'possible' } : snag,
  )
}

/** The steps at which an action of the editor would stop, those of the branches that come along included. */
export async function forecastOf(state: RepositoryState, action: ActionOf<'rebase'>): Promise<Forecast> {
  if (isBefore(await state.constants.version(), 2, 38))
    return { unknown: `Marking conflicts needs Git 2.38. ${PLAN_TELLS}` }
  if (action.options.strategy ?? action.options['strategy-option'])
    return { unknown: `Conflicts are not marked with a merge strategy or its options. ${PLAN_TELLS}` }
  const { todo, range } = await wholeTodoOf(state, action)
  return { snags: await doubtingDrivers(state, await state.reader.forecast({ onto: range.onto, todo })) }
}
