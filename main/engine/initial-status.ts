// Starting the engine's process takes longer than listing the changes, so the main process makes the first list itself,
// from the status alone.
import { rm } from 'node:fs/promises'
import { isEmptySelection } from '../../shared/model/action'
import type { ReadingStep, RepositorySummary } from '../../shared/model/repository'
import { asBytes } from '../../shared/util/bytes'
import { CancelledError } from '../../shared/util/problem'
import { FileList } from '../features/changes/listing'
import { summaryOf } from '../features/changes/summary'
import { Config } from '../formats/config/config'
import { parseStatus } from '../formats/parse-status'
import { isSpooled } from '../fs/spool'
import { FIRST_STATUS, statusOptionsOf } from '../git/working-tree/status'
import type { Place } from '../plan/verb'
import { createReader } from '../state/create-reader'
import { constantsOf, fullReadOf, type StatusReading } from '../state/load-state'
import { RepositoryState } from '../state/state'
import { IndexListing } from '../formats/index/listing'
import type { EngineApi, EngineHost } from './host'
import type { ReadCall, ReadName, Reader } from './reads'
import type { EngineMethod } from './serve'

/** Enough for 15,000 to 60,000 changed files, depending on the kind of change. More would block the main process. */
const MAX_BYTES_PARSED = 2_500_000

interface StatusOnly {
  reading: StatusReading
  /** This state has an empty index, so it is good only for the summary and the list of changes. */
  state: RepositoryState
}

/** Null if the status is too long, or if the list would need the index. */
async function stateFromStatus(reader: Reader, reading: StatusReading): Promise<StatusOnly | null> {
  const { output } = reading
  if (output.length > MAX_BYTES_PARSED) return null
  const status = parseStatus(output, reading)
  if (status.files.some(({ submodule }) => submodule)) return null
  const state = await RepositoryState.of({
    reader,
    constants: constantsOf(reader),
    fullRead: fullReadOf(reader, reading.readAt),
    gitFolder: reading.gitFolder,
    status,
    index: IndexListing.parse(new Uint8Array()),
  })
  return { reading, state }
}

/** Null if only the engine can answer this query. */
async function listFrom({ state }: StatusOnly, place: Place, ...[query, last]: Parameters<EngineApi['list']>) {
  if (query.scope !== 'changes' || !isEmptySelection(query.selection)) return null
  return (await FileList.of(state, place, query)).summary(last)
}

/** Answers engine calls itself until one needs more than the status, and then hands that status over to the engine. */
export class InitialStatus {
  readonly engine = new Proxy({} as EngineApi, {
    get:
      (_, method: EngineMethod) =>
      (...args: unknown[]) =>
        this.call(method, args),
  })
  /** What `open` is doing, while it is under way. */
  step: ReadingStep | null = null
  private isCancelled = false
  private readonly host: EngineHost
  private statusOnly: StatusOnly | null = null
  private handedOver: Promise<unknown> | null = null
  /** The first reads that the engine will ask for, started while its process starts. */
  private readonly prefetched = new Map<ReadName, Promise<unknown>>()

  constructor(
    private readonly serve: ReadCall,
    private readonly place: Place,
    createHost: (serve: ReadCall) => EngineHost,
  ) {
    this.host = createHost((scope, name, args) => {
      const answer = this.prefetched.get(name)
      this.prefetched.delete(name)
      return answer ?? serve(scope, name, args)
    })
  }

  /** The first refresh, for a window that has nothing to show yet. */
  open(): Promise<RepositorySummary> {
    this.step = 'status'
    return this.read().finally(() => (this.step = null))
  }

  /** Ends `open` at once if it is under way. Nothing can be read after that. */
  cancel(): void {
    if (this.step === null) return
    this.isCancelled = true
    this.host.stop()
    void this.serve(asBytes(''), 'abandon', [FIRST_STATUS])
  }

  private async read(): Promise<RepositorySummary> {
    // The status and the list need the config. The engine gets the same answer.
    const config = this.prefetch('config')
    const reader = createReader((scope, name, args) => (name === 'config' ? config : this.serve(scope, name, args)))
    const [readAt, gitFolder] = [Date.now(), await reader.gitFolder()]
    const options = statusOptionsOf(new Config(await reader.config()))
    if (this.isCancelled) throw new CancelledError('The repository was closed.')
    const reading = { readAt, gitFolder, ...options, output: await reader.status({ ...options, isFirst: true }) }
    this.step = 'listing'
    const statusOnly = await stateFromStatus(reader, reading)
    // The engine took over in the meantime, and what it has read may be newer than this status.
    if (this.handedOver) return this.release().then(() => this.engine.refresh())
    if (!statusOnly) return this.handOver(reading)
    this.statusOnly = statusOnly
    return summaryOf(statusOnly.state)
  }

  warmUp(): void {
    this.host.warmUp()
  }

  stop(): Promise<void> {
    this.host.stop()
    return this.release()
  }

  /** Also removes the temporary file of a large answer that the engine never asked for. */
  private async release(): Promise<void> {
    const unused = [...this.prefetched.values()]
    this.statusOnly = null
    this.prefetched.clear()
    for (const result of await Promise.allSettled(unused))
      if (result.status === 'fulfilled' && isSpooled(result.value)) await rm(result.value.spooledAt, { force: true })
  }

  private prefetch(name: ReadName): Promise<unknown> {
    const answer = this.serve(asBytes(''), name, [])
    answer.catch(() => null)
    this.prefetched.set(name, answer)
    return answer
  }

  private handOver(reading: StatusReading): Promise<RepositorySummary> {
    void this.prefetch('packedIndex')
    const summary = this.host.engine.continueFrom(reading)
    const release = () => this.release()
    // After a failure, the next query reads the status again and reports the error.
    this.handedOver = summary.then(release, release)
    return summary
  }

  private async call(method: EngineMethod, args: unknown[]): Promise<unknown> {
    const { statusOnly } = this
    if (statusOnly && method === 'list') {
      const listing = await listFrom(statusOnly, this.place, ...(args as Parameters<EngineApi['list']>))
      if (listing) return listing
    }
    if (statusOnly && !this.handedOver) void this.handOver(statusOnly.reading)
    await (this.handedOver ??= Promise.resolve())
    return (this.host.engine[method] as (...args: unknown[]) => Promise<unknown>)(...args)
  }
}
