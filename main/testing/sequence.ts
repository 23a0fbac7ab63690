// Takes one repository through actions, undos, redos and checkpoints, and checks at each that nothing is lost.
import { isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'
import { nextToRedo, nextToUndo } from '../../shared/model/journal'
import { displayPath, toBytes } from '../../shared/util/bytes'
import type { Repository } from '../session/repository'
import { observe } from './observe'
import { HOOKS_MAKE } from './random/hooks'
import type { TestRepo } from './repo'

/** After a slow run or some hooks, undo asks about changes that another program may have made meanwhile. */
const SLOW_RUN_MS = 500
const DOUBT = /^Changed while the action ran/

/** What was done since can block a step, with or without consent. */
const OBSTACLE = /is in the way|is checked out now/

type State = ReturnType<typeof observe>

const differing = (a: object, b: object) => Object.keys({ ...a, ...b }).filter((key) => a[key] !== b[key])
const only = (record: object, isKept: (key: string) => unknown) =>
  Object.fromEntries(Object.entries(record).filter(([key]) => isKept(key)))
const isFile = (value?: string) => value !== undefined && !value.startsWith('folder')

export class Sequence {
  readonly tally = { ran: 0, exact: 0, unasked: 0, forced: 0, recovered: 0 }
  /** By the journal entry's id: what its action did, and the states on both sides of its last step. */
  private readonly entries = new Map()
  private readonly points = []
  /** Counts what has happened outside Pathlight. */
  private outsideSteps = 0

  constructor(
    private readonly repo: TestRepo,
    private readonly repository: Repository,
    private readonly submodules: string[],
    private readonly hasHooks: boolean,
  ) {}

  get checkpoints() {
    return this.points.length
  }

  outside(work: () => unknown) {
    this.outsideSteps++
    work()
  }

  /** Returns false if the command was refused. */
  async run({ words, input }: { words: string[]; input?: string }) {
    await this.repository.engine.refresh()
    const typed = await this.repository.engine.parse(['git', ...words], async () => toBytes(input ?? ''))
    return 'action' in typed && (await this.runAction(typed.action)).kind === 'ran'
  }

  /** Returns whether the step took consent, or null if there was no step. */
  async step(direction: 'undo' | 'redo') {
    const next = (direction === 'undo' ? nextToUndo : nextToRedo)(await this.repository.journal.list())
    if (!next) return null
    const entry = this.entries.get(next.id)
    const [before, commits] = [this.see(), this.commits('--branches')]
    const isUntouched = isDeepStrictEqual(before, entry.left)

    const tryStep = (overwrite: string[]) =>
      this.repository.step(direction, { overwrite }).catch((error) => {
        if (isUntouched || !OBSTACLE.test(error.message)) throw error
        expect(this.see(), 'a refused step changes nothing').toEqual(before)
      })
    let result = await tryStep([])
    const asks = result?.kind === 'needs-consent'
    if (asks) {
      expect(this.see(), 'a step that asks changes nothing').toEqual(before)
      const { editedSince, risks } = result.preview
      const certain = risks.filter((risk) => !(entry.mayDoubt && DOUBT.test(risk)))
      if (isUntouched && entry.outsideSteps === this.outsideSteps)
        expect([...editedSince, ...certain], `${direction} asks nothing if nothing has happened`).toEqual([])
      result = await tryStep([...editedSince, ...risks])
    }
    if (!result) return null
    expect(result.kind).toBe('stepped')

    const after = this.see()
    if (isUntouched) this.checkExact(direction, entry, after)
    if (!asks) this.checkNothingLost(direction, entry, before, after, commits)
    this.tally[isUntouched ? 'exact' : asks ? 'forced' : 'unasked']++
    const outsideSteps = isUntouched ? entry.outsideSteps : -1
    this.entries.set(next.id, { ...entry, wanted: before, left: after, outsideSteps, isFirstStep: false })
    return { asks }
  }

  async checkpoint() {
    const { id } = await this.repository.checkpoint()
    this.points.push({ id, kept: this.kept() })
  }

  /** Returns false if there was nothing to bring back. */
  async recover(at: number) {
    const { id, kept } = this.points[at]
    const selection = { kind: 'pattern', elements: [] }
    const result = await this.runAction({ verb: 'recover', options: {}, selection, point: id })
    if (result.kind === 'ran' && this.isBlockedByIgnoredFile(result.entry.output)) return false
    if (result.kind === 'ran') expect(result.entry, result.entry.output).toMatchObject({ outcome: 'done' })
    expect(this.kept(Object.keys(kept.files)), `recover gives back the point: ${JSON.stringify(result)}`).toEqual({
      ...kept,
      index: this.withoutHiddenFlags(kept.index),
    })
    this.tally.recovered++
    return result.kind === 'ran' && result.entry.undo === 'available'
  }

  private async runAction(action) {
    const [before, onBranches, started] = [this.see(), this.commits('--branches'), performance.now()]
    const result = await this.repository.run(action, {})
    const mayDoubt = this.hasHooks || performance.now() - started > SLOW_RUN_MS
    const after = this.see()
    if (result.kind !== 'ran' || result.entry.undo === 'none') {
      expect(this.withoutLeftovers(after, before, after), 'what cannot be undone changed nothing').toEqual(before)
      return result
    }
    this.tally.ran++
    this.entries.set(result.entry.id, {
      wanted: before,
      left: after,
      files: differing(before.files, after.files),
      index: differing(before.index, after.index),
      made: this.commits('--branches').filter((oid) => !onBranches.includes(oid)),
      outsideSteps: this.outsideSteps,
      mayDoubt,
      isFirstStep: true,
    })
    return result
  }

  /** No point holds an ignored file, so none may be removed to make way. */
  private isBlockedByIgnoredFile(output: string) {
    const ignored = this.repo.git('ls-files', '-z', '--others', '--ignored', '--exclude-standard').split('\0')
    return ignored.some((path) => path !== '' && output.includes(`${displayPath(toBytes(path))} is in the way`))
  }

  /** In a sparse checkout, Git drops skip-worktree while a folder is at the path. One with files that no point holds stays. */
  private withoutHiddenFlags(index: Record<string, string>) {
    const { files, index: present } = observe(this.repo)
    const hasFilesBelow = (path: string) =>
      Object.keys(files).some((other) => other.startsWith(`${path}/`) && isFile(files[other]))
    const isHidden = (path: string) => present[path] === index[path].replace(' skip', '') && hasFilesBelow(path)
    return Object.fromEntries(Object.keys(index).map((path) => [path, isHidden(path) ? present[path] : index[path]]))
  }

  /** Undo leaves a new file in place if a hook made it and did not stage it. */
  private withoutLeftovers(state: State, before: State, after: State) {
    const isLeftover = (path: string) => HOOKS_MAKE.includes(path) && !before.files[path] && !after.index[path]
    return { ...state, files: only(state.files, (path) => !isLeftover(path)) }
  }

  private checkExact(direction: string, { wanted, left, isFirstStep }, after: State) {
    const state = isFirstStep ? this.withoutLeftovers(after, wanted, left) : after
    // gc may have taken the commit that one of these names, and a later step can bring it back from the store.
    const refs = only(state.refs, (name) => wanted.refs[name] || !/(REBASE_HEAD|MERGE_AUTOSTASH)$/.test(name))
    expect({ ...state, refs }, `${direction} gives back the state before the last step`).toEqual(wanted)
  }

  private checkNothingLost(direction: string, entry, before: State, after: State, commits: string[]) {
    for (const part of ['files', 'index']) {
      const changed = differing(before[part], after[part]).filter(
        (path) => isFile(before[part][path]) || isFile(after[part][path]),
      )
      const unrelated = changed.filter((path) => !entry[part].includes(path))
      expect(unrelated, `without consent, ${direction} changes only the ${part} that the action changed`).toEqual([])
      const lost = changed.filter((path) => isFile(before[part][path]) && before[part][path] !== entry.left[part][path])
      expect(lost, `without consent, ${direction} overwrites nothing that was written since in the ${part}`).toEqual([])
    }
    if (direction === 'redo') return
    const reached = this.commits('--branches', '--tags', '--remotes')
    const dropped = commits.filter((oid) => !reached.includes(oid) && !entry.made.includes(oid))
    expect(dropped, 'without consent, undo drops only the commits that the action made').toEqual([])
  }

  private see() {
    const state = observe(this.repo, this.submodules)
    // Git can leave REBASE_HEAD behind after a rebase. It then means nothing, and gc may take its commit.
    if (!Object.keys(state.refs).some((name) => name.startsWith('.git/rebase-'))) delete state.refs['.git/REBASE_HEAD']
    return state
  }

  /** Those of HEAD, and of these kinds of ref. */
  private commits(...kinds: string[]) {
    return this.repo.git('rev-list', '--ignore-missing', ...kinds, 'HEAD', '--').split('\n')
  }

  /**
   * What a checkpoint promises to hold. It keeps a clean file by its object id, which has neither permissions, other
   * than the executable bit, nor converted line ends. `also` are paths to compare even if they are ignored by now.
   */
  private kept(also: string[] = []) {
    const { repo } = this
    const { files, index, refs, stashes } = observe(repo)
    const listed = repo.git('ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
    const converts = repo.read('.git/config').includes('autocrlf')
    const describe = (path: string) => {
      if (!files[path].startsWith('file')) return files[path]
      const content = converts ? repo.read(path).replaceAll('\r\n', '\n') : repo.read(path)
      return `${JSON.stringify(content)} ${parseInt(files[path].slice(-3), 8) & 0o100 ? 'executable' : ''}`
    }
    const paths = [...listed, ...also].filter(
      (path) => isFile(files[path]) && !this.submodules.includes(path.split('/')[0]),
    )
    return {
      files: Object.fromEntries(paths.map((path) => [path, describe(path)])),
      index,
      refs: only(refs, (name) => /^\.git\/(HEAD$|refs\/(?!remotes\/))/.test(name)),
      stashes,
    }
  }
}
