// Two rounds of a topic side by side: which parts and files belong together, and which of them the author has changed.
import type { Mail, PatchFile } from '../../../../shared/features/review/mail'
import type { Round } from '../../../../shared/features/review/rounds'
import type { Entry } from '../../../../shared/model/entry'
import type { Bytes } from '../../../../shared/util/bytes'
import { groupBy } from '../../../../shared/util/group-by'
import { memo, memoJson } from '../../../../shared/util/memo'
import type { Reader } from '../../../engine/reads'
import type { Inbox } from '../inbox'
import { interdiff } from './interdiff'
import { pairFiles, pairPatches, type Pair } from './pairs'
import { isVersion, rebased, type Rebased } from './rebased'
import { hasSides, type CommitFile, type StoredRound } from './store'

const COMPARISONS_KEPT = 500

/** A file whose change is not the same in both rounds. */
export interface Difference {
  older: PatchFile | null
  newer: PatchFile | null
  path: Bytes
  /** For commits: the two versions to compare. Otherwise only the patches can be. */
  sides?: { from: Rebased; to: Entry | null }
}

export const newModeOf = (file: PatchFile | null) => /^new (?:file )?mode (\d+)/m.exec(file?.header ?? '')?.[1]

function isSamePatch(older: PatchFile, newer: PatchFile): boolean {
  if (older.change !== newer.change || newModeOf(older) !== newModeOf(newer)) return false
  const { binary, hunks } = interdiff(older, newer)
  return !binary && hunks.length === 0
}

export class Comparison {
  readonly patches: Pair<Mail>[]
  private readonly partners: Map<Mail | null, Mail | null>
  private readonly inBase: Map<Bytes, StoredRound['inBase'][number]>
  private readonly renames: Map<Bytes, Bytes>
  private readonly filePairs = new Map<Mail, Pair<PatchFile>[]>()
  private commitFiles: Map<Bytes, CommitFile[]> | undefined

  constructor(
    private readonly reader: Reader,
    readonly older: Round,
    readonly newer: Round,
    stored: StoredRound | undefined,
  ) {
    this.patches = pairPatches(older.patches, newer.patches)
    this.partners = new Map([...this.patches, [older.cover, newer.cover]])
    this.inBase = new Map(stored?.inBase.map((each) => [each.path, each]))
    this.renames = new Map(stored?.inBase.map(({ path, now }) => [path, now]))
  }

  /** What a part of the older round has become. */
  partnerOf(part: Mail): Mail | null {
    return this.partners.get(part) ?? null
  }

  /** For a part of the older round that has a partner. */
  filesOf(part: Mail): Pair<PatchFile>[] {
    if (!this.filePairs.has(part))
      this.filePairs.set(part, pairFiles(part.files, this.partnerOf(part)!.files, this.renames))
    return this.filePairs.get(part)!
  }

  readonly differencesIn = memo(async (part: Mail): Promise<Difference[]> => {
    const found = await Promise.all(
      this.filesOf(part).map((pair) => this.differenceOf(pair, part === this.older.cover)),
    )
    return found.filter((each) => each !== null)
  })

  /** A cover letter stands for all its patches. */
  async isSame(part: Mail): Promise<boolean> {
    const partner = this.partnerOf(part)
    if (!partner || part.damage || partner.damage) return false
    if (part.kind !== 'cover' || this.older.commits) return (await this.differencesIn(part)).length === 0
    const same = await Promise.all(this.patches.map(async ([older]) => older !== null && this.isSame(older)))
    return this.older.missing.length + this.newer.missing.length === 0 && same.every(Boolean)
  }

  private async differenceOf([older, newer]: Pair<PatchFile>, isWhole: boolean): Promise<Difference | null> {
    const inBase = older && isWhole ? this.inBase.get(older.oldPath ?? older.path) : undefined
    const difference = { older, newer, path: newer?.path ?? inBase?.now ?? older!.path }
    const isMoved = older && (this.renames.get(older.path) ?? older.path) !== difference.path
    if ((older && !hasSides(older)) || (newer ? !hasSides(newer) : !inBase))
      return older && newer && !isMoved && isSamePatch(older, newer) ? null : difference

    const { from: onto, to } = newer && hasSides(newer) ? newer : { from: inBase!.entry, to: inBase!.entry }
    if (!older) return { ...difference, sides: { from: { version: onto, conflict: null }, to } }
    // The base may have taken in the renaming, and then has the file under its new name.
    const atNewName = !newer && older.oldPath && !onto ? this.inBase.get(older.path)?.entry : null
    const from = await rebased(this.reader, older, atNewName ?? onto, isWhole ? this.stepsOf(older.path) : [])
    // A merge also conflicts where the base has changed a line next to the author's, which the patches can tell apart.
    const isSame = from.conflict
      ? newer && isSamePatch(older, newer)
      : await isVersion(this.reader, from.version, atNewName ?? to)
    return isSame && (!isMoved || atNewName) ? null : { ...difference, sides: { from, to: atNewName ?? to } }
  }

  private stepsOf(path: Bytes): (Entry | null)[] {
    this.commitFiles ??= groupBy(this.older.patches.flatMap(({ files }) => files).filter(hasSides), (file) => file.path)
    return this.commitFiles.get(path)?.map(({ to }) => to) ?? []
  }
}

const comparisons = new WeakMap<Inbox, (ids: [older: string, newer: string]) => Promise<Comparison>>()

export function compareRounds(reader: Reader, inbox: Inbox, older: string, newer: string): Promise<Comparison> {
  const compare = (ids: [string, string]) => {
    const [from, to] = [inbox.round(ids[0]), inbox.round(ids[1])]
    return Promise.resolve(new Comparison(reader, from, to, inbox.storedOf(to)))
  }
  if (!comparisons.has(inbox)) comparisons.set(inbox, memoJson(compare, COMPARISONS_KEPT))
  return comparisons.get(inbox)!([older, newer])
}
