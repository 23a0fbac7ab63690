import { useMemo } from 'react'
import type { Snag } from '../../../../shared/features/rewrite/range'
import { isCommitTodo, type Todo } from '../../../../shared/features/rewrite/todo'
import type { ActionOf } from '../../../../shared/model/action'
import { describeProblem } from '../../../../shared/util/problem'
import { countOf } from '../../../../shared/util/wording'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'

/** Long enough that a commit which is moved with a held key is tried only where it comes to rest. */
const forecastQuery = callQuery('rebaseForecast', { debounceMs: 120 })

/** Leaves out what changes no tree, so that typing a message or a command asks nothing anew. */
const withoutTexts = (todo: Todo[]): Todo[] =>
  todo
    .filter(({ step }) => step !== 'exec' && step !== 'break')
    .map((entry) =>
      isCommitTodo(entry)
        ? { step: /reword|edit/.test(entry.step) ? 'pick' : entry.step, commit: entry.commit }
        : entry,
    )

function summarize(snags: Snag[], todo: Todo[]): string {
  const count = (kind: Snag['kind']) => snags.filter((snag) => snag.kind === kind).length
  const [sure, possible] = [count('conflict'), count('possible')]
  const found =
    sure > 0
      ? `${countOf(sure, 'step')} will conflict${possible > 0 ? `, and ${possible} more may` : ''}`
      : possible > 0
        ? `${countOf(possible, 'step')} may conflict`
        : 'No step will conflict'
  const isOpen = todo.some(({ step }) => step === 'exec' || step === 'break' || step === 'edit')
  return `${found}${isOpen ? ', if nothing is changed at an edit, a break or an exec' : ''}.`
}

/** The steps at which the action would stop, by commit, and the same in a sentence. */
export function useForecast(action: ActionOf<'rebase'> | null) {
  const todo = action?.todo ?? []
  const { data, problem, isCurrent } = useQuery(forecastQuery, action && [{ ...action, todo: withoutTexts(todo) }])
  const found = data && 'snags' in data ? data.snags : undefined
  const snags = useMemo(() => new Map(found?.map((snag) => [snag.commit, snag])), [found])
  if (!action) return { snags, summary: '' }
  if (!isCurrent) return { snags, summary: 'Looking for conflicts…' }
  if (problem) return { snags, summary: `The steps could not be tried. ${describeProblem(problem)}` }
  return { snags, summary: data && 'unknown' in data ? data.unknown : summarize(found ?? [], todo) }
}
