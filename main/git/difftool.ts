import type { Git } from './git'
import type { GitResult } from './process'

/** Enough for any message of a tool that fails at once. */
const MAX_KEPT = 4096

/** Runs `git difftool` until the user closes the tool. Only the start of its output is kept. */
export async function runDifftool(
  git: Git,
  args: string[],
): Promise<Pick<GitResult, 'status' | 'stderr'> & { printed: boolean }> {
  const kept = { stdout: '', stderr: '' }
  const { status } = await git.spawn(['difftool', '--no-prompt', ...args], {
    onOutput: (chunk, stream) => (kept[stream] = (kept[stream] + chunk.toString()).slice(0, MAX_KEPT)),
  })
  return { status, stderr: kept.stderr, printed: kept.stdout.trim() !== '' }
}
