// Version 1 of the inbox kept a branch or a range as mail. Those mails stay where they are, and are read as the first
// rounds of that branch.
import type { Mail } from '../../../../shared/features/review/mail'
import type { Round } from '../../../../shared/features/review/rounds'
import { shortRef } from '../../../../shared/model/ref-names'
import { groupBy } from '../../../../shared/util/group-by'
import type { Batch } from '../store'
import { keyFor } from '../key'

export const isFromRange = ({ seriesTitle, list }: Mail): boolean => seriesTitle !== undefined && !list

export const branchTopic = (name: string): string => `branch:${shortRef(name)}`

function topicOf(typed: string): string {
  const tip = typed.split(/\.{2,3}/).at(-1)!
  return branchTopic(tip === '' || /^(HEAD|@)$|[~^]/.test(tip) ? typed : tip)
}

/** An import left out the commits that an earlier one had stored under the same number, so they are taken from there. */
function roundOf(mails: Mail[], topic: string, earlier: Round[]): Round {
  const { key, total, base, seriesTitle } = mails[0]!
  const byIndex = new Map<number, Mail>()
  for (const round of earlier.filter((each) => each.total === total))
    for (const patch of round.patches) byIndex.set(patch.index, { ...patch, key: keyFor(key, patch.index) })
  for (const mail of mails) byIndex.set(mail.index, mail)
  return {
    ...{ id: key, title: seriesTitle!, version: earlier.length + 1, total, base, topic, isNewest: true },
    ...{ source: 'branch', commits: null, cover: null },
    patches: [...byIndex.values()].sort((a, b) => a.index - b.index),
    missing: Array.from({ length: total }, (_, at) => at + 1).filter((index) => !byIndex.has(index)),
  }
}

/** Each import is a round. The names of its batches start with the same time. */
export function importedRanges(batches: readonly Batch[]): Round[] {
  const imports = [...groupBy(batches, ({ name }) => name.split('-')[0]).values()].flatMap((own) => [
    ...groupBy(
      own.flatMap(({ mails }) => mails.filter(isFromRange)),
      ({ seriesTitle }) => seriesTitle,
    ).values(),
  ])
  const rounds: Round[] = []
  for (const mails of imports) {
    const topic = topicOf(mails[0]!.seriesTitle!)
    rounds.push(
      roundOf(
        mails,
        topic,
        rounds.filter((round) => round.topic === topic),
      ),
    )
  }
  return rounds
}
