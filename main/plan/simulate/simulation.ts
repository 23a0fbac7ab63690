import { asBytes, compareBytes, type Bytes } from '../../../shared/util/bytes'
import type { Comparison, DiffSide } from '../../../shared/diff/diff'
import type { Entry } from '../../../shared/model/entry'
import type { Change, Effect } from '../../../shared/model/plan'
import type { RepositoryState } from '../../state/state'
import type { Touched } from '../../journal/touched'
import { caseFoldingOf, declineClashes } from './case-clashes'
import { diskEffectsOf, isUntrackedFile, type DiskEdit } from './disk-effects'
import { indexEffectsOf, type IndexEdit } from './index-effects'
import { applyCaseRenames, ignoresCase } from './letter-case'

/**
 * A verb records here what Git would do to each path, and the simulation works out which of those edits change
 * anything.
 */
export class Simulation {
  readonly index = new Map<Bytes, IndexEdit>()
  readonly disk = new Map<Bytes, DiskEdit>()
  /** Folders that would be removed, even though no file in them is. */
  readonly folders: Bytes[] = []
  /** Nested repositories that would be staged as gitlinks. From then on Git looks into them. */
  readonly linked: Bytes[] = []
  /** Files that would get their conflict markers back. */
  readonly conflicts: Bytes[] = []
  /** What else would change besides files, for undo to restore. */
  readonly moves: Touched['moves'] = []
  readonly refs: Touched['refs'] = []
  readonly heads: string[] = []
  readonly reflogs: Touched['reflogs'] = []
  readonly sections: Touched['sections'] = []
  readonly gitFiles: string[] = []
  readonly externalPaths: Touched['externalPaths'] = []
  /** What a rehearsal wrote, changed or not. `result` is missing where it cannot be shown. */
  readonly rehearsed = new Map<Bytes, Change & { result: DiffSide | undefined }>()
  /** The names on disk of the files that are written, where those differ in letter case. */
  private readonly respelled: Bytes[] = []
  private readonly nested = new Map<Bytes, Simulation>()

  constructor(readonly state: RepositoryState) {}

  async within(submodule: Bytes): Promise<Simulation> {
    const simulation = new Simulation(await this.state.submodule(submodule))
    this.nested.set(submodule, simulation)
    return simulation
  }

  /** Makes the effect of another plan on the same repository part of this one. */
  adopt(other: Simulation): void {
    other.rehearsed.forEach((change, path) => this.rehearsed.set(path, change))
    for (const key of [
      'folders',
      'linked',
      'moves',
      'refs',
      'heads',
      'reflogs',
      'sections',
      'gitFiles',
      'externalPaths',
    ] as const) {
      ;(this[key] as unknown[]).push(...other[key])
    }
  }

  /** A checkout also rewrites unchanged files whose timestamps are not those in the index. */
  async rewriteStaleFiles(isCheckedOut: (position: number) => unknown): Promise<void> {
    const isUnchanged = (position: number) => isCheckedOut(position) && !this.state.statusAt(position)?.unstaged
    let first = 0
    while (first < this.state.table.size && !isUnchanged(first)) first++
    if (first === this.state.table.size) return
    for (const path of await this.state.staleFiles()) {
      if (!isUnchanged(this.state.positionOf(path))) continue
      const edit = this.disk.get(path)
      const entry = edit ? edit.kind === 'entry' && edit.entry : this.state.entry(path)
      if (entry) this.disk.set(path, { kind: 'entry', entry, stale: true })
    }
  }

  /**
   * The changes, sorted by path. Includes edits that follow from others, such as deleting a file to make way for a
   * folder. `picked` gives the positions that the command is limited to, if any.
   */
  async settle(picked?: () => Promise<number[]>): Promise<Change[]> {
    const [index, worktree] = await Promise.all([
      indexEffectsOf(this.state, this.index),
      diskEffectsOf(this.state, this.disk),
    ])
    if (this.disk.size + this.rehearsed.size > 0 && (await caseFoldingOf(this.state)).worktree) {
      await this.declineClashesOnDisk(picked)
      await this.respell(worktree)
    }
    await this.declineClashesInIndex()
    const changes: Change[] = []
    const { scope } = this.state.reader
    const add = (path: Bytes, index: Effect, worktree: Effect) =>
      changes.push({ path: asBytes(scope + path), index, worktree })
    index.forEach((effect, path) => add(path, effect, worktree.get(path) ?? null))
    worktree.forEach((effect, path) => index.has(path) || add(path, null, effect))
    this.rehearsed.forEach(({ index, worktree }, path) => (index ?? worktree) && add(path, index, worktree))
    const nested = await Promise.all([...this.nested.values()].map((simulation) => simulation.settle()))
    return changes.concat(...nested).sort((a, b) => compareBytes(a.path, b.path))
  }

  private async declineClashesOnDisk(picked?: () => Promise<number[]>): Promise<void> {
    const { state, disk } = this
    if (disk.size === 0) return
    const positions = picked && new Set(await picked())
    declineClashes(state, [...disk.keys()], {
      mayReach: (path) => positions?.has(state.positionOf(path)) ?? true,
      isRename(from, to) {
        const edit = disk.get(to)
        return edit?.kind === 'move' && edit.from === from && !state.entry(to)
      },
    })
  }

  /** With core.ignorecase, Git stages a file under the first entry that has its name in any case. */
  private async declineClashesInIndex(): Promise<void> {
    if (this.index.size === 0 || !(await ignoresCase(this.state))) return
    const staged = [...this.index].filter(([, { kind }]) => kind === 'disk').map(([path]) => path)
    if (staged.length > 0) declineClashes(this.state, staged, { mayReach: () => true, isRename: () => false })
  }

  private async respell(worktree: Map<Bytes, Effect>): Promise<void> {
    const effects = new Map([...this.disk.keys()].map((path) => [path, worktree.get(path) ?? null]))
    this.rehearsed.forEach((change, path) => effects.set(path, change.worktree))
    await applyCaseRenames(this.state, effects)
    for (const [path, effect] of effects) {
      const change = this.rehearsed.get(path)
      if (!change && !this.disk.has(path)) this.respelled.push(path)
      if (change) this.rehearsed.set(path, { ...change, worktree: effect })
      else if (effect) worktree.set(path, effect)
      else worktree.delete(path)
    }
  }

  /** Everything that Git would write, changed or not. Call it after `settle`. */
  touched(): Touched[] {
    const tracked: Bytes[] = []
    this.disk.forEach((edit, path) => {
      if (!isUntrackedFile(edit) && this.state.isTrackedAt(this.state.positionOf(path))) tracked.push(path)
    })
    const own: Touched = {
      scope: this.state.reader.scope,
      files: [...this.disk.keys(), ...this.rehearsed.keys(), ...this.folders, ...this.respelled],
      // Writing a file can change its entry's flags.
      entries: [...new Set([...this.index.keys(), ...tracked, ...this.rehearsed.keys()])],
      moves: this.moves,
      refs: this.refs,
      heads: this.heads,
      reflogs: this.reflogs,
      sections: this.sections,
      gitFiles: this.gitFiles,
      externalPaths: this.externalPaths,
    }
    return [own, ...[...this.nested.values()].flatMap((simulation) => simulation.touched())]
  }

  /** The file as it is now and as it would be. Null if only running the command can tell. */
  comparisonFor(path: Bytes, area: 'index' | 'worktree'): Comparison | null {
    const blob = (entry: Entry | null): DiffSide => entry && { kind: 'blob', oid: entry.oid, mode: entry.mode }
    const onDisk = (path: Bytes): DiffSide => ({ kind: 'disk', path: asBytes(this.state.reader.scope + path) })
    const edit = (area === 'index' ? this.index : this.disk).get(path)
    const current = this.state.entries(path)
    const from = area === 'index' ? blob(current.find(({ stage }) => stage % 2 === 0) ?? null) : onDisk(path)
    const to = this.rehearsed.get(path)?.result
    if (to !== undefined) return { path, from, to }
    if (!edit || edit.kind === 'rewrite') return null
    if (edit.kind === 'entry') return { path, from, to: blob(edit.entry) }
    if (edit.kind === 'move') return { path, from: null, to: onDisk(edit.from) }
    return { path, from, to: edit.kind === 'disk' ? onDisk(path) : null }
  }
}
