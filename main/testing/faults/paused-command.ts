// Pauses a command at a known point, for tests of what happens while it is running.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { TestRepo } from '../repo'

/** A script that waits until it is released or its repository is gone. It is installed as `hook`, if one is named. */
export class Held {
  readonly script: string

  constructor(
    private readonly repo: TestRepo,
    hook: string | null,
  ) {
    repo.write({ '.git/hold': '', '.git/held': null })
    this.script = 'touch .git/held; while [ -e .git/hold ]; do sleep 0.05; done'
    if (hook) repo.hook(hook, this.script)
  }

  async reached() {
    while (!this.repo.exists('.git/held')) await sleep(20)
  }

  release() {
    this.repo.write({ '.git/hold': null })
  }
}

/** Starts a program in its own process group, as a shell would. Resolves when it has ended. */
export function start(repo: TestRepo, program: string, ...args: string[]) {
  const child = spawn(program, args, { cwd: repo.root, detached: true, stdio: ['ignore', 'ignore', 'pipe'] })
  let stderr = ''
  child.stderr.on('data', (chunk) => (stderr += chunk))
  return Object.assign(
    once(child, 'close').then(([status]) => ({ status, stderr })),
    { child },
  )
}
