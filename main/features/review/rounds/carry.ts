// Carries reviews from round to round. Nothing of this is stored until the reviewer touches a part, so it does not matter
// in which order the versions of a series, or their patches, arrive.
import type { Mail } from '../../../../shared/features/review/mail'
import {
  NO_REVIEW,
  type Comment,
  type Review,
  type Reviews,
  type StoredReviews,
} from '../../../../shared/features/review/notes'
import type { Round } from '../../../../shared/features/review/rounds'
import type { Reader } from '../../../engine/reads'
import { partsOf, type Inbox } from '../inbox'
import { LineFinder, anchored, findAmong } from './anchors'
import { compareRounds, type Comparison } from './comparison'
import { pairFiles } from './pairs'

/** A comment with the last place where its line was known, and its latest text. */
interface Origin {
  comment: Comment
  round: Round
  part: Mail
}

/** The verdict and viewed marks that still hold. A remark is the reviewer's own text, so it always comes along. */
async function carriedMarks(comparison: Comparison, part: Mail, { verdict, remark, viewed }: Review): Promise<Review> {
  const differences = viewed.length > 0 ? await comparison.differencesIn(part) : []
  const [changed, seen] = [new Set(differences.map(({ newer }) => newer)), new Set(viewed)]
  return {
    verdict: verdict && (await comparison.isSame(part)) ? verdict : null,
    remark,
    viewed: comparison
      .filesOf(part)
      .flatMap(([older, newer]) => (older && newer && seen.has(older.path) && !changed.has(newer) ? newer.path : [])),
    comments: [],
    isCarried: true,
  }
}

async function placeComment(
  finder: LineFinder,
  comparison: Comparison,
  { comment, part }: Origin,
): Promise<[Mail, Comment]> {
  const { older, newer } = comparison
  const partner = comparison.partnerOf(part)
  const from = comment.outdatedSince === undefined ? part.files.find(({ path }) => path === comment.path) : undefined
  const to = partner && from && comparison.filesOf(part).find(([file]) => file === from)?.[1]
  const place = to && (await finder.find(comment, from, to))
  if (place) return [partner, { ...comment, ...place }]
  const elsewhere = from && part.kind === 'patch' && findAmong(newer.patches, comment, from)
  if (elsewhere) return [elsewhere.part, { ...comment, ...elsewhere.place }]
  return [partner ?? partsOf(newer)[0]!, { ...comment, outdatedSince: comment.outdatedSince ?? older.version }]
}

async function reviewsOfTopic(reader: Reader, inbox: Inbox, rounds: Round[], stored: StoredReviews): Promise<Reviews> {
  const finder = new LineFinder(reader)
  const reviews: Reviews = {}
  const origins = new Map<string, Origin>()
  /** The rounds so far that have stored reviews, newest first, each with those reviews. */
  const reviewed: [Round, [Mail, Review][]][] = []
  for (const round of rounds) {
    const compare = (older: Round) => compareRounds(reader, inbox, older.id, round.id)
    const own = partsOf(round).flatMap((part): [Mail, Review][] =>
      stored[part.key] ? [[part, anchored(part, stored[part.key]!)]] : [],
    )
    for (const [part, review] of own) {
      for (const id of review.deleted ?? []) origins.delete(id)
      // An outdated comment is placed again from where its line last was, since the missing patch may have come.
      const stays = (comment: Comment) => comment.outdatedSince === undefined || !origins.has(comment.id)
      reviews[part.key] = { ...review, comments: review.comments.filter(stays) }
      for (const comment of review.comments) {
        const known = origins.get(comment.id)!
        origins.set(
          comment.id,
          stays(comment) ? { comment, round, part } : { ...known, comment: { ...known.comment, text: comment.text } },
        )
      }
    }

    for (const [older, given] of reviewed) {
      const comparison = await compare(older)
      await Promise.all(
        given.map(async ([part, review]) => {
          const partner = comparison.partnerOf(part)
          if (partner && !reviews[partner.key]) reviews[partner.key] = await carriedMarks(comparison, part, review)
        }),
      )
    }
    const carried = [...origins.values()].filter((origin) => origin.round !== round)
    const placed = await Promise.all(
      carried.map(async (origin) => placeComment(finder, await compare(origin.round), origin)),
    )
    for (const [{ key }, comment] of placed) {
      const review = reviews[key] ?? { ...NO_REVIEW, isCarried: true }
      if (!review.comments.some(({ id }) => id === comment.id))
        reviews[key] = { ...review, comments: [...review.comments, comment] }
    }
    if (own.length > 0) reviewed.unshift([round, own])
  }
  return reviews
}

export async function reviewsInEffect(reader: Reader, inbox: Inbox, stored: StoredReviews): Promise<Reviews> {
  const isReviewed = (round: Round) => partsOf(round).some(({ key }) => key in stored)
  const topics = [...inbox.topics.values()].filter((rounds) => rounds.some(isReviewed))
  const reviews = await Promise.all(topics.map((rounds) => reviewsOfTopic(reader, inbox, rounds, stored)))
  return Object.fromEntries(reviews.flatMap((each) => Object.entries(each)))
}

export async function commentsOnWhole(
  reader: Reader,
  inbox: Inbox,
  id: string,
  stored: StoredReviews,
): Promise<Comment[]> {
  const round = inbox.round(id)
  const reviews = await reviewsOfTopic(reader, inbox, inbox.roundsOf(round.topic), stored)
  const finder = new LineFinder(reader)
  const onWhole = async (part: Mail, comment: Comment): Promise<Comment> => {
    if (part === round.cover || comment.outdatedSince !== undefined) return comment
    const [from, to] =
      pairFiles(part.files, round.cover?.files ?? []).find(([file]) => file?.path === comment.path) ?? []
    const place = from && to && (await finder.find(comment, from, to))
    return { ...comment, ...(place ?? { outdatedSince: round.version }) }
  }
  return Promise.all(
    partsOf(round).flatMap((part) => reviews[part.key]?.comments.map((each) => onWhole(part, each)) ?? []),
  )
}
