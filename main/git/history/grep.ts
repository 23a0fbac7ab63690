import { grepArguments, type GrepQuery } from '../../../shared/features/history/grep'
import type { Git } from '../git'
import { openStream } from './streams'

/** For each line: the path, the line's number, the match's column and the text, with NULs between. `revision` is an id. */
export function openGrep(git: Git, query: GrepQuery): Promise<number> {
  const format = ['-z', '--column', '--no-color', '--no-recurse-submodules']
  return openStream(git, ['grep', ...format, ...grepArguments(query)], {
    // In the C locale, -i folds nothing but ASCII.
    env: { LC_ALL: 'C.UTF-8', LANGUAGE: 'en' },
    statusForNothing: 1,
  })
}
