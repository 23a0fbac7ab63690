import { SecretFilter } from '../../../shared/features/remotes/secrets'
import { textOf } from '../../fs/buffers'
import type { Git } from '../git'

/** The newest entries of a ref's reflog, newest first, each as `<ref>@{<time>} <id> <message>`. Empty if it has none. */
export async function readRecentMoves(git: Git, ref: string, count: number): Promise<string[]> {
  const format = ['--no-show-signature', '--encoding=UTF-8', '--date=unix', '--format=%gd %H %gs']
  const { stdout } = await git.attempt(['log', '--walk-reflogs', `--max-count=${count}`, ...format, ref, '--'])
  // The message of a pull has its arguments, and a URL among them may hold a password.
  return new SecretFilter().write(textOf(stdout)).split('\n').slice(0, -1)
}

export const messageOfMove = (move: string): string => move.split(' ').slice(2).join(' ')
