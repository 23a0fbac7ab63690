import { isDeepStrictEqual } from 'node:util'
import type { Bytes } from '../../shared/util/bytes'
import type { Reader } from '../engine/reads'
import { Config } from '../formats/config/config'
import { constantsOf, loadState, reloadRegion, type RunInRegion, type StatusReading } from './load-state'
import { regionAround, type Region } from './region'
import type { Constants, RepositoryState } from './state'

/** Holds the latest state of one repository. Queries are answered from it while the next state is being read. */
export class States {
  private readonly constants: Constants
  private first: Promise<RepositoryState> | null = null
  private loads = 0
  private newest: { state: RepositoryState; number: number } | null = null

  constructor(private readonly reader: Reader) {
    this.constants = constantsOf(reader)
  }

  /** Null if none has been read, or the last reading failed. */
  get loaded(): RepositoryState | null {
    return this.newest?.state ?? null
  }

  latest(): Promise<RepositoryState> {
    return this.loaded ? Promise.resolve(this.loaded) : (this.first ??= this.reload(null))
  }

  continueFrom(begun: StatusReading): Promise<RepositoryState> {
    return this.load((before) => loadState(this.reader, this.constants, before, begun))
  }

  /** Rereads the region. Reads everything if there is no region, or if something outside it has changed. */
  reload(region: Region | null, run?: RunInRegion): Promise<RepositoryState> {
    return this.load(
      async (before) =>
        (region && before && (await reloadRegion(before, region, run))) ??
        loadState(this.reader, this.constants, before),
    )
  }

  private async load(read: (before?: RepositoryState) => Promise<RepositoryState>): Promise<RepositoryState> {
    const number = ++this.loads
    try {
      const state = await read(this.newest?.state)
      if (number > (this.newest?.number ?? 0)) this.newest = { state, number }
      return state
    } catch (error) {
      this.newest = null
      throw error
    } finally {
      this.first = null
    }
  }

  /** Also rereads the config, since the watcher does not see the user's global config. */
  async reloadForRun(region: Region | null): Promise<RepositoryState> {
    if (!region) return this.reload(null)
    const fullRead = this.loaded?.fullRead
    const [state, config] = await Promise.all([this.reload(region), this.reader.config()])
    if (state.fullRead !== fullRead) return state
    return isDeepStrictEqual((await state.config()).settings, new Config(config).settings) ? state : this.reload(null)
  }

  async reloadAround(paths: readonly Bytes[]): Promise<RepositoryState> {
    return this.reload(this.loaded && (await regionAround(this.loaded, paths)))
  }
}
