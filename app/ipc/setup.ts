import { homedir } from 'node:os'
import { app, dialog } from 'electron'
import { nearestExisting, planSetup } from '../../main/features/remotes/setup/plan'
import { runSetup } from '../../main/features/remotes/setup/run'
import { readDefaultBranch } from '../../main/git/config/config'
import { Git } from '../../main/git/git'
import type { Action } from '../../shared/model/action'
import type { SETUP_CALLS, SetupOutcome } from '../../shared/ipc/remotes'
import { formatCommands } from '../../shared/command/shell'
import { explainFailure } from '../../shared/features/explain/failures'
import type { Api } from '../../shared/ipc'
import { ProblemError } from '../../shared/util/problem'
import type { Prompts } from './askpass/prompts'
import type { HandlerContext } from './context'

/** Makes repositories for the window, by init or clone. Their commands run in the home folder. */
export class Setup {
  private running: { run: AbortController; result: Promise<SetupOutcome> } | null = null

  constructor(
    private readonly context: HandlerContext,
    private readonly prompts: Prompts,
  ) {
    // Git would otherwise carry on unseen, or leave half a clone.
    app.on('before-quit', (event) => {
      if (!this.running) return
      event.preventDefault()
      this.running.run.abort()
      const quit = () => setTimeout(() => app.quit())
      this.running.result.then(quit, quit)
    })
  }

  handlers(): Api<keyof typeof SETUP_CALLS> {
    return {
      homeFolder: () => Promise.resolve(homedir()),
      defaultBranch: () => readDefaultBranch(new Git(homedir())),
      chooseSetupFolder: async (start) => {
        const { filePaths } = await dialog.showOpenDialog(this.context.window, {
          title: 'Choose a folder',
          defaultPath: nearestExisting(start || homedir()),
          properties: ['openDirectory', 'createDirectory'],
        })
        return filePaths[0] ?? null
      },
      planSetup: async (action, shell) => {
        const { commands, advice, refusal } = await planSetup(homedir(), action)
        return { shell: formatCommands(commands, shell), advice, refusal }
      },
      runSetup: (action) => {
        if (this.running) throw new ProblemError('Another repository is being set up.', 'Wait for it, or stop it.')
        const run = new AbortController()
        this.running = { run, result: this.make(action, run).finally(() => (this.running = null)) }
        return this.running.result
      },
      cancelSetup: () => Promise.resolve(this.running?.run.abort()),
    }
  }

  private async make(action: Action, run: AbortController): Promise<SetupOutcome> {
    const plan = await planSetup(homedir(), action)
    if (plan.refusal) throw new ProblemError(plan.refusal.message, plan.refusal.nextStep)
    const onOutput = (text: string) => this.context.send({ kind: 'setup-output', text })
    const { entry, root } = await this.prompts.during(run, (options) =>
      runSetup(homedir(), plan, { ...options, onOutput }),
    )
    const { outcome, commands, output } = entry
    if (root !== null) await this.context.open(root)
    const problem = outcome === 'failed' ? (explainFailure(commands, output) ?? { message: 'Git failed.' }) : null
    return { outcome, isMade: root !== null, problem, output }
  }
}
