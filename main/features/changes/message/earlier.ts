// What recent commits offer for a new message: whole messages, trailers and people.
import type { TrailerCompletion } from '../../../../shared/features/changes/message'
import { trailersOf } from '../../../../shared/features/changes/trailers'
import { once } from '../../../../shared/util/memo'
import { perState, type RepositoryState } from '../../../state/state'

const MAX_MESSAGES = 15
const MAX_COMPLETIONS = 8
const USUAL_KEYS = [
  'Co-authored-by',
  'Signed-off-by',
  'Reviewed-by',
  'Acked-by',
  'Tested-by',
  'Reported-by',
  'Suggested-by',
  'Helped-by',
  'Fixes',
  'Closes',
  'Refs',
  'Link',
  'Cc',
]

/** Of texts that differ only in case, the first. */
const distinct = (texts: string[]) => {
  const seen = new Set<string>()
  return texts.filter((text) => !seen.has(text.toLowerCase()) && seen.add(text.toLowerCase()))
}

async function readRecent(state: RepositoryState) {
  const { reader, branch } = state
  const [commits, identity] = await Promise.all([branch.commit ? reader.recentMessages() : [], reader.identity()])
  const isMe = (person: string) =>
    identity !== null && person.toLowerCase().endsWith(`<${identity.email.toLowerCase()}>`)
  const trailers = commits
    .flatMap(({ message }) => trailersOf(message))
    .map((line) => /^([\w-]+): (.*)/.exec(line) ?? [])
  const configured = (await state.config()).settings.flatMap(
    ({ key, value }) => (/^trailer\..*\.key$/s.test(key) && value?.replace(/[:\s]+$/, '')) || [],
  )
  const named = trailers.flatMap(([, , value = '']) => (/^[^<>]+ <[^<>]+>$/.test(value) ? value : []))
  return {
    messages: [...new Set(commits.filter(({ author }) => isMe(author)).map(({ message }) => message))],
    keys: distinct([...configured, ...USUAL_KEYS, ...trailers.flatMap(([, key]) => key ?? [])]),
    others: distinct([...commits.map(({ author }) => author), ...named]).filter((person) => !isMe(person)),
    me: identity ? [`${identity.name} <${identity.email}>`] : [],
  }
}

const recentOf = perState((state) => once(() => readRecent(state)))

/** The user's own, newest first. */
export const earlierMessages = async (state: RepositoryState): Promise<string[]> =>
  (await recentOf(state)()).messages.filter(Boolean).slice(0, MAX_MESSAGES)

/** Completes the key of a trailer, and then the person that it names. */
export async function completeTrailer(state: RepositoryState, line: string): Promise<TrailerCompletion[]> {
  const { keys, others, me } = await recentOf(state)()
  const [, key, typed = ''] = /^([\w-]+): (.*)/.exec(line) ?? []
  if (key === undefined) {
    const found = keys.filter((each) => each.toLowerCase().startsWith(line.toLowerCase()))
    return found.slice(0, MAX_COMPLETIONS).map((label) => ({ kind: 'trailer', label, text: `${label}: ` }))
  }
  if (!/-by$|^cc$/i.test(key)) return []
  const people = /^signed-off-by$/i.test(key) ? [...me, ...others] : others
  const found = people.filter((person) => person !== typed && person.toLowerCase().includes(typed.toLowerCase()))
  return found.slice(0, MAX_COMPLETIONS).map((label) => ({ kind: 'person', label, text: `${key}: ${label}` }))
}
