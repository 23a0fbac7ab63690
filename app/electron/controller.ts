import { homedir } from 'node:os'
import { dirname } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { dialog, nativeTheme, type BrowserWindow } from 'electron'
import { discover, type GivenFolders } from '../../main/git/discover'
import type { OpenRepositories } from '../../main/session/open-repositories'
import type { WindowState } from '../../main/session/placement'
import type { UserData } from '../../main/session/user-data'
import type { AppEvent } from '../../shared/ipc'
import { partsOfId } from '../../shared/model/repository-id'
import { DEFAULT_SETTINGS, type Settings } from '../../shared/model/settings'
import { answerCalls } from '../ipc/answer'
import { CallRouter } from '../ipc/call-router'
import { EVENT_CHANNEL } from '../ipc/channels'
import { createHandlers } from '../ipc/handlers'
import type { HandlerContext } from '../ipc/context'
import type { Operands } from '../runtime/operands'
import { installMenu } from './menu'
import { PAGE_URL } from './pages'
import type { ProblemQueue } from './problem-queue'
import { whenCoresAreFree } from './window'

const QUIT_TIMEOUT_MS = 30_000

/** Joins one window to its repositories, the user's settings and the menu. */
export class Controller {
  private readonly router: CallRouter
  private readonly openRepositories: OpenRepositories
  private settings = DEFAULT_SETTINGS
  private hasMenu = false
  private readonly stopCommands: () => void
  private readonly started: Promise<void>
  private markPageStarted: () => void = () => undefined
  private readonly pageStarted = new Promise<void>((resolve) => (this.markPageStarted = resolve))

  /** The repositories of `last` open again, and the one that `operands` name is shown. */
  constructor(
    private readonly window: BrowserWindow,
    private readonly userData: UserData,
    private readonly problems: ProblemQueue,
    last: WindowState,
    operands: Operands,
  ) {
    const router = new CallRouter(
      (event) => this.send(event),
      () => this.rememberTabs(),
      userData.trust,
      whenCoresAreFree(window),
    )
    this.router = router
    this.openRepositories = router.openRepositories
    const context: HandlerContext = {
      window,
      userData,
      openRepositories: router.openRepositories,
      send: (event) => router.send(event),
      settings: () => this.settings,
      changeSettings: (changes) => this.change(changes),
      root: () => router.session.root,
      repository: () => router.session.repository,
      open: (path) => this.open(path),
      openByDialog: () => this.openByDialog(),
      thenRefresh: (work) => router.thenRefresh(work),
    }
    const { handlers, stopCommands } = createHandlers(context, router, () => this.onPageStart())
    this.stopCommands = stopCommands
    answerCalls(window, {
      pageUrl: PAGE_URL,
      handlers,
      engine: () => context.repository().engine,
      around: (name, serve) => router.answer(name, serve),
    })
    // The watcher misses some changes, such as those on a network drive or to the global config. The window also gains
    // the focus as it opens, when the repository is being read anyway.
    window.on('focus', () => void (this.openRepositories.workspace.kind !== 'opening' && this.refresh()))
    this.started = this.start(last, operands)
  }

  /** Opens the repository and the patches that the app was started with. */
  async receive({ repository, given, patches }: Operands): Promise<void> {
    await this.pageStarted
    if (repository !== undefined) await this.open(repository, given)
    if (patches.length > 0)
      this.send({ kind: 'patches', paths: patches, root: this.openRepositories.shown?.root ?? null })
  }

  /** Lets running commands finish and reach the journal. With the window gone, one that hangs is stopped. */
  async finish(): Promise<void> {
    setTimeout(this.stopCommands, QUIT_TIMEOUT_MS)
    await this.openRepositories.release()
    await this.userData.settled()
  }

  private async start({ open, shown }: WindowState, { repository, given }: Operands): Promise<void> {
    this.apply(
      await this.userData.settings.read().catch((error: unknown) => (this.problems.add(error), DEFAULT_SETTINGS)),
    )
    this.openRepositories.restore(open ?? [])
    const first = repository ?? (open ? undefined : this.settings.recent[0])
    if (first !== undefined) await this.open(first, given)
    const last = open?.find((root) => root === shown) ?? open?.[0]
    if (!this.openRepositories.shown && last !== undefined) await this.openRepositories.show(last)
  }

  private async onPageStart(): Promise<void> {
    await this.started
    this.problems.showWith((problem) => this.send({ kind: 'problem', problem }))
    this.router.sendTabs()
    this.markPageStarted()
  }

  private async open(path: string, given?: GivenFolders): Promise<void> {
    try {
      const pathOrId = given ? (await discover(path, [], given)).id : path
      this.apply(await this.userData.remember(await this.openRepositories.open(pathOrId)))
    } catch (error) {
      this.problems.add(error)
    }
  }

  private async openByDialog(): Promise<void> {
    const [lastRoot] = this.settings.recent
    const {
      filePaths: [path],
    } = await dialog.showOpenDialog(this.window, {
      title: 'Open a repository',
      defaultPath: lastRoot ? dirname(partsOfId(lastRoot).root) : homedir(),
      properties: ['openDirectory'],
    })
    if (path !== undefined) await this.open(path)
  }

  private async refresh(): Promise<void> {
    await this.openRepositories.shown?.refresh()
  }

  private rememberTabs(): void {
    const { sessions, shown } = this.openRepositories
    this.userData.rememberWindow({ open: sessions.map(({ root }) => root), shown: shown?.root ?? null })
  }

  private async change(changes: Partial<Settings>): Promise<void> {
    this.apply({ ...this.settings, ...changes })
    await this.userData.settings.update(() => changes)
  }

  private apply(settings: Settings): void {
    if (this.hasMenu && isDeepStrictEqual(settings, this.settings)) return
    this.hasMenu = true
    this.settings = settings
    nativeTheme.themeSource = settings.theme
    const reporting = (work: Promise<void>) => void work.catch(this.problems.add)
    installMenu(settings, {
      send: (command) => this.send({ kind: 'menu', command }),
      open: (path) => reporting(this.open(path)),
      openByDialog: () => reporting(this.openByDialog()),
      close: () => reporting(this.openRepositories.close()),
      refresh: () => reporting(this.refresh()),
      change: (changes) => reporting(this.change(changes)),
    })
    this.send({ kind: 'settings', settings })
  }

  private send(event: AppEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, event)
  }
}
