import type { Action, Options } from '../../../shared/model/action'
import { checkPayload } from '../../plan/find-verb'
import type { QueryContext } from '../../plan/query-context'
import { forecastOf } from './editor/forecast'
import { rangeOf } from './editor/range'
import { rebase } from './verbs/rebase'

export const rewriteQueries = ({ state }: QueryContext) => ({
  rebaseRange: async (options: Options, operands: string[]) => (await rangeOf(await state(), options, operands)).range,

  async rebaseForecast(action: Action) {
    checkPayload(rebase, action)
    return forecastOf(await state(), { ...action, verb: 'rebase' })
  },
})
