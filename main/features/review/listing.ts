// The rows of the inbox, from every source.
import type { Mail } from '../../../shared/features/review/mail'
import type { Round } from '../../../shared/features/review/rounds'
import type { InboxView, SeriesRow } from '../../../shared/features/review/views'
import { completeElement } from '../../../shared/pathspec/completion'
import { PathTable } from '../../../shared/pathspec/path-table'
import type { Bytes } from '../../../shared/util/bytes'
import { groupBy } from '../../../shared/util/group-by'
import type { Reader } from '../../engine/reads'
import type { QueryContext } from '../../plan/query-context'
import { pathSource } from '../../state/sources'
import { pathTest } from '../diff/pick'
import { checkPathspec } from '../history/known-paths'
import { pathsOf, storedInbox, type Inbox } from './inbox'
import { keyFor } from './key'
import { topicsIn, type InboxSource } from './sources'
import type { CodeOwners } from './triage/code-owners'
import { codeOwnersOf } from './triage/owners-file'

const MAX_OWNERS_PROBLEMS = 5

/** A round, or a topic that has none yet. */
export interface Entry {
  facts: Omit<SeriesRow, 'patches' | 'files' | 'matching'>
  patches: Mail[]
  /** All that it changes. Null if its source does not know yet. */
  paths: Bytes[] | null
}

type SourceTopic = Awaited<ReturnType<typeof topicsIn>>[number]

function entryOfRound({ listed }: SourceTopic, { cover, patches, ...facts }: Round): Entry {
  const { author, time } = cover ?? patches[0]!
  const files = facts.commits ? cover!.files : patches.flatMap(({ files }) => files)
  const known = listed && {
    title: listed.title,
    author: listed.author,
    ...(facts.isNewest && { time: listed.time, awaitsMe: listed.awaitsMe }),
  }
  return {
    facts: { ...facts, coverKey: cover?.key ?? null, pull: cover?.pull, isListedOnly: false, author, time, ...known },
    patches,
    paths: [...new Set(files.flatMap(pathsOf))],
  }
}

function entriesOf(topic: SourceTopic): Entry[] {
  if (topic.rounds.length > 0) return topic.rounds.toReversed().map((round) => entryOfRound(topic, round))
  const { paths, ...listed } = topic.listed!
  const id = keyFor(topic.id)
  const facts = {
    ...{ ...listed, id, coverKey: id, topic: topic.id, source: topic.source, isListedOnly: true, isNewest: true },
    ...{ version: 1, total: 0, missing: [], base: null, commits: null },
  }
  return [{ facts, patches: [], paths }]
}

/** The entries, with each topic's newest round first, and a table of all their paths. */
export async function listEntries(sources: readonly InboxSource[], reader: Reader, inbox: Inbox) {
  const entries = (await topicsIn(sources, reader, inbox)).flatMap(entriesOf)
  const listed = entries.flatMap(({ facts, paths }) => (facts.isListedOnly && paths) || [])
  return { entries, table: listed.length > 0 ? PathTable.of(new Set([...inbox.paths, ...listed])) : inbox.table }
}

/** Most first. `changes` has the paths of each patch. */
function countByOwner(owners: CodeOwners, changes: Bytes[][]): InboxView['owners'] {
  const names = changes.flatMap((paths) => [...new Set(paths.flatMap((path) => owners.of(path)))])
  const counts = [...groupBy(names, (name) => name)].map(([name, { length }]) => ({ name, count: length }))
  return counts.sort((a, b) => b.count - a.count || a.name.localeCompare(b.name))
}

export function listingQueries({ state, place }: QueryContext, sources: readonly InboxSource[]) {
  async function listed() {
    const { reader } = await state()
    const inbox = await storedInbox(reader)
    return { reader, inbox, ...(await listEntries(sources, reader, inbox)) }
  }

  return {
    async inbox(elements: string[], areas: string[][], owner: string | null = null): Promise<InboxView> {
      const [current, { reader, inbox, entries, table }] = await Promise.all([state(), listed()])
      const source = pathSource(reader, table)
      const testFor = async (pathspec: string[]) =>
        pathspec.length === 0 ? () => true : pathTest(source, pathspec, place.roots)
      const [config, { owners, problems }] = await Promise.all([current.config(), codeOwnersOf(current)])
      const chosenOwner = owners && owner
      const isMatched = (await testFor(elements)) ?? (() => true)
      const isTaken = (path: Bytes) =>
        isMatched(path) && (chosenOwner === null || owners!.of(path).includes(chosenOwner))
      const me = config.get('user.email')?.toLowerCase()
      const isMyMail = ({ source, author }: Entry['facts']) => source === 'mail' && author.email.toLowerCase() === me
      // A topic whose patches are not known counts as one.
      const counted = entries
        .filter(({ facts }) => facts.isNewest)
        .flatMap(({ facts, patches, paths }) =>
          facts.isListedOnly ? [paths ?? []] : patches.map(({ files }) => files.flatMap(pathsOf)),
        )
      const countIn = async (area: string[]) => {
        const isInside = await testFor(area)
        return isInside && counted.filter((paths) => paths.some(isInside)).length
      }
      return {
        series: entries.map(({ facts, patches, paths }) => ({
          ...facts,
          ...(isMyMail(facts) && { awaitsMe: false }),
          files: paths?.length ?? null,
          matching: paths?.filter(isTaken).length ?? 0,
          patches: patches.map((patch) => ({
            ...inbox.rowOf(patch, config.get('core.whitespace')),
            matching: patch.files.filter((file) => pathsOf(file).some(isTaken)).length,
          })),
        })),
        report: elements.length > 0 ? await checkPathspec({ source, isComplete: true }, place, elements) : null,
        areas: await Promise.all(areas.map(countIn)),
        owner: chosenOwner,
        owners: owners ? countByOwner(owners, counted) : [],
        ownersProblems: problems.slice(0, MAX_OWNERS_PROBLEMS),
      }
    },

    completeInboxPath: async (typed: string) => completeElement((await listed()).table, typed),
  }
}
