import type { StoredReviews } from '../../../../shared/features/review/notes'
import { shortRef } from '../../../../shared/model/ref-names'
import { visible } from '../../../../shared/util/bytes'
import { ProblemError, describeProblem, toProblem } from '../../../../shared/util/problem'
import type { QueryContext } from '../../../plan/query-context'
import type { RepositoryState } from '../../../state/state'
import { storedInbox, type Inbox } from '../inbox'
import { topicsIn, type InboxSource } from '../sources'
import { MAIN_BRANCHES, currentBranchFor, nearestFirst } from './bases'
import { captureRound, type Captured, type Wanted } from './capture'
import { commentsOnWhole, reviewsInEffect } from './carry'
import { branchTopic } from './imported-ranges'

const BRANCH = /^refs\/(heads|remotes)\//

/** `typed` is a branch, or a range such as `main..topic`. */
async function wantedBy(state: RepositoryState, inbox: Inbox, typed: string): Promise<Wanted> {
  const { reader } = state
  const [, from, to = typed] = /^(.*?)\.{2,3}(.*)$/.exec(typed) ?? []
  const named = async (revision: string) => {
    const oid = await reader.resolve(revision || 'HEAD', 'commit')
    if (!oid)
      throw new ProblemError(
        `${visible(revision || 'HEAD')} is no commit of this repository.`,
        'Check the name, or fetch the branch first.',
      )
    return { oid, ref: await reader.fullRefName(revision || 'HEAD') }
  }
  const { oid: head, ref: name } = await named(to)
  const ref = name && BRANCH.test(name) ? name : null
  const title = name ? shortRef(name) : typed
  const topic = branchTopic(title)

  const given = from === undefined ? null : await named(from)
  const chosen = given && [given.ref ?? given.oid]
  const newest = inbox.roundsOf(topic).at(-1)
  const nearest = async (names: string[]) =>
    (await nearestFirst(reader, names, head, ref)).find(({ count }) => count > 0)
  // A branch that is in the inbox keeps its bases, whatever has been checked out since.
  const known = chosen ?? (newest && inbox.storedOf(newest)?.bases) ?? []
  const asBefore = await nearest(known)
  const base = asBefore ?? (chosen ? undefined : await nearest([...MAIN_BRANCHES, ...currentBranchFor(state, ref)]))
  if (!base)
    throw new ProblemError(
      `${visible(given ? typed : title)} has no commits of its own.`,
      'Name a branch that is not merged yet, or a range such as main~3..main.',
    )
  const bases = asBefore ? known : [...new Set([...MAIN_BRANCHES, base.name])]
  return { topic, source: 'branch', title, ref, head, base, bases }
}

export function roundQueries({ state }: QueryContext, sources: readonly InboxSource[]) {
  /** For each topic, the values of its refs that gave no round, so that it is neither read nor reported at each refresh. */
  const passedOver = new Map<string, string>()

  return {
    /** `captured` is null if the newest round is this one already. */
    async roundOfBranch(typed: string): Promise<{ id: string; captured: Captured | null }> {
      const current = await state()
      const inbox = await storedInbox(current.reader)
      const wanted = await wantedBy(current, inbox, typed.trim())
      const earlier = inbox.roundsOf(wanted.topic)
      const newest = earlier.at(-1)
      if (newest?.commits?.head === wanted.head && newest.commits.base === wanted.base.mergeBase)
        return { id: newest.id, captured: null }
      const captured = await captureRound(current.reader, wanted, earlier)
      return { id: captured.round.cover.key, captured }
    },

    async roundsOfMoves(): Promise<{ captured: Captured[]; problems: string[] }> {
      const { reader } = await state()
      const topics = (await topicsIn(sources, reader, await storedInbox(reader))).filter(({ follows }) => follows)
      const heads = topics.length > 0 ? await reader.valuesOfRefs(topics.map(({ follows }) => follows!.ref)) : []
      const [captured, problems]: [Captured[], string[]] = [[], []]
      for (const [at, { id, source, rounds, listed, follows }] of topics.entries()) {
        const [head, { ref, against }] = [heads[at], follows!]
        if (!head || source === 'mail' || head === rounds.at(-1)?.commits?.head) continue
        const values = [head, ...against, ...(await reader.valuesOfRefs(against))].join()
        if (values === passedOver.get(id)) continue
        try {
          const [base] = await nearestFirst(reader, against, head, ref)
          // A branch that its base contains was merged or reset, and its last round stays the newest.
          if (base?.count === 0) {
            passedOver.set(id, values)
            continue
          }
          const title = listed?.title ?? shortRef(ref)
          if (!base)
            throw new ProblemError(
              `${visible(title)} has new commits, but no base to compare them with.`,
              'Fetch its base, or review it as a range such as main..topic.',
            )
          captured.push(
            await captureRound(reader, { topic: id, source, title, ref, head, base, bases: against }, rounds),
          )
        } catch (error) {
          passedOver.set(id, values)
          problems.push(describeProblem(toProblem(error)))
        }
      }
      return { captured, problems }
    },

    /** The stored reviews of what is in the inbox, with all that is carried over from earlier rounds. */
    async reviewsInEffect(stored: StoredReviews) {
      const { reader } = await state()
      return reviewsInEffect(reader, await storedInbox(reader), stored)
    },

    /** The comments on all parts of a round of commits, with their places in its whole diff. */
    async commentsOnWhole(id: string, stored: StoredReviews) {
      const { reader } = await state()
      return commentsOnWhole(reader, await storedInbox(reader), id, stored)
    },
  }
}
