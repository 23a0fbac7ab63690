import { app, clipboard, nativeTheme, type BrowserWindow } from 'electron'
import { UserData } from '../main/stores/user-data'
import { Workbench } from '../main/workbench'
import type { AppEvent } from '../shared/ipc'
import { toProblem, type Problem } from '../shared/problem'
import { DEFAULT_SETTINGS, type Settings } from '../shared/settings'
import { EVENT_CHANNEL } from './channels'
import { chooseFolder, loadList, saveList } from './dialogs'
import { spawnEngine } from './engine-process'
import { historyHandlers } from './history'
import { answerCalls, type AppHandlers } from './ipc'
import { installMenu } from './menu'
import { Runner } from './runner'
import type { AppShell } from './shell'

const PATIENCE_AT_QUIT_MS = 30_000

/** Joins one window to its repository, the user's settings and the menu. */
export class Controller {
  private readonly workbench = new Workbench(spawnEngine, (workspace) => this.send({ kind: 'workspace', workspace }))
  private readonly userData = new UserData(app.getPath('userData'), (keptAt) =>
    this.report({
      message: 'A settings file was damaged, so defaults are in use.',
      nextStep: `It is kept as ${keptAt}`,
    }),
  )
  private settings = DEFAULT_SETTINGS
  /** Problems wait here until the page is there to show them. */
  private unseen: Problem[] | null = []
  private readonly runner: Runner
  private readonly started: Promise<void>

  /** With no `path`, the last repository opens again. */
  constructor(
    private readonly window: BrowserWindow,
    path: string | undefined,
  ) {
    const shell: AppShell = {
      window,
      send: (event) => this.send(event),
      repository: () => this.workbench.repository,
      open: (path) => this.open(path),
      thenRefresh: (work) => this.thenRefresh(work),
    }
    this.runner = new Runner(shell)
    answerCalls(window, this.handlers(shell), () => this.workbench.repository.engine)
    // The watcher cannot see everything, such as a network drive or the global config.
    window.on('focus', () => void this.workbench.refresh())
    this.started = this.start(path)
  }

  /** Lets a running command finish and reach the journal. With the window gone, one that hangs is stopped. */
  finish(): Promise<void> {
    setTimeout(() => this.runner.stop(), PATIENCE_AT_QUIT_MS)
    return this.workbench.close()
  }

  private async start(path: string | undefined): Promise<void> {
    this.apply(await this.userData.settings.read().catch((error: unknown) => (this.report(error), DEFAULT_SETTINGS)))
    const first = path ?? this.settings.recent[0]
    if (first !== undefined) await this.open(first)
  }

  private async open(path: string): Promise<void> {
    try {
      this.apply(await this.userData.remember(await this.workbench.open(path)))
    } catch (error) {
      this.report(error)
    }
  }

  private async openByDialog(): Promise<void> {
    const path = await chooseFolder(this.window, this.settings.recent[0])
    if (path !== undefined) await this.open(path)
  }

  private async change(changes: Partial<Settings>): Promise<void> {
    this.apply({ ...this.settings, ...changes })
    await this.userData.settings.update(() => changes)
  }

  private apply(settings: Settings): void {
    this.settings = settings
    nativeTheme.themeSource = settings.theme
    const reporting = (work: Promise<void>) => void work.catch((error: unknown) => this.report(error))
    installMenu(settings, {
      send: (command) => this.send({ kind: 'menu', command }),
      open: (path) => reporting(this.open(path)),
      openByDialog: () => reporting(this.openByDialog()),
      close: () => reporting(this.workbench.close()),
      refresh: () => reporting(this.workbench.refresh()),
      change: (changes) => reporting(this.change(changes)),
    })
    this.send({ kind: 'settings', settings })
  }

  private send(event: AppEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, event)
  }

  private report(error: unknown): void {
    const problem = toProblem(error)
    if (this.unseen) this.unseen.push(problem)
    else this.send({ kind: 'problem', problem })
  }

  private async thenRefresh<T>(work: Promise<T>): Promise<T> {
    try {
      return await work
    } finally {
      await this.workbench.refresh()
    }
  }

  private handlers(shell: AppShell): AppHandlers {
    const { workbench, userData, window } = this
    const done = Promise.resolve()
    return {
      ...this.runner.handlers(),
      ...historyHandlers(shell),
      start: async () => {
        await this.started
        const problems = this.unseen ?? []
        this.unseen = null
        for (const problem of problems) this.report(problem)
        return { settings: this.settings, workspace: workbench.workspace, platform: process.platform }
      },
      updateSettings: (changes) => this.change(changes),
      open: (path) => this.open(path),
      openByDialog: () => this.openByDialog(),
      close: () => workbench.close(),
      refresh: () => workbench.refresh(),
      journal: () => workbench.repository.journal.list(),
      clearJournal: () => this.thenRefresh(workbench.repository.journal.clear()),
      previewStep: (direction) => workbench.repository.previewStep(direction),
      step: (direction, options) => this.thenRefresh(workbench.repository.step(direction, options)),
      repositorySettings: () => workbench.repository.settings.read(),
      updateRepositorySettings: (changes) => workbench.repository.settings.update(() => changes),
      draft: (root) => userData.draftFor(root),
      saveDraft: (root, message) => userData.saveDraft(root, message),
      loadList: () => loadList(window, workbench.repository.location.root),
      saveList: (names) => saveList(window, names),
      copy: (text) => done.then(() => clipboard.writeText(text)),
      editText: (direction) => done.then(() => window.webContents[direction]()),
    }
  }
}
