// What the commit box shows, and the actions that it stands for.
import { useMemo } from 'react'
import { isOnlyTemplate, withoutComments, type MessageSetup } from '../../../../shared/features/changes/message'
import { NO_PATHS, actionOf, type Action, type Options } from '../../../../shared/model/action'
import type { RepositorySummary } from '../../../../shared/model/repository'
import type { Planned } from '../../../actions/state/store'
import { shownRoot, summaryOf, useApp } from '../../../data/app'
import { callQuery } from '../../../data/query/query'
import { sharedQuery } from '../../../data/query/shared-query'
import { clearDraft, stopOf, useMessage, type MessageState } from '../message'

const NO_SETUP: MessageSetup = { template: '', problem: null, comments: [], hasHook: false, signs: false }

export const messageSetup = sharedQuery(callQuery('messageSetup'), { args: () => [], lifetime: 'while-open' })

export interface Box {
  setup: MessageSetup
  /** The text in the field. */
  text: string
  subject: string
  /** The text is a suggestion that the user has not changed. */
  isUntouched: boolean
  /** How many of its lines are comments of the template. */
  commentLines: number
  /** Git has prepared the message, and any draft waits until that commit is made. */
  isPrepared: boolean
  isAmending: boolean
  signs: boolean
  /** What the hook's text would depend on. Null if the hook has no part in this message. */
  hookKey: string | null
  /** The action of the box's button. */
  action: Action
  /** Why that cannot run. */
  obstacle: string | null
  /** Goes on with the operation in progress, with the box's message where that applies. */
  continuing: Action | null
}

/** Whether the message has a line, or the start of one, that the hook adds to the template. */
function hasTextOf(hookText: string, template: string, message: string): boolean {
  const own = template.split('\n').map((line) => line.trim())
  const added = hookText.split('\n').map((line) => own.reduce((rest, each) => rest.replace(each, ''), line).trim())
  return added.some((line) => line !== '' && message.includes(line))
}

function obstacleTo(summary: RepositorySummary, message: string, isAmending: boolean, isTemplate: boolean) {
  if (summary.conflictedFiles > 0) return 'Resolve the conflicts first.'
  if (summary.stagedFiles === 0 && !isAmending && summary.operation !== 'merge') return 'Stage something first.'
  if (message === '') return 'Write a message first.'
  return isTemplate ? 'Fill in the template first.' : null
}

function boxOf(state: MessageState, summary: RepositorySummary, setup = NO_SETUP): Box {
  const { operation, preparedMessage, branch, stagedFiles } = summary
  const stop = stopOf(summary)
  const isPrepared = stop !== null
  const isAmending = state.isAmending && !(isPrepared && operation)
  const hookKey =
    setup.hasHook && !isPrepared ? JSON.stringify([branch.name, branch.commit, stagedFiles > 0, setup.template]) : null
  const hookText = state.fromHook?.key === hookKey ? state.fromHook.text : null
  const own = isPrepared ? (state.edited?.stop === stop ? state.edited.message : null) : state.draft
  const start = state.isLoaded ? (hookText ?? setup.template) : ''
  const text = own ?? preparedMessage ?? (isAmending ? state.lastMessage : start)
  const comments = isPrepared ? [] : setup.comments
  const message = withoutComments(text, comments)

  const signs = state.signs ?? setup.signs
  const chosen: Options = {
    ...(state.signsOff && { signoff: true }),
    ...(signs !== setup.signs && { 'gpg-sign': signs }),
    ...(state.skipsHooks && { 'no-verify': true }),
  }
  const options = { amend: isAmending, ...chosen, message }
  const hasHookText =
    hookKey !== null &&
    (state.startedFromHook || (isAmending && own === null) || hasTextOf(hookText ?? '', setup.template, text))
  const commit: Action = { verb: 'commit', options, selection: NO_PATHS, ...(hasHookText && { hasHookText }) }
  const obstacle = obstacleTo(summary, message, isAmending, !isPrepared && !isAmending && isOnlyTemplate(text, setup))

  const isAsPrepared = message === preparedMessage && Object.keys(chosen).length === 0
  const commitOptions = isPrepared ? !isAsPrepared && { ...chosen, message } : !obstacle && options
  const continuing = operation && {
    ...actionOf(operation, { continue: true }),
    ...(commitOptions && { commitOptions }),
  }
  // A commit by hand would lose the author of a rebased commit, and leave the rest undone.
  const action = continuing && isPrepared && operation !== 'merge' ? continuing : commit
  const commentLines = text.split('\n').filter((line) => comments.includes(line.trimEnd())).length
  return {
    setup,
    text,
    subject: message.split('\n', 1)[0]!,
    isUntouched: own === null,
    commentLines,
    isPrepared,
    isAmending,
    signs,
    hookKey,
    action,
    obstacle,
    continuing,
  }
}

export function currentBox(): Box | null {
  const summary = summaryOf(useApp.getState())
  return summary && boxOf(useMessage.getState(), summary, messageSetup.get().data)
}

export function useBox(): Box | null {
  const [state, summary, setup] = [useMessage(), useApp(summaryOf), messageSetup.use(({ data }) => data)]
  return useMemo(() => summary && boxOf(state, summary, setup), [state, summary, setup])
}

/** Empties the box, if it was its message that went into the commit. */
export function afterCommit({ action, plan }: Planned, root: string): void {
  const committed = (plan.recordsCommit ? action.options : action.commitOptions)?.message
  if (typeof committed !== 'string') return
  const { draft, isAmending, lastMessage } = useMessage.getState(root)
  const comments = root === shownRoot() ? (messageSetup.get().data?.comments ?? []) : []
  const shown = draft ?? (isAmending ? lastMessage : committed)
  useMessage.setState({ skipsHooks: false }, root)
  if (withoutComments(shown, comments) === committed) clearDraft(root)
}
