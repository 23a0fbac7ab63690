import { isDeepStrictEqual } from 'node:util'
import { clipboard, nativeTheme, type BrowserWindow } from 'electron'
import { activeBackend } from '../../main/git/own-repository'
import type { OpenRepositories } from '../../main/session/open-repositories'
import type { WindowState } from '../../main/session/placement'
import type { UserData } from '../../main/session/user-data'
import { EXPLAIN_APP_CALLS } from '../../shared/ipc/explain'
import { LEARN_APP_CALLS } from '../../shared/ipc/learn'
import { REVIEW_APP_CALLS } from '../../shared/ipc/review'
import type { AppEvent } from '../../shared/ipc'
import { DEFAULT_SETTINGS, type Settings } from '../../shared/model/settings'
import { EVENT_CHANNEL } from '../ipc/channels'
import { openIn } from '../ipc/desktop'
import { chooseFolder, loadList, saveList } from '../ipc/dialogs'
import { historyHandlers } from '../ipc/history'
import { answerCalls, onDemand, type AppHandlers } from '../ipc/answer'
import { installMenu } from './menu'
import type { Operands } from '../runtime/operands'
import type { Reports } from './reports'
import { Repositories } from '../ipc/repositories'
import { Runner } from '../ipc/runner'
import type { AppShell } from '../ipc/shell'
import { whenCoresAreFree } from './window'

const PATIENCE_AT_QUIT_MS = 30_000

/** Joins one window to its repositories, the user's settings and the menu. */
export class Controller {
  private readonly repositories: Repositories
  private readonly openRepositories: OpenRepositories
  private settings = DEFAULT_SETTINGS
  private hasMenu = false
  private readonly runner: Runner
  private readonly started: Promise<void>
  private onPageStarted: () => void = () => undefined
  private readonly pageStarted = new Promise<void>((resolve) => (this.onPageStarted = resolve))

  /** The repositories of `last` open again, and the one at `path` is shown. */
  constructor(
    private readonly window: BrowserWindow,
    private readonly userData: UserData,
    private readonly reports: Reports,
    last: WindowState,
    path: string | undefined,
  ) {
    const repositories = new Repositories(
      (event) => this.send(event),
      () => this.rememberTabs(),
      userData.trust,
      whenCoresAreFree(window),
    )
    this.repositories = repositories
    this.openRepositories = repositories.openRepositories
    const shell: AppShell = {
      window,
      send: (event) => repositories.send(event),
      repository: () => repositories.session.repository,
      open: (path) => this.open(path),
      thenRefresh: (work) => repositories.thenRefresh(work),
    }
    this.runner = new Runner(shell)
    answerCalls(window, {
      handlers: this.handlers(shell),
      engine: () => shell.repository().engine,
      around: (name, serve) => repositories.answer(name, serve),
    })
    // The watcher cannot see everything, such as a network drive or the global config. A start brings the focus too.
    window.on('focus', () => void (this.openRepositories.workspace.kind !== 'opening' && this.refresh()))
    this.started = this.start(last, path)
  }

  /** Takes what a start of the app was given. */
  async receive({ repository, patches }: Operands): Promise<void> {
    await this.pageStarted
    if (repository !== undefined) await this.open(repository)
    if (patches.length > 0)
      this.send({ kind: 'patches', paths: patches, root: this.openRepositories.shown?.root ?? null })
  }

  /** Lets running commands finish and reach the journal. With the window gone, one that hangs is stopped. */
  async finish(): Promise<void> {
    setTimeout(() => this.runner.stop(), PATIENCE_AT_QUIT_MS)
    await this.openRepositories.release()
    await this.userData.settled()
  }

  private async start({ open, shown }: WindowState, path: string | undefined): Promise<void> {
    this.apply(
      await this.userData.settings.read().catch((error: unknown) => (this.reports.add(error), DEFAULT_SETTINGS)),
    )
    this.openRepositories.restore(open ?? [])
    const first = path ?? (open ? undefined : this.settings.recent[0])
    if (first !== undefined) await this.open(first)
    const last = open?.find((root) => root === shown) ?? open?.[0]
    if (!this.openRepositories.shown && last !== undefined) await this.openRepositories.show(last)
  }

  private async open(path: string): Promise<void> {
    try {
      this.apply(await this.userData.remember(await this.openRepositories.open(path)))
    } catch (error) {
      this.reports.add(error)
    }
  }

  private async openByDialog(): Promise<void> {
    const path = await chooseFolder(this.window, this.settings.recent[0])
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
    const reporting = (work: Promise<void>) => void work.catch(this.reports.add)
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

  private handlers(shell: AppShell): AppHandlers {
    const { repositories, openRepositories, userData, window } = this
    const { repository, thenRefresh } = shell
    const done = Promise.resolve()
    return {
      ...this.runner.handlers(),
      ...onDemand(EXPLAIN_APP_CALLS, async () => (await import('../ipc/explain')).explainHandlers(shell)),
      ...historyHandlers(shell),
      ...onDemand(LEARN_APP_CALLS, async () =>
        (await import('../ipc/learn')).learnHandlers(shell, openRepositories, userData),
      ),
      ...onDemand(REVIEW_APP_CALLS, async () => (await import('../ipc/review')).reviewHandlers(shell)),
      start: async () => {
        await this.started
        this.reports.showWith((problem) => this.send({ kind: 'problem', problem }))
        repositories.sendTabs()
        this.onPageStarted()
        return {
          settings: this.settings,
          workspace: openRepositories.workspace,
          platform: process.platform,
          backend: activeBackend(),
        }
      },
      updateSettings: (changes) => this.change(changes),
      open: (path) => this.open(path),
      openByDialog: () => this.openByDialog(),
      close: () => openRepositories.close(),
      closeRepository: (root) => openRepositories.close(root),
      showRepository: (root) => openRepositories.show(root),
      cycleRepositories: (direction) => openRepositories.cycle(direction),
      arrive: (root) => Promise.resolve(repositories.arrive(root)),
      refresh: () => this.refresh(),
      trust: (root, ids) => openRepositories.grantTrust(root, ids),
      withdrawTrust: (root) => openRepositories.withdrawTrust(root),
      trustedRepositories: () => userData.trust.list(),
      openIn: (kind, path) => openIn(kind, repositories.session.root, path, this.settings),
      clearJournal: () => thenRefresh(repository().journal.clear()),
      previewStep: (direction) => repository().previewStep(direction),
      repositorySettings: () => repository().settings.read(),
      updateRepositorySettings: (changes) => repository().settings.update(() => changes),
      draft: (root) => userData.draftFor(root),
      saveDraft: (root, message) => userData.saveDraft(root, message),
      unsavedEdits: (root) => userData.editsFor(root),
      saveUnsavedEdits: (root, edits) => userData.saveEdits(root, edits),
      loadList: () => loadList(window, repository().location.root),
      saveList: (names) => saveList(window, names),
      copy: (text) => done.then(() => clipboard.writeText(text)),
      editText: (direction) => done.then(() => window.webContents[direction]()),
    }
  }
}
