// A process takes longer to start than a short list of changes takes to make, so the first list is made without one.
import { rm } from 'node:fs/promises'
import { isEmptySelection } from '../../shared/action'
import { asBytes } from '../../shared/bytes'
import type { ListQuery } from '../../shared/listing'
import type { RepositorySummary } from '../../shared/repository'
import { IndexListing } from '../git/index-listing'
import { isSpooled } from '../git/spool'
import { parseStatus } from '../git/parse-status'
import type { Place } from '../plan/verb'
import type { ReadCall, ReadName, Reader } from '../reader'
import { createReader } from './create-reader'
import type { EngineApi, EngineHost } from './host'
import { FileList } from './listing'
import { originOf, type StatusReading } from './load-state'
import type { EngineMethod } from './serve'
import { RepositoryState, constantsOf } from './state'
import { summaryOf } from './summary'

/** From 15,000 to 60,000 files, by their kind. More would hold up the main process. */
const MOST_STATUS_BYTES = 2_500_000

/** A state without the index, good for the summary and the whole list of changes. Null where those need the index. */
async function glimpseOf(reader: Reader, { readAt, gitFolder, output }: StatusReading) {
  if (output.length > MOST_STATUS_BYTES) return null
  const status = parseStatus(output)
  if ([...status.files.values()].some(({ submodule }) => submodule)) return null
  const [constants, origin] = [constantsOf(reader), originOf(reader, readAt)]
  return RepositoryState.of({
    reader,
    constants,
    origin,
    gitFolder,
    status,
    index: IndexListing.parse(new Uint8Array()),
  })
}

const isWholeList = ({ scope, selection }: ListQuery) => scope === 'changes' && isEmptySelection(selection)

/** Stands in front of an engine. The first question that the glimpse cannot answer hands its status on. */
export class Glimpse {
  readonly engine = new Proxy({} as EngineApi, {
    get:
      (_, method: EngineMethod) =>
      (...args: unknown[]) =>
        this.call(method, args),
  })
  private readonly host: EngineHost
  private held: { reading: StatusReading; state: RepositoryState } | null = null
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
    const state = await glimpseOf(reader, reading)
    // What the engine has read by itself may be newer.
    if (this.handedOver) return this.engine.refresh()
    if (!state) return this.handOver(reading)
    this.held = { reading, state }
    return summaryOf(state)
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
      const [query, last] = args as Parameters<EngineApi['list']>
      if (isWholeList(query)) return (await FileList.of(held.state, this.place, query)).summary(last)
    }
    if (held && !this.handedOver) void this.handOver(held.reading)
    await (this.handedOver ??= Promise.resolve())
    return (this.host.engine[method] as (...args: unknown[]) => Promise<unknown>)(...args)
  }
}
