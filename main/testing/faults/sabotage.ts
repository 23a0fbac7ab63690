type Phase = 'snapshot' | 'journal' | 'command' | 'reading' | 'files' | 'plumbing' | 'built-in command'

export interface Order {
  root: string
  victim: 'app' | 'git' | 'app and git' | 'engine'
  phase: Phase
  /**
   * At which moment of the phase to kill. The start and the end of each write count, and so does each Git process
   * started.
   */
  nth: number
  /** Within a Git process, the kill comes as soon as this path is seen to change. */
  tripwire: string
  /** The file to which the phase that the kill hit is written, just before the kill. */
  report: string
  /** The engine to kill. By default, the one that this process forks. */
  enginePid?: number
}

/**
 * Makes the calling process send SIGKILL, at the given moment, to itself or to one of its children. The function is
 * passed to that process as source text, so it may use nothing from outside. The first parameter is Playwright's.
 */
export function sabotage(_: unknown, order: Order) {
  const fs = process.getBuiltinModule(process.versions.electron ? 'original-fs' : 'node:fs')
  const children = process.getBuiltinModule('node:child_process')
  let { nth } = order
  let killEngine = order.enginePid && (() => process.kill(order.enginePid, 'SIGKILL'))
  const isDue = (phase: Phase | null) =>
    phase === order.phase && (order.victim !== 'engine' || killEngine) && nth-- === 0

  const kill = (landed: string, git?: { kill: (signal: string) => void }) => {
    fs.writeFileSync(order.report, landed)
    if (order.victim.includes('git')) git.kill('SIGKILL')
    if (order.victim === 'engine') killEngine()
    if (order.victim.includes('app')) process.kill(process.pid, 'SIGKILL')
  }

  const phaseOf = (path: string): Phase | null => {
    if (!path.startsWith(`${order.root}/`)) return null
    if (/\/journal\/\d+\/\d|\/pathlight\/objects\//.test(path)) return 'snapshot'
    if (path.includes('/.git/pathlight/')) return 'journal'
    return 'files'
  }
  const watch = (owner: object, name: string, pathOf: (args: unknown[]) => string) => {
    const original = owner[name].bind(owner)
    owner[name] = async (...args: unknown[]) => {
      const path = pathOf(args)
      const phase = name === 'open' && args[1] === undefined ? null : phaseOf(path)
      if (isDue(phase)) kill(phase)
      const result = await original(...args)
      if (isDue(phase)) kill(phase)
      if (name === 'open') for (const each of ['write', 'writeFile', 'sync']) watch(result, each, () => path)
      return result
    }
  }
  for (const name of ['open', 'writeFile', 'rename', 'unlink', 'rm', 'rmdir', 'mkdir', 'chmod'])
    watch(fs.promises, name, ([path]) => String(path))

  // The built-in backend writes in this process, and completes each change with one of these calls. So does an undo.
  for (const name of ['renameSync', 'unlinkSync']) {
    const original = fs[name]
    fs[name] = (path, ...rest) => {
      const isRepositoryFile = String(path).startsWith(`${order.root}/`) && !String(path).includes('/.git/pathlight/')
      if (isRepositoryFile && isDue('built-in command')) kill('built-in command')
      if (isRepositoryFile && isDue('files')) kill('files')
      original(path, ...rest)
      if (isRepositoryFile && isDue('files')) kill('files')
    }
  }

  const stampOf = (path: string) => {
    try {
      const { ino, size, ctimeMs } = fs.lstatSync(path)
      return `${ino} ${size} ${ctimeMs}`
    } catch {
      return null
    }
  }
  const phaseOfGit = (args: string[], { cwd, env }): Phase | null => {
    if (cwd?.replace(/\/$/, '') !== order.root || env?.GIT_DIR || env?.GIT_INDEX_FILE) return null
    if (env?.GIT_EDITOR === 'true') return 'command'
    if (/^(update-index|update-ref|symbolic-ref -m|stash)/.test(args.join(' '))) return 'plumbing'
    return fs.existsSync(`${order.root}/.git/pathlight/lock`) ? 'reading' : null
  }
  const sleepCell = new Int32Array(new SharedArrayBuffer(4))
  const { spawn, fork } = children
  children.fork = (...args) => {
    const child = fork(...args)
    killEngine = () => child.kill('SIGKILL')
    return child
  }
  children.spawn = (program, args, options) => {
    const before = stampOf(order.tripwire)
    const git = spawn(program, args, options)
    if (!isDue(phaseOfGit(args, options))) return git
    // Pause Git until it has been given its input. Nothing reaps it while the loop below runs, so its pid is not
    // reused.
    git.kill('SIGSTOP')
    // Lower Git's priority, so that the polling below gets to run on a busy machine.
    process.getBuiltinModule('node:os').setPriority(git.pid, 6)
    setTimeout(() => {
      const hasEnded = () => git.exitCode !== null || /\) Z /.test(fs.readFileSync(`/proc/${git.pid}/stat`, 'latin1'))
      git.kill('SIGCONT')
      const deadline = order.phase === 'reading' ? 0 : Date.now() + 10_000
      while (stampOf(order.tripwire) === before && !hasEnded() && Date.now() < deadline)
        Atomics.wait(sleepCell, 0, 0, 0.05)
      git.kill('SIGSTOP')
      const landed = hasEnded() ? `just after the ${order.phase}` : order.phase
      if (!order.victim.includes('git')) git.kill('SIGCONT')
      kill(landed, git)
    }, 5)
    return git
  }
}
