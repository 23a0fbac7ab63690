import { app } from 'electron'
import { ApplicabilityChecks } from '../../main/features/review/triage/applicability'
import { CommandRunner } from '../../main/features/review/triage/command-runner'
import type { Repository } from '../../main/session/repository'
import type { Api } from '../../shared/ipc'
import type { TRIAGE_APP_CALLS } from '../../shared/ipc/triage'
import { toProblem } from '../../shared/util/problem'
import type { HandlerContext } from './context'

const OUTPUT_EVERY_MS = 200
const CLOSED_TAB_CHECK_MS = 1000

/** A command goes on while another tab is shown. It is stopped when its own tab closes, and before the app quits. */
function startRunner({ send, openRepositories }: HandlerContext, repository: Repository, root: string): CommandRunner {
  let outputTimer: NodeJS.Timeout | undefined
  let tabTimer: NodeJS.Timeout | undefined
  const isOpen = () => openRepositories.sessions.some((session) => session.root === root)
  const sendOutput = () => {
    outputTimer = undefined
    send({ kind: 'command-runs', root, isOnlyOutput: true })
  }
  const runner: CommandRunner = new CommandRunner(repository, {
    onChange(isOnlyOutput) {
      if (isOnlyOutput) return void (outputTimer ??= setTimeout(sendOutput, OUTPUT_EVERY_MS))
      clearInterval(tabTimer)
      if (runner.isBusy) tabTimer = setInterval(() => isOpen() || runner.stop(), CLOSED_TAB_CHECK_MS)
      send({ kind: 'command-runs', root, isOnlyOutput })
    },
    onError: (error) => send({ kind: 'problem', problem: toProblem(error) }),
  })
  return runner
}

export function triageHandlers(context: HandlerContext): Api<keyof typeof TRIAGE_APP_CALLS> {
  const { send, repository, root } = context
  const opened = new WeakMap<Repository, { checks: ApplicabilityChecks; runner: CommandRunner }>()
  const started = new Set<CommandRunner>()
  let checking = new AbortController()
  function shown() {
    const current = repository()
    if (!opened.has(current))
      opened.set(current, { checks: new ApplicabilityChecks(current), runner: startRunner(context, current, root()) })
    return opened.get(current)!
  }

  app.on('before-quit', (event) => {
    const busy = [...started].filter(({ isBusy }) => isBusy)
    if (busy.length === 0) return
    event.preventDefault()
    for (const runner of busy) runner.stop()
    void Promise.all(busy.map((runner) => runner.settled())).then(() => setTimeout(() => app.quit()))
  })

  return {
    checkSeries: (id, chosenBase, call) => {
      checking.abort()
      const { signal } = (checking = new AbortController())
      return shown().checks.check(id, chosenBase, {
        signal,
        onResult: (key, result) => send({ kind: 'applicability', call, key, result }),
      })
    },
    stopChecking: () => Promise.resolve(checking.abort()),
    runOnSeries: (ids, command, chosenBase) => {
      started.add(shown().runner)
      return shown().runner.start(ids, command, chosenBase)
    },
    stopRunOnSeries: (id) => Promise.resolve(shown().runner.stop(id ?? undefined)),
    commandRuns: () => shown().runner.runs(),
    commandRunOutput: (id) => shown().runner.outputOf(id),
  }
}
