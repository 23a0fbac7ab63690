import type { Revision } from '../../../../shared/features/learn/checks'
import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { ON_REMOTE } from '../lesson-reader'

export interface Result {
  isMet: boolean
  /** What is wrong. */
  detail: string | null
  /** More has been done than the step asks for, so doing what it asks will not meet the condition. */
  isOvershot?: boolean
}

export const MET: Result = { isMet: true, detail: null }
export const unmet = (detail: string | null): Result => ({ isMet: false, detail })
export const metUnless = (isWrong: boolean, detail: string): Result => (isWrong ? unmet(detail) : MET)

export const named = (paths: string[]): string => listOf(paths.map((path) => visible(path)))
export const quoted = (text: string): string => `“${visible(text)}”`

const NAMES: Record<string, string> = {
  HEAD: 'the last commit',
  start: 'the commit that the lesson began on',
  step: 'the commit that this step began on',
  stash: 'stash',
  'refs/bisect/bad': 'commit marked as bad',
}

/** For the middle of a sentence. */
export function nameOf(revision: Revision): string {
  if (revision.startsWith(ON_REMOTE)) return `${revision.slice(ON_REMOTE.length)} on the remote`
  return (
    NAMES[revision] ??
    revision.replace(/^HEAD~1$/, 'the commit before the last').replace(/^(.+)~1$/, 'the commit before the last of $1')
  )
}
