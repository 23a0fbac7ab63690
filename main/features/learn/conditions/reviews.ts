import type { Condition } from '../../../../shared/features/learn/checks'
import { NO_REVIEW, type Reviews } from '../../../../shared/features/review/notes'
import { visible } from '../../../../shared/util/bytes'
import { partsOf, storedInbox } from '../../review/inbox'
import type { LessonReader } from '../lesson-reader'
import { metUnless, type Result } from './result'

type Of<Kind> = Extract<Condition, { kind: Kind }>

/** The review of a patch, a commit or a whole branch, in its newest round. Null if it is not in the inbox. */
async function reviewOf({ state }: LessonReader, reviews: Reviews, subject: string) {
  const newest = [...(await storedInbox(state.reader)).topics.values()].map((rounds) => rounds.at(-1)!)
  const part = newest.flatMap(partsOf).find((each) => each.subject === subject)
  return part ? (reviews[part.key] ?? NO_REVIEW) : null
}

export async function judgeInReview(reader: LessonReader, { subject }: Of<'in-review'>): Promise<Result> {
  return metUnless(!(await reviewOf(reader, {}, subject)), `${visible(subject)} is not in Review.`)
}

export async function judgeVerdict(
  reader: LessonReader,
  reviews: Reviews,
  { subject, among }: Of<'verdict'>,
): Promise<Result> {
  const { verdict } = (await reviewOf(reader, reviews, subject)) ?? NO_REVIEW
  const detail = verdict ? 'It has another verdict. Read its diff again.' : 'It has no verdict yet.'
  return metUnless(verdict === null || !among.includes(verdict), detail)
}

export async function judgeComment(
  reader: LessonReader,
  reviews: Reviews,
  { subject, onLineWith }: Of<'comment'>,
): Promise<Result> {
  const { comments } = (await reviewOf(reader, reviews, subject)) ?? NO_REVIEW
  const lines = comments.filter(({ text }) => text.trim() !== '').map(({ quote }) => quote)
  const isMet = lines.some((line) => line.includes(onLineWith))
  return metUnless(!isMet, lines.length > 0 ? 'Your comment is on another line.' : 'It has no comment yet.')
}
