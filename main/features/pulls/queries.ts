import { parsePatch } from '../../../shared/diff/parse'
import type { LinePlace, ThreadPlace } from '../../../shared/features/pulls/pull'
import { baseRefOf, localRefOf, topicOf, type PullSource } from '../../../shared/features/pulls/refs'
import type { Drafts } from '../../../shared/features/pulls/submission'
import type { PatchFile } from '../../../shared/features/review/mail'
import type { Reviews, StoredReviews } from '../../../shared/features/review/notes'
import type { Round } from '../../../shared/features/review/rounds'
import { shortRef } from '../../../shared/model/ref-names'
import { toBytes, toText } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import type { QueryContext } from '../../plan/query-context'
import { partsOf, storedInbox } from '../review/inbox'
import { LineFinder } from '../review/rounds/anchors'
import { nearestFirst } from '../review/rounds/bases'
import { captureRound, type Captured } from '../review/rounds/capture'
import { commentsOnWhole, reviewsInEffect } from '../review/rounds/carry'
import { listedPulls } from './source'

const MAX_SUGGESTED_COMMITS = 50

const fileAt = (round: Round | undefined, path: string) =>
  round?.cover?.files.find((file) => file.path === toBytes(path))

/** For a thread on a commit that was never a round here: the line that still has its number or alone has its text. */
function lineByText(file: PatchFile, { side, line, excerpt }: ThreadPlace): number | undefined {
  const text = toBytes(excerpt.split('\n').at(-1)!.slice(1))
  const numbers = parsePatch(file.body).lines.flatMap(
    (each) => (each.content === text && (side === 'old' ? each.oldNumber : each.newNumber)) || [],
  )
  return excerpt === '' ? undefined : numbers.find((number) => number === line || numbers.length === 1)
}

export function pullQueries({ state }: QueryContext) {
  async function opened() {
    const { reader } = await state()
    return { reader, inbox: await storedInbox(reader) }
  }

  return {
    /** The first round of a pull request that was just fetched. Null if it has one, since its ref is then followed. */
    async firstRoundOfPull(source: PullSource): Promise<Captured | null> {
      const { reader, inbox } = await opened()
      const [topic, ref, against] = [topicOf(source), localRefOf(source), baseRefOf(source)]
      if (inbox.roundsOf(topic).length > 0) return null
      const head = await reader.resolve(ref, 'commit')
      const [base] = head ? await nearestFirst(reader, [against], head, ref) : []
      if (!head || !base) throw new ProblemError(`#${source.number} has not been fetched.`)
      if (base.count === 0)
        throw new ProblemError(
          `${shortRef(against)} already has every commit of #${source.number}.`,
          `Its head is at ${ref}.`,
        )
      const title = (await listedPulls(reader)).get(topic)?.listed.title ?? `#${source.number} of ${source.remote}`
      return captureRound(reader, { topic, source: 'pull', title, ref, head, base, bases: [against] }, [])
    },

    /** The id of the topic's newest round, or of the newest with this head. */
    async roundOfPull(topic: string, head?: string): Promise<string | undefined> {
      const rounds = (await opened()).inbox.roundsOf(topic)
      return rounds.findLast(({ commits }) => head === undefined || commits?.head === head)?.id
    },

    async placeThreads(id: string, threads: ThreadPlace[]): Promise<(LinePlace | null)[]> {
      const { reader, inbox } = await opened()
      const round = inbox.round(id)
      const finder = new LineFinder(reader)
      async function lineOf(thread: ThreadPlace): Promise<number | undefined> {
        const { path, side, line, commit } = thread
        const to = fileAt(round, path)
        if (!to || !line) return undefined
        if (commit === round.commits?.head) return line
        const from = fileAt(
          inbox.roundsOf(round.topic).findLast(({ commits }) => commits?.head === commit),
          path,
        )
        return from ? (await finder.find({ path: from.path, side, line }, from, to))?.line : lineByText(to, thread)
      }
      const lines = await Promise.all(threads.map(lineOf))
      return threads.map(({ path, side }, at) => (lines[at] ? { path, side, line: lines[at] } : null))
    },

    /** The reviews of every part of every round of the topic. */
    async reviewsOfPull(topic: string, stored: StoredReviews): Promise<Reviews> {
      const { reader, inbox } = await opened()
      const keys = new Set(
        inbox
          .roundsOf(topic)
          .flatMap(partsOf)
          .map(({ key }) => key),
      )
      return reviewsInEffect(reader, inbox, Object.fromEntries(Object.entries(stored).filter(([key]) => keys.has(key))))
    },

    /** What the user has written on a round of this topic. */
    async draftsOfRound(topic: string, id: string, stored: StoredReviews): Promise<Omit<Drafts, 'replies'>> {
      const { reader, inbox } = await opened()
      const round = inbox.round(id)
      if (round.topic !== topic || !round.commits)
        throw new ProblemError('This round is not one of the connected remote.')
      const reviews = await reviewsInEffect(reader, inbox, stored)
      return {
        commit: round.commits.head,
        remarks: partsOf(round).map(({ key, kind, subject }) => ({
          id: key,
          subject: kind === 'cover' ? null : subject,
          text: reviews[key]?.remark ?? '',
        })),
        comments: (await commentsOnWhole(reader, inbox, id, stored)).map(({ path, outdatedSince, ...comment }) => ({
          ...comment,
          path: toText(path),
          isOutdated: outdatedSince !== undefined,
        })),
      }
    },

    async suggestPullText(baseRef: string): Promise<{ title: string; body: string }> {
      const { reader, branch } = await state()
      const base = await reader.resolve(baseRef, 'commit')
      const isShort = base && branch.commit && (await reader.countBeyond(base, branch.commit)) <= MAX_SUGGESTED_COMMITS
      const commits = isShort ? await reader.branchCommits(base, branch.commit!) : []
      if (commits.length === 1) return { title: commits[0]!.subject, body: commits[0]!.message }
      return { title: branch.name ?? '', body: commits.map(({ subject }) => `- ${subject}`).join('\n') }
    },
  }
}
