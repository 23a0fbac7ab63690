// Where the topics of the inbox come from. main/engine/inbox-sources.ts lists the sources.
import type { Person } from '../../../shared/features/review/mail'
import type { Round, SourceKind } from '../../../shared/features/review/rounds'
import type { SeriesRow } from '../../../shared/features/review/views'
import type { Bytes } from '../../../shared/util/bytes'
import type { Reader } from '../../engine/reads'
import type { Inbox } from './inbox'

export interface Topic {
  id: string
  /** Oldest first. A topic with none needs `listed`. */
  rounds: Round[]
  /** What the source knows without a round. It is shown in place of what the commits say. */
  listed?: { title: string; author: Person; time: number; paths: Bytes[] | null } & Pick<SeriesRow, 'awaitsMe'>
  /**
   * Whenever `ref` is at another commit than the newest round, a round is recorded. Its base is that one of the refs or
   * commits in `against` which leaves the fewest commits.
   */
  follows?: { ref: string; against: string[] }
}

export interface InboxSource {
  kind: SourceKind
  /** Called for each keystroke in the filter, so it should read only what has changed. */
  topics: (reader: Reader, inbox: Inbox) => Promise<Topic[]>
}

const storedTopics = (inbox: Inbox, kind: SourceKind): Topic[] =>
  [...inbox.topics].filter(([, rounds]) => rounds[0]!.source === kind).map(([id, rounds]) => ({ id, rounds }))

export const mailSource: InboxSource = {
  kind: 'mail',
  topics: (_, inbox) => Promise.resolve(storedTopics(inbox, 'mail')),
}

export const branchSource: InboxSource = {
  kind: 'branch',
  topics(_, inbox) {
    const withRef = (topic: Topic): Topic => {
      const stored = inbox.storedOf(topic.rounds.at(-1)!)
      return stored?.commits.ref ? { ...topic, follows: { ref: stored.commits.ref, against: stored.bases } } : topic
    }
    return Promise.resolve(storedTopics(inbox, 'branch').map(withRef))
  },
}

export async function topicsIn(sources: readonly InboxSource[], reader: Reader, inbox: Inbox) {
  const listOf = async ({ kind, topics }: InboxSource) =>
    (await topics(reader, inbox)).map((topic) => ({ ...topic, source: kind }))
  return (await Promise.all(sources.map(listOf))).flat()
}
