// The message in the commit box. The user's own text is kept apart from what Git suggests, so neither replaces the other.
import * as z from 'zod'
import { repositoryStore } from '../../data/per-repository'
import { sharedQuery } from '../../data/query/shared-query'
import { defineQuery } from '../../data/query/query'
import { shownRoot, summaryOf, useApp } from '../../data/app'
import { attempt } from '../../data/notices'
import { api } from '../../data/bridge'
import type { RepositorySummary } from '../../../shared/model/repository'

/** The user's edit of a message that Git has prepared. `stop` tells which. */
const editedSchema = z.object({ stop: z.string(), message: z.string() })

export interface MessageState {
  /** The user's own text. Null until they write, so that the box can be emptied without the template coming back. */
  draft: string | null
  edited: z.infer<typeof editedSchema> | null
  isAmending: boolean
  /** The message of the commit to amend. */
  lastMessage: string
  /** The message of a commit that was undone. It is stored as the draft, but may be replaced. */
  restored: string | null
  /** What prepare-commit-msg has made of the template. `key` names all that this is taken to depend on. */
  fromHook: { key: string; text: string } | null
  /** The draft began as the hook's text, or as the message of a commit, which has been through the hook. */
  startedFromHook: boolean
  signsOff: boolean
  /** Null leaves it to `commit.gpgSign`. */
  signs: boolean | null
  skipsHooks: boolean
  /** Whether the drafts that were stored on disk have been read. */
  isLoaded: boolean
}

/** What lasts for one commit. */
const FRESH = { draft: null, isAmending: false, lastMessage: '', restored: null, startedFromHook: false }

export const useMessage = repositoryStore<MessageState>('always', {
  ...FRESH,
  edited: null,
  fromHook: null,
  signsOff: false,
  signs: null,
  skipsHooks: false,
  isLoaded: false,
})

const editedKey = (root: string) => `${root}\0prepared`

function parseEdited(stored: string): MessageState['edited'] {
  try {
    return editedSchema.parse(JSON.parse(stored))
  } catch {
    return null
  }
}

const draftsQuery = defineQuery({
  name: 'draft',
  scope: 'repository',
  after: null,
  fetch: ([root]: [string]) => Promise.all([api.draft(root), api.draft(editedKey(root))]),
})

sharedQuery(draftsQuery, {
  args: () => (useMessage.getState().isLoaded ? null : [shownRoot()!]),
  onData: ([stored, storedEdit]) =>
    useMessage.setState(({ draft, edited }) => ({
      draft: draft ?? (stored || null),
      edited: edited ?? parseEdited(storedEdit),
      isLoaded: true,
    })),
})

/** Tells apart the commits for which Git has prepared a message. Null if it has prepared none. */
export const stopOf = (summary: RepositorySummary | null): string | null =>
  typeof summary?.preparedMessage === 'string' ? `${summary.branch.commit}\n${summary.preparedMessage}` : null

/** Each keystroke is sent to the main process at once, so that the draft survives a crash or a reload of the page. */
function setDraft(draft: string): void {
  useMessage.setState({ draft })
  attempt(api.saveDraft(shownRoot()!, draft))
}

export function setMessage(message: string): void {
  const stop = stopOf(summaryOf(useApp.getState()))
  if (stop === null) return setDraft(message)
  useMessage.setState({ edited: { stop, message } })
  attempt(api.saveDraft(editedKey(shownRoot()!), JSON.stringify({ stop, message })))
}

export function setAmending(isAmending: boolean): void {
  const root = shownRoot()
  useMessage.setState(({ draft }) => ({ isAmending, lastMessage: '', draft: draft || null }))
  if (isAmending) attempt(api.lastMessage().then((lastMessage) => useMessage.setState({ lastMessage }, root)))
}

/** Puts the message of an undone commit into the box. False if the user has written something else there. */
export function restoreMessage(text: string): boolean {
  const { draft, restored } = useMessage.getState()
  if (draft !== null && ![text, ''].includes(draft.trimEnd()) && draft !== restored) return false
  useMessage.setState({ restored: text, startedFromHook: true })
  setDraft(text)
  return true
}

export const appendMessage = (text: string): void =>
  setDraft(`${useMessage.getState().draft?.trimEnd() ?? ''}\n\n${text}`.trimStart())

export function clearDraft(root: string): void {
  useMessage.setState(FRESH, root)
  attempt(api.saveDraft(root, ''))
}

/** Empties the box, if it was its message that went into the commit. */
export function forgetCommitted(committed: string, root: string): void {
  if (useMessage.getState(root).draft?.trimEnd() === committed) clearDraft(root)
}
