// A process takes longer to start than a short list of changes takes to make, so the first list is made without one.
import { rm } from 'node:fs/promises'
import { isEmptySelection } from '../../shared/model/action'
import type { RepositorySummary } from '../../shared/model/repository'
import { asBytes } from '../../shared/util/bytes'
import { FileList } from '../features/changes/listing'
import { summaryOf } from '../features/changes/summary'
import { IndexListing } from '../formats/index-listing'
import { parseStatus } from '../formats/parse-status'
import { isSpooled } from '../fs/spool'
import type { Place } from '../plan/verb'
import { createReader } from '../state/create-reader'
import { constantsOf, originOf, type StatusReading } from '../state/load-state'
import { RepositoryState } from '../state/state'
import type { EngineApi, EngineHost } from './host'
import type { ReadCall, ReadName, Reader } from './reads'
import type { EngineMethod } from './serve'
import { excerptOf, withTotals, type StatusExcerpt } from './status-excerpt'

/** About a thousand files. Of more an excerpt is made, since each takes time from a window that is starting. */
const MAX_BYTES_TAKEN_WHOLE = 100_000

/** From 15,000 to 60,000 files, by their kind. More would hold up the main process. */
const MAX_BYTES_PARSED = 2_500_000

interface Held {
  reading: StatusReading
  state: RepositoryState
  /** If the state is of that alone. */
  excerpt: StatusExcerpt | null
}

/** A state without the index, good for the summary and the list of changes. Null where those need the index. */
async function initialStatusOf(reader: Reader, reading: StatusReading): Promise<Held | null> {
  const excerpt = reading.output.length > MAX_BYTES_TAKEN_WHOLE ? excerptOf(reading.output) : null
  const { output } = excerpt ?? reading
  if (output.length > MAX_BYTES_PARSED) return null
  const status = parseStatus(output)
  if (status.files.some(({ submodule }) => submodule)) return null
  const state = await RepositoryState.of({
    reader,
    constants: constantsOf(reader),
    origin: originOf(reader, reading.readAt),
    gitFolder: reading.gitFolder,
    status,
    index: IndexListing.parse(new Uint8Array()),
  })
  return { reading, state, excerpt }
}

/** Null if only the engine can tell. */
async function listFrom({ state, excerpt }: Held, place: Place, ...[query, last]: Parameters<EngineApi['list']>) {
  if (query.scope !== 'changes' || !isEmptySelection(query.selection)) return null
  if (excerpt && (query.tree || query.search || last)) return null
  const listing = (await FileList.of(state, place, query)).summary(last)
  return excerpt ? withTotals(listing, excerpt) : listing
}

/** Stands in front of an engine. The first question that the glimpse cannot answer hands its status on. */
export class InitialStatus {
  readonly engine = new Proxy({} as EngineApi, {
    get:
      (_, method: EngineMethod) =>
      (...args: unknown[]) =>
        this.call(method, args),
  })
  private readonly host: EngineHost
  private held: Held | null = null
  private handedOver: Promise<unknown> | null = null
  /** What the engine will ask first, read while its process starts. */
  private readonly early = new Map<ReadName, Promise<unknown>>()

  constructor(
    private readonly serve: ReadCall,
    private readonly place: Place,
    hostOn: (serve: ReadCall) => EngineHost,
  ) {
    this.host = hostOn((scope, name, args) => {
      const answer = this.early.get(name)
      this.early.delete(name)
      return answer ?? serve(scope, name, args)
    })
  }

  /** A refresh for a window that has nothing to show yet. */
  async open(): Promise<RepositorySummary> {
    const reader = createReader(this.serve)
    const reading = { readAt: Date.now(), gitFolder: await reader.gitFolder(), output: await reader.status() }
    const held = await initialStatusOf(reader, reading)
    // What the engine has read by itself may be newer.
    if (this.handedOver) return this.engine.refresh()
    if (!held) return this.handOver(reading)
    this.held = held
    return { ...(await summaryOf(held.state)), ...held.excerpt?.counts }
  }

  warmUp(): void {
    this.host.warmUp()
  }

  stop(): Promise<void> {
    this.host.stop()
    return this.letGo()
  }

  /** A large answer that was never asked for has a file to be removed. */
  private async letGo(): Promise<void> {
    const unasked = [...this.early.values()]
    this.held = null
    this.early.clear()
    for (const result of await Promise.allSettled(unasked))
      if (result.status === 'fulfilled' && isSpooled(result.value)) await rm(result.value.spooledAt, { force: true })
  }

  private handOver(reading: StatusReading): Promise<RepositorySummary> {
    for (const name of ['packedIndex', 'config'] as const) {
      const answer = this.serve(asBytes(''), name, [])
      answer.catch(() => null)
      this.early.set(name, answer)
    }
    const summary = this.host.engine.continueFrom(reading)
    const letGo = () => this.letGo()
    // After a failure the next question reads again, and tells what is wrong.
    this.handedOver = summary.then(letGo, letGo)
    return summary
  }

  private async call(method: EngineMethod, args: unknown[]): Promise<unknown> {
    const { held } = this
    if (held && method === 'list') {
      const listing = await listFrom(held, this.place, ...(args as Parameters<EngineApi['list']>))
      if (listing) return listing
    }
    if (held && !this.handedOver) void this.handOver(held.reading)
    await (this.handedOver ??= Promise.resolve())
    return (this.host.engine[method] as (...args: unknown[]) => Promise<unknown>)(...args)
  }
}
