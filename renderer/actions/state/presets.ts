import type { Preset } from '../../../shared/model/verbs'
import { sharedQuery } from '../../data/query/shared-query'
import type { Query } from '../../data/query/query'
import { api } from '../../data/bridge'
import { revealView, HOME_VIEW } from '../../data/views'
import { resetCommandBar, useCommand, PLAN_DRAWER, type Form } from './store'

/** They never change, so a refresh fetches them again only if that has failed so far. */
const presetsQuery: Query<[], Preset[]> = {
  name: 'presets',
  fetch: async (_, { previous }) => previous ?? api.presets(),
}

/** The entries of the command bar's menu of verbs. */
export const presets = sharedQuery(presetsQuery, { args: () => [] })

const NO_PRESETS: Preset[] = []

export const usePresets = (): Preset[] => presets.use(({ data }) => data ?? NO_PRESETS)

/** For a choice that can come before the presets are in. */
export async function loadPresets(): Promise<void> {
  if (!presets.get().data) presets.setData(await api.presets())
}

/** These need no form, so they do not open the plan. */
export const needsNoForm = ({ label }: Form): boolean => label === 'Stage' || label === 'Unstage'

export function choosePreset(chosen: string): void {
  const { label, verb, options, everything, takesPaths } = presets.get().data!.find(({ label }) => label === chosen)!
  const form = { label, verb, options, everything, takesPaths, operand: '' }
  revealView(HOME_VIEW)
  resetCommandBar()
  useCommand.setState({ form, ...(!needsNoForm(form) && { drawer: PLAN_DRAWER }) })
}
