// Pull requests as topics of the inbox: the open ones of the connected remote, and any that has been fetched.
import { NO_PULLS, awaits, type ListedPull, type PullList } from '../../../shared/features/pulls/list'
import { namesOf } from '../../../shared/features/pulls/pull'
import { baseRefOf, topicOf } from '../../../shared/features/pulls/refs'
import { toBytes } from '../../../shared/util/bytes'
import type { Reader } from '../../engine/reads'
import type { InboxSource, Topic } from '../review/sources'

type Listed = Map<string, { listed: NonNullable<Topic['listed']>; baseRef: string }>

function listedIn({ remote, viewer, pulls }: PullList): Listed {
  const entryOf = (pull: ListedPull) => {
    const { number, title, author, updated, files, baseBranch } = pull
    const paths = files && files.flatMap(namesOf).map(toBytes)
    const listed = {
      title: `#${number} ${title}`,
      author: { name: author, email: '' },
      time: updated,
      paths,
      awaitsMe: awaits(viewer, pull),
    }
    return [topicOf({ remote, number }), { listed, baseRef: baseRefOf({ remote, baseBranch }) }] as const
  }
  return new Map(pulls.map(entryOf))
}

const lastRead = new WeakMap<Reader, { stamp: string; listed: Listed }>()

/** By topic. */
export async function listedPulls(reader: Reader): Promise<Listed> {
  const known = lastRead.get(reader) ?? { stamp: '', listed: listedIn(NO_PULLS) }
  const changed = await reader.changedPullList(known.stamp)
  const current = changed ? { stamp: changed.stamp, listed: listedIn(changed.list) } : known
  lastRead.set(reader, current)
  return current.listed
}

export const pullSource: InboxSource = {
  kind: 'pull',
  async topics(reader, inbox) {
    const open = await listedPulls(reader)
    const fetched = [...inbox.topics].flatMap(([id, rounds]) => (rounds[0]!.source === 'pull' ? id : []))
    return [...new Set([...open.keys(), ...fetched])].map((id): Topic => {
      const [rounds, { listed, baseRef } = {}] = [inbox.roundsOf(id), open.get(id)]
      // The ref is followed only from the first round on. It stays when the rounds are removed, and would bring them back.
      const { ref, against = '' } = rounds.at(-1)?.commits ?? {}
      return { id, rounds, listed, follows: ref ? { ref, against: [baseRef ?? against] } : undefined }
    })
  },
}
