// The parts of a round, and what differs between two rounds, in the diff viewer.
import { parsePatch } from '../../../shared/diff/parse'
import type { PatchFile } from '../../../shared/features/review/mail'
import type { FileState } from '../../../shared/model/listing'
import { asBytes, displayPath } from '../../../shared/util/bytes'
import { memoJson } from '../../../shared/util/memo'
import { ProblemError } from '../../../shared/util/problem'
import type { QueryContext } from '../../plan/query-context'
import type { LoadedDiff } from '../../state/diffs'
import { pathSource } from '../../state/sources'
import { diffOfPatch } from '../diff/patch-diff'
import { pathTest } from '../diff/pick'
import { filesByPath, listedFiles, type DiffContent, type DiffProviders } from '../diff/provider'
import { pathsOf, storedInbox, type Inbox } from './inbox'
import { parseRangeDiff, type RangePair } from './range-pairs'
import { compareRounds, type Comparison } from './rounds/comparison'
import { contentBetween } from './rounds/contents'
import { filesSince, type SinceFile } from './rounds/since'
import { hasSides } from './rounds/store'

const STATES: Record<PatchFile['change'], FileState> = {
  add: 'added',
  copy: 'added',
  delete: 'deleted',
  modify: 'modified',
  rename: 'renamed',
}

const loaded = new WeakMap<object, LoadedDiff>()

/** The viewer's options do not apply, since the files themselves are not at hand. */
function fixedContent(owner: object, numbers: 'both' | 'none', make: () => LoadedDiff): DiffContent {
  const load = () => Promise.resolve(loaded.get(owner) ?? loaded.set(owner, make()).get(owner)!)
  return { comparison: null, numbers, load }
}

const contentOfPatch = (file: PatchFile) =>
  fixedContent(file, 'both', () => {
    const [, from, to] = /^old mode (\d+)\nnew mode (\d+)/m.exec(file.header) ?? []
    const made = diffOfPatch(file.isBinary ? { binary: true, hunks: [], lines: [] } : parsePatch(file.body))
    return from ? { ...made, diff: { ...made.diff, remarks: [`Mode ${from} → ${to}`] } } : made
  })

const contentOfPair = (pair: RangePair) => fixedContent(pair, 'none', () => diffOfPatch(pair.patch))

type Provided = Pick<
  DiffProviders,
  'patchFiles' | 'patchContent' | 'rangeFiles' | 'rangeContent' | 'sinceFiles' | 'sinceContent'
>

export function reviewDiffs({ state, place }: QueryContext): Provided {
  const stored = async () => storedInbox((await state()).reader)
  const compared = new WeakMap<Inbox, (ids: [older: string, newer: string]) => Promise<RangePair[]>>()

  async function pairsOf(older: string, newer: string): Promise<RangePair[]> {
    const [inbox, { reader }] = [await stored(), await state()]
    const undamagedIn = (id: string) => inbox.round(id).patches.filter(({ damage }) => !damage)
    const compare = async ([from, to]: [string, string]) =>
      parseRangeDiff(await reader.rangeDiff(undamagedIn(from), undamagedIn(to)))
    if (!compared.has(inbox)) compared.set(inbox, memoJson(compare, 2))
    return compared.get(inbox)!([older, newer])
  }

  const changedIn = new WeakMap<Comparison, SinceFile[]>()

  async function changedBetween(older: string, newer: string): Promise<SinceFile[]> {
    const inbox = await stored()
    const comparison = await compareRounds((await state()).reader, inbox, older, newer)
    if (!changedIn.has(comparison))
      changedIn.set(comparison, await filesSince(comparison, inbox.storedOf(comparison.newer)?.landed ?? []))
    return changedIn.get(comparison)!
  }

  const contentOfFile = async (file: PatchFile) =>
    (hasSides(file) && (await contentBetween(await state(), file.path, file.from, file.to))) || contentOfPatch(file)

  return {
    async sinceFiles({ older, newer, elements }) {
      const source = pathSource((await state()).reader, (await stored()).table)
      const isTaken = elements.length > 0 && (await pathTest(source, elements, place.roots))
      const files = (await changedBetween(older, newer)).filter(({ path }) => !isTaken || isTaken(path))
      return listedFiles(files.map((file) => ({ ...file, content: async () => file.content(await state()) })))
    },

    async sinceContent({ older, newer, part, path }) {
      const file = (await changedBetween(older, newer)).find(
        ({ target }) => target.part === part && target.path === path,
      )
      if (!file) throw new ProblemError('The two versions no longer differ in that file.')
      return file.content(await state())
    },

    async patchFiles({ mail, elements }) {
      const inbox = await stored()
      const source = pathSource((await state()).reader, inbox.table)
      const isTaken = elements.length > 0 && (await pathTest(source, elements, place.roots))
      const files = inbox.find(mail).mail.files.filter((file) => !isTaken || pathsOf(file).some(isTaken))
      return filesByPath(files, (file) => ({
        target: { kind: 'patch', mail, path: file.path },
        path: file.path,
        state: STATES[file.change],
        renamedFrom: file.oldPath ?? undefined,
        badge: file.change === 'copy' ? 'copied' : undefined,
        content: () => contentOfFile(file),
      }))
    },

    async patchContent({ mail, path }) {
      const file = (await stored()).find(mail).mail.files.find((each) => each.path === path)
      if (!file) throw new ProblemError(`That patch does not change ${displayPath(path)}.`)
      return contentOfFile(file)
    },

    rangeFiles: async ({ older, newer }) =>
      listedFiles(
        (await pairsOf(older, newer)).map((pair, index) => ({
          target: { kind: 'range', older, newer, index },
          path: asBytes(''),
          title: pair.title,
          badge: pair.badge,
          content: () => contentOfPair(pair),
        })),
      ),

    async rangeContent({ older, newer, index }) {
      const pair = (await pairsOf(older, newer))[index]
      if (!pair) throw new ProblemError('The two versions no longer have that patch.')
      return contentOfPair(pair)
    },
  }
}
