// What is sent to a forge as one review, made from the user's drafts.
import * as z from 'zod'
import type { Verdict } from '../review/notes'
import { newReviewSchema, threadPlaceSchema, type LineComment, type LinePlace, type Outcome } from './pull'

export const draftReplySchema = z.object({
  thread: z.number(),
  place: threadPlaceSchema.pick({ path: true, side: true, line: true }),
  text: z.string(),
})
export type DraftReply = z.infer<typeof draftReplySchema>

/** A draft as it was sent. It is deleted only if it still has this text. */
const sentDraftSchema = z.object({ kind: z.enum(['remark', 'comment', 'reply']), id: z.string(), text: z.string() })
export type SentDraft = z.infer<typeof sentDraftSchema>

const drafts = z.array(sentDraftSchema)
export const partSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('review'), review: newReviewSchema, drafts }),
  z.object({ kind: z.literal('reply'), reply: draftReplySchema, drafts }),
])
/** One request to the forge. */
export type Part = z.infer<typeof partSchema>

export interface Drafts {
  /** The head that was reviewed. */
  commit: string
  /** On the whole, or on the commit that has this subject. */
  remarks: { id: string; subject: string | null; text: string }[]
  comments: (LinePlace & { id: string; text: string; quote: string; isOutdated: boolean })[]
  /** `isAnswerable` is false for a thread that is gone. */
  replies: (DraftReply & { isAnswerable: boolean })[]
}

export interface ForgeRules {
  takesCommentAt: (place: LinePlace) => boolean
  /** Otherwise a reply is a comment on the same line. */
  hasReplies: boolean
}

export function outcomeOf(verdict: Verdict | null): Outcome {
  if (verdict === 'accepted') return 'approve'
  return verdict === 'needs-work' || verdict === 'rejected' ? 'request-changes' : 'comment'
}

/** The verdict in the inbox, once a review with this outcome has been sent. */
export function verdictAfter(outcome: Outcome, before: Verdict | null): Verdict | null {
  if (outcome === 'comment' || outcome === outcomeOf(before)) return before
  return outcome === 'approve' ? 'accepted' : 'needs-work'
}

const quoted = (text: string) => text.replace(/^/gm, '> ')

function inBody({ path, line }: DraftReply['place'], quote: string, text: string): string {
  const place = `On \`${path}\`${line === null ? '' : `, line ${line}`}:`
  return [place, quote.trim() && quoted(`    ${quote}`), text].filter(Boolean).join('\n\n')
}

/** A comment that the forge would not take on its line goes into the review's text, so that nothing is left out. */
export function partsOf(drafts: Drafts, outcome: Outcome, { takesCommentAt, hasReplies }: ForgeRules): Part[] {
  const isWritten = ({ text }: { text: string }) => text.trim() !== ''
  const paragraphs: string[] = []
  const comments: LineComment[] = []
  const sent: SentDraft[] = []
  const replies: Part[] = []

  for (const { id, subject, text } of drafts.remarks.filter(isWritten)) {
    paragraphs.push(subject === null ? text : `On the commit "${subject}":\n\n${text}`)
    sent.push({ kind: 'remark', id, text })
  }
  for (const { id, text, quote, isOutdated, ...place } of drafts.comments.filter(isWritten)) {
    if (!isOutdated && takesCommentAt(place)) comments.push({ ...place, body: text })
    else paragraphs.push(inBody(isOutdated ? { ...place, line: null } : place, quote, text))
    sent.push({ kind: 'comment', id, text })
  }
  for (const { isAnswerable, ...reply } of drafts.replies.filter(isWritten)) {
    const { thread, place, text } = reply
    const draft: SentDraft = { kind: 'reply', id: String(thread), text }
    if (hasReplies && isAnswerable) replies.push({ kind: 'reply', reply, drafts: [draft] })
    else {
      if (place.line === null || !isAnswerable) paragraphs.push(inBody(place, '', text))
      else comments.push({ ...place, line: place.line, body: text })
      sent.push(draft)
    }
  }
  const review = { commit: drafts.commit, outcome, body: paragraphs.join('\n\n'), comments }
  return sent.length > 0 || outcome !== 'comment' ? [{ kind: 'review', review, drafts: sent }, ...replies] : replies
}
