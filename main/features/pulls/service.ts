import { isDeepStrictEqual } from 'node:util'
import { projectOfPage, webAddressOf, type Connected } from '../../../shared/features/pulls/address'
import { NO_PULLS } from '../../../shared/features/pulls/list'
import type { MergeMethod, NewPull, Outcome } from '../../../shared/features/pulls/pull'
import { topicOf, type PullSource } from '../../../shared/features/pulls/refs'
import type { DraftReply } from '../../../shared/features/pulls/submission'
import type { ConnectChoices, Discussion, PullsView, Submission } from '../../../shared/features/pulls/views'
import type { ConnectForm } from '../../../shared/ipc/pulls'
import { allEnded } from '../../../shared/util/concurrency'
import { ProblemError, toProblem } from '../../../shared/util/problem'
import { Queue } from '../../../shared/util/queue'
import type { Repository } from '../../session/repository'
import { recordMoves } from '../review/rounds/record'
import type { Accounts } from './accounts'
import { connect, type Connection } from './connect'
import { Remotes } from './locate'
import { OpenList } from './open-list'
import { mergeOnce, openOnce } from './sending'
import { PullStore } from './store'
import { Submitter, type Prepared } from './submitting'
import { isTokenText } from './tokens'

/** The window's work on the pull requests of one repository. It contacts only a forge that the user has connected. */
export class PullRequests {
  readonly list: OpenList
  private readonly store: PullStore
  private readonly folder: string
  /** One at a time, so that a second click finds that the first has done the work. */
  private readonly changes = new Queue()
  private connection: Promise<Connection> | null = null
  private prepared: Prepared | null = null

  constructor(
    /** Replaced when the repository is opened anew. */
    public repository: Repository,
    private readonly accounts: Accounts,
    onChange: () => void,
  ) {
    this.folder = repository.location.commonDir
    this.store = new PullStore(this.folder)
    this.list = new OpenList(this.store, onChange)
  }

  async view(): Promise<PullsView> {
    const connected = await this.accounts.connectedIn(this.folder)
    const list = await this.list.current()
    const { viewer, time, pulls } = list.remote === connected?.remote ? list : NO_PULLS
    const { progress, problem, wasRefreshed } = this.list
    const rows = Object.fromEntries(pulls.map((pull) => [pull.number, { ...pull, files: undefined }]))
    return { connected, viewer, time, pulls: rows, progress, problem, wasRefreshed }
  }

  async choices(): Promise<ConnectChoices> {
    const remotes = await this.remotes()
    const choiceOf = (name: string) =>
      remotes.locate(name).then(
        ({ project, kind }) => ({ name, address: webAddressOf(project), kind, problem: null }),
        (error: unknown) => ({ name, address: '', kind: null, problem: toProblem(error) }),
      )
    return { remotes: await Promise.all(remotes.names.map(choiceOf)), keepsTokens: this.accounts.secrets.isAvailable() }
  }

  /** Neither the choice nor the token is kept unless the forge gives its list. */
  async connect({ remote, address, kind, token }: ConnectForm): Promise<void> {
    const { accounts, folder, list } = this
    const project = projectOfPage(address)
    if (!project)
      throw new ProblemError(
        'That is not the address of a repository’s page.',
        'It looks like https://host/owner/name.',
      )
    if (token && !isTokenText(token)) throw new ProblemError('A token has no spaces, and only ASCII characters.')
    const pastedToken = token || (await accounts.tokenFor(project.site))
    const connection = await connect(this.repository.git, await this.remotes(), { remote, project, kind, pastedToken })
    const chosen = { remote, project: connection.project }
    const isSame = isDeepStrictEqual(chosen, await accounts.connectedIn(folder))
    await list.refresh(connection, isSame ? await list.current() : NO_PULLS)
    this.connection = Promise.resolve(connection)
    this.prepared = null
    await accounts.connect(folder, chosen)
    if (token) await accounts.keepToken(project.site, token)
  }

  async disconnect(): Promise<void> {
    this.connection = this.prepared = null
    await this.accounts.disconnect(this.folder)
    await this.list.clear()
  }

  /** A failure is in the view. */
  async refresh(): Promise<void> {
    const { list } = this
    // The helper may have a new token by now.
    this.connection = null
    await this.online(async (connection) => {
      // The user may have disconnected meanwhile.
      if (await this.accounts.connectedIn(this.folder)) await list.refresh(connection, await list.current())
    }).catch((error: unknown) => list.fail(error))
  }

  discussion(number: number): Promise<Discussion> {
    return this.online(async ({ forge }) => {
      const [pull, reviews, comments] = await allEnded([
        forge.pull(number),
        forge.reviews(number),
        forge.comments(number),
      ])
      const [checks, threads] = await allEnded([forge.checks(pull.head), forge.threads(number, reviews)])
      return { pull, checks, comments, threads, reviews: reviews.filter(({ state }) => state !== 'pending') }
    })
  }

  project() {
    return this.online(({ forge }) => forge.project())
  }

  async ownerOf(remote: string): Promise<string> {
    const connected = await this.connected()
    if (remote === connected.remote) return connected.project.owner
    const { project } = await (await this.remotes()).locate(remote)
    if (new URL(project.site).hostname === new URL(connected.project.site).hostname) return project.owner
    throw new ProblemError(`The branch is pushed to ${remote}, which is not on ${connected.project.site}.`)
  }

  addFetched(source: PullSource): Promise<string> {
    const { repository } = this
    return this.changes.add(async () => {
      const first = await repository.engine.firstRoundOfPull(source)
      if (first) await repository.reviewStore.rounds.add(repository.git, first.round, first.blobs)
      else await recordMoves(repository)
      return (await repository.engine.roundOfPull(topicOf(source)))!
    })
  }

  async draftReplies(number: number): Promise<DraftReply[]> {
    return (await this.store.unsent(topicOf({ ...(await this.connected()), number }))).replies
  }

  async saveDraftReply(number: number, reply: DraftReply): Promise<void> {
    await this.store.changeUnsent(topicOf({ ...(await this.connected()), number }), ({ replies }) => ({
      replies: [...replies.filter(({ thread }) => thread !== reply.thread), ...(reply.text ? [reply] : [])],
    }))
  }

  prepareReview(number: number, round: string, outcome: Outcome): Promise<Submission> {
    return this.inTurn(async (connection) => {
      this.prepared = await new Submitter(this.repository, this.store, connection, number).prepare(round, outcome)
      return structuredClone(this.prepared)
    })
  }

  /** Sends what is left of the submission that was last shown. */
  sendReview(id: string): Promise<void> {
    return this.inTurn((connection) => {
      const { prepared } = this
      if (prepared?.id !== id) throw new ProblemError('That preview is out of date.', 'Preview the review again.')
      return new Submitter(this.repository, this.store, connection, prepared.number).send(prepared)
    })
  }

  merge(number: number, commit: string, method: MergeMethod): Promise<void> {
    return this.inTurn(({ forge }) => mergeOnce(forge, number, commit, method))
  }

  open(pull: NewPull) {
    return this.inTurn(({ forge }) => openOnce(forge, pull))
  }

  /** A credential helper is a program that the repository's config can name, so this needs trust. */
  private async remotes(): Promise<Remotes> {
    await this.repository.trustCheck?.require()
    return Remotes.read(this.repository.git)
  }

  private async connected(): Promise<Connected> {
    const connected = await this.accounts.connectedIn(this.folder)
    if (!connected) throw new ProblemError('No remote is connected to its forge.')
    return connected
  }

  /** It goes to the address that the user has agreed to, whatever the remote's is by now. */
  private async reconnect(): Promise<Connection> {
    const { remote, project } = await this.connected()
    const pastedToken = await this.accounts.tokenFor(project.site)
    return connect(this.repository.git, await this.remotes(), { remote, project, kind: project.kind, pastedToken })
  }

  /** After a failure the tokens are looked for again, since the user may have renewed one. */
  private async online<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    try {
      return await work(await (this.connection ??= this.reconnect()))
    } catch (error) {
      this.connection = null
      throw error
    }
  }

  private inTurn<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    return this.changes.add(() => this.online(work))
  }
}
