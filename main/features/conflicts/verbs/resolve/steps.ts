import { toText, type Bytes } from '../../../../../shared/util/bytes'
import type { Command } from '../../../../../shared/command/command'
import type { Side } from '../../../../../shared/features/conflicts/conflict'
import { linesIn } from '../../../../../shared/features/conflicts/text'
import { MODE, type Entry } from '../../../../../shared/model/entry'
import { isBefore } from '../../../../../shared/util/git-version'
import { relativeTo } from '../../../../../shared/util/paths'
import { FROM_DISK, REMOVE, REWRITE } from '../../../../plan/simulate/index-effects'
import { Picked } from '../../../../plan/picked'
import { elementsThroughIgnored } from '../../../../plan/simulate/leading-paths'
import { spell } from '../../../../plan/spell'
import type { Request, Verb } from '../../../../plan/verb'

/** Collects the steps for each path into as few commands as possible, and records them in the simulation. */
export class Steps {
  private readonly direct: Command[] = []
  private readonly batches = { checkout: new Map<string, Bytes[]>(), index: new Map<string, Bytes[]>() }

  constructor(
    private readonly verb: Verb,
    private readonly request: Request,
  ) {}

  checkOut(path: Bytes, side: Side, entry: Entry): void {
    this.request.simulation.disk.set(path, { kind: 'entry', entry })
    this.batch('checkout', `checkout --${side}`, path)
  }

  write(path: Bytes, content: Bytes): void {
    this.request.simulation.disk.set(path, { kind: 'rewrite' })
    const writeTo = toText(relativeTo(this.request.place.folder, path))
    this.direct.push({ writeTo, inputLines: linesIn(toText(content)) })
  }

  /** `mode` is for a file system that cannot tell Git whether a file is executable. */
  stage(path: Bytes, mode?: string): void {
    const { index, disk } = this.request.simulation
    const edit = disk.get(path)
    index.set(path, edit?.kind === 'entry' ? edit : edit ? REWRITE : FROM_DISK)
    this.batch('index', mode ? `add --chmod=${mode === MODE.executable ? '+x' : '-x'}` : 'add', path)
  }

  /** `git add` could only stage the commit that is checked out in the submodule. */
  stageCommit(path: Bytes, entry: Entry): void {
    this.request.simulation.index.set(path, { kind: 'entry', entry })
    this.direct.push({ argv: ['git', 'update-index', '--cacheinfo', `${entry.mode},${entry.oid},${toText(path)}`] })
  }

  remove(path: Bytes, from: 'index' | 'both'): void {
    this.request.simulation.index.set(path, REMOVE)
    if (from === 'both') this.request.simulation.disk.set(path, REMOVE)
    this.batch('index', from === 'both' ? 'rm' : 'rm --cached', path)
  }

  async commands(): Promise<Command[]> {
    const spelled = (batches: Map<string, Bytes[]>) => Promise.all([...batches].map((each) => this.spell(...each)))
    return [...(await spelled(this.batches.checkout)), ...this.direct, ...(await spelled(this.batches.index))]
  }

  private batch(phase: keyof Steps['batches'], words: string, path: Bytes): void {
    const batches = this.batches[phase]
    if (!batches.get(words)?.push(path)) batches.set(words, [path])
  }

  private async spell(words: string, names: Bytes[]): Promise<Command> {
    const { state, place } = this.request
    const picked = Picked.from(state, { kind: 'names', names }, { ...place, exclusionsFrom: 'top' })
    // Git writes a conflicted file even outside the sparse checkout or in an ignored folder. Those need `--sparse` or
    // `-f`.
    const isSparse =
      !words.startsWith('checkout') &&
      !names.every(await state.sparseCheckout()) &&
      !isBefore(await state.constants.version(), 2, 34)
    const isIgnored = words.startsWith('add') && (await elementsThroughIgnored(state, picked)).size > 0
    const name = [words, isIgnored && '-f', isSparse && '--sparse'].filter(Boolean).join(' ')
    return spell({ ...this.verb, name }, this.request, { options: {}, operands: [], picked })
  }
}
