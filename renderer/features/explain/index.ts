import type { Feature } from '../feature'
import { errorHelpSlot, planExplanationSlot } from '../../actions/slots'
import { ErrorExplanation } from './ErrorExplanation'
import { ExplanationTabs, PlanExplanation } from './PlanExplanation'

export const explain: Feature = {
  slots: [
    errorHelpSlot.with(ErrorExplanation),
    planExplanationSlot.with({ Tabs: ExplanationTabs, Body: PlanExplanation }),
  ],
}
