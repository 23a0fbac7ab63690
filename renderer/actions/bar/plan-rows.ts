import type { Action } from '../../../shared/model/action'
import { ROWS_PER_PAGE } from '../../../shared/model/listing'
import type { PlanSummary } from '../../../shared/model/plan'
import { api } from '../../data/bridge'
import { definePagedQuery, usePagedRows } from '../../data/query/paged-rows'

const planRowsQuery = definePagedQuery({
  name: 'planRows',
  pageSize: ROWS_PER_PAGE,
  fetch: ([action]: [Action], start, count) => api.planRows(action, start, count),
})

export const usePlanRows = (action: Action, plan: PlanSummary) =>
  usePagedRows(planRowsQuery, { args: [action], count: plan.rows, source: plan })
