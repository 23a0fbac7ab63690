import type { Bytes } from '../../util/bytes'
import type { Matches, PathSource } from '../match'
import type { Element } from '../parse'

/** Each kind of advice, with the title under which it is switched on and off. */
export const ADVICE_KINDS = {
  'double-star-without-glob': '** without :(glob)',
  'no-match': 'An element that matches nothing',
  'star-crosses-folders': 'A * that reaches into subfolders',
  'wildcard-in-name': 'A file name that holds wildcard characters',
  'git-reads-differently': 'The installed Git would read it differently',
  'side-effect': 'A command that does more or less than it seems to',
} as const

type AdviceId = keyof typeof ADVICE_KINDS

export interface Advice {
  id: AdviceId
  /** A note is shown less prominently than a warning, because nothing is wrong with the result. */
  level: 'warning' | 'note'
  /** The element that the advice is about. Empty if it is about the whole command. */
  element: string
  message: string
  /** Replaces the element with these. An empty list removes it. */
  repair?: { label: string; elements: string[] }
  /** The files that the repair would add to the selection, and those that it would drop. */
  gained?: Bytes[]
  lost?: Bytes[]
}

export interface AdviceContext {
  matches: Matches
  /** Whether a path is among those that the user is looking at. Differences elsewhere do not count. */
  isListed: (position: number) => boolean
  /** Files that exist but are not among the paths matched, for explaining why an element found nothing. */
  outside: { kind: 'ignored' | 'untracked'; load: () => Promise<PathSource> }[]
}

export type Adviser = (context: AdviceContext, element: Element, index: number) => Promise<Advice | null>

type About = Pick<Element, 'text'> | null

export function warning(id: AdviceId, about: About, message: string): Advice {
  return { id, level: 'warning', element: about?.text ?? '', message }
}

export function note(id: AdviceId, about: About, message: string): Advice {
  return { ...warning(id, about, message), level: 'note' }
}
